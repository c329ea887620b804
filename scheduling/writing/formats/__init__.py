"""Tables and documents as CSV, HTML, LaTeX and workbooks."""
