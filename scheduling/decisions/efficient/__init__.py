"""The efficient set: every point that no sequence beats on both objectives."""
