"""`review`: find the entry point, the problem and the contract of code that nobody has described."""
