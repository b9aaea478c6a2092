"""The inner loops of `survey` and `id_table`, for numba."""

import numpy as np

from euler_oracle.model.arrays import Ints
from euler_oracle.model.jit import compiled


@compiled
def place(ends: Ints, directed: bool, cursors: Ints, neighbours: Ints) -> None:
    """Entries are first dealt into bands of vertices, so that the writes which follow stay in the cache."""
    shift = 0
    while len(cursors) >> shift > 255:
        shift += 1
    starts = np.zeros(257, np.int64)
    for edge in range(len(ends)):
        u, v = ends[edge, 0], ends[edge, 1]
        starts[(u >> shift) + 1] += 1
        starts[(v >> shift) + 1] += not directed and u != v
    starts = np.cumsum(starts)
    entries = np.empty(starts[-1], np.int64)
    for edge in range(len(ends)):
        u, v = np.int64(ends[edge, 0]), np.int64(ends[edge, 1])
        entries[starts[u >> shift]] = u << 32 | v
        starts[u >> shift] += 1
        if not directed and u != v:
            entries[starts[v >> shift]] = v << 32 | u
            starts[v >> shift] += 1
    for entry in entries:
        neighbours[cursors[entry >> 32]] = entry & 0xFFFFFFFF
        cursors[entry >> 32] += 1


@compiled
def find(ids: Ints, slots: Ints, known: Ints, bits: int, factors: Ints) -> Ints:
    """`IdTable._find`. Home slots are read in a loop of their own, in which cache misses overlap."""
    mask, half = len(slots) - 1, np.uint64(32)
    homes, numbers = np.empty(len(ids), np.int64), np.empty(len(ids), np.int32)
    for at in range(len(ids)):
        mixed = np.uint64(ids[at] >> bits) * factors[0]
        homes[at] = (np.int64((mixed ^ (mixed >> half)) * factors[1] >> half) + ids[at]) & mask
        numbers[at] = slots[homes[at]]
    for at in range(len(ids)):
        while known[numbers[at]] != ids[at] and numbers[at] >= 0:
            homes[at] = (homes[at] + (np.int64(np.uint64(ids[at]) * factors[1] >> half) | 1)) & mask
            numbers[at] = slots[homes[at]]
    return numbers
