"""What people bring, read in stages."""
