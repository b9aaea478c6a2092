"""Call someone else's code in a child process, and normalise what it answers."""
