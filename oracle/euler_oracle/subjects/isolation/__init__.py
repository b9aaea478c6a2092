"""Child processes, and the guards and meters inside them."""
