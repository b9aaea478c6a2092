"""Measurements beside peers in the same run. See `python -m benchmarks --help`."""
