"""What the dashboard remembers: the session, the link, the widgets' values and the shared cache."""
