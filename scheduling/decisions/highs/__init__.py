"""Integer programmes for HiGHS, and how far its answers can be trusted."""
