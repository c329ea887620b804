"""What each column and row of a table stands for."""
