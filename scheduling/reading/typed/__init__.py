"""What is typed or pasted into a box, or carried by a link."""
