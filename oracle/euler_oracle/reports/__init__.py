"""Every way to show a `Report`."""
