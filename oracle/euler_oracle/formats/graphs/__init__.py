"""A module for each standard format of graph files."""
