"""The `scheduling` command, with one file for each of its subcommands."""

from scheduling.cli.entry import main

__all__ = ["main"]
