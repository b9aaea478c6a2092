"""Programs that stay alive and run a subject once for each small graph. They import nothing of ours."""
