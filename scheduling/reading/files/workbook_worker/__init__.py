"""The program that reads a workbook in a process of its own. It imports nothing else of the package."""
