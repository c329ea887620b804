"""Job files in; tables, downloads and links out."""
