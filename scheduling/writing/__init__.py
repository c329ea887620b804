"""Results as text, tables, files and links."""
