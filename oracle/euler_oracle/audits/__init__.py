"""Is the input read-only, the space O(n) and the time linear? Each claim holds, fails or is unknown."""
