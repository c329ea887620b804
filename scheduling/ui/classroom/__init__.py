"""The sections of the pages that teach the method."""
