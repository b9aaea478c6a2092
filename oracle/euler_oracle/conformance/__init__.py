"""Run the suite against a subject, and shrink what fails."""
