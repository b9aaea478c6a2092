"""The `[fast]` path: the same bounds as the references, in numba, on flat arrays. Importing this imports numba.

Tuning lives here, so that it never clouds the references. Each algorithm decides first, and then
yields the walk in chunks; a chunk is valid only until the next is asked for.
"""
