"""What a run reads and leaves: tours, traces, saved cases and lists of known failures."""
