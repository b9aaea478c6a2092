"""The inner loop of `bulk`, for numba."""

from euler_oracle.arrays import Ints
from euler_oracle.jit import compiled


@compiled
def place(tails: Ints, heads: Ints, directed: bool, cursors: Ints, neighbours: Ints) -> None:
    for edge in range(len(tails)):
        u, v = tails[edge], heads[edge]
        for _ in range(1 if directed or u == v else 2):
            if cursors[u] >= len(neighbours):  # numba checks no bounds, and the file may have changed
                raise IndexError
            neighbours[cursors[u]] = v
            cursors[u] += 1
            u, v = v, u
