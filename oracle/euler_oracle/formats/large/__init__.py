"""Files that are read a chunk at a time, or mapped."""
