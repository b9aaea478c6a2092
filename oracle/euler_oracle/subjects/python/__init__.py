"""Python functions and classes as subjects."""
