"""The commands. None of them imports Qt."""
