"""The best sequence in which no job is late."""
