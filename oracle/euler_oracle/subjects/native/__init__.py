"""Functions in shared libraries as subjects."""
