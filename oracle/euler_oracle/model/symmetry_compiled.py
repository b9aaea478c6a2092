"""The inner loop of `symmetry.loops_if_symmetric`, for numba."""

import numpy as np

from euler_oracle.model.arrays import Ints
from euler_oracle.model.jit import compiled

BLOCK = 1 << 10


@compiled
def difference_and_loops(offsets: Ints, neighbours: Ints, keys: Ints) -> tuple[int, int]:
    """Running sums of a block's keys are taken first, in a loop without branches, so that cache misses overlap."""
    sums, owners = np.zeros((BLOCK + 1, 2), np.uint64), np.empty(BLOCK, np.uint32)
    difference, loops, u = np.uint64(0), 0, 0
    for begin in range(0, len(neighbours), BLOCK):
        block, x, y, at = neighbours[begin : begin + BLOCK], np.uint64(0), np.uint64(0), 0
        for k in range(len(block)):
            x, y = x + keys[block[k], 0], y + keys[block[k], 1]
            sums[k + 1, 0], sums[k + 1, 1] = x, y
        while at < len(block):
            stop = min(offsets[u + 1] - begin, len(block))
            difference += keys[u, 0] * (sums[stop, 1] - sums[at, 1]) - keys[u, 1] * (sums[stop, 0] - sums[at, 0])
            owners[at:stop] = u
            u, at = u + (offsets[u + 1] - begin == stop), stop
        for k in range(len(block)):
            loops += block[k] == owners[k]
    return int(difference != 0), loops
