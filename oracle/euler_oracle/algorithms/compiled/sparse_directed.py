"""A directed tour where m is at most 8 n, so that O(m) words are O(n) words.

A walk waits for one cache miss a step, and on a sparse graph the search for reserved arcs waits as long again. So this
does not walk. It pairs the arcs into each vertex with those out of it, which gives circuits, and joins circuits that
meet by swapping two pairs. Circuits are followed in many short segments at once, whose cache misses overlap.
Time is O(n + m) plus that of a union-find. Arc m is an extra one, from the last vertex to the first.
"""

import numpy as np

from euler_oracle.algorithms.compiled.edges import find
from euler_oracle.model.arrays import Ints
from euler_oracle.model.jit import compiled

BEFORE, SEGMENT, DEPTH = range(3)  # of an arc: the one that it follows, and where it lies
STRIDE = 64  # every so many arcs, one ends a segment
UNSET = np.uint32(2**32 - 1)


def sparse_tour(offsets: Ints, neighbours: Ints, first: int, last: int) -> Ints | None:
    """None if the graph is not connected. NumPy makes the large arrays, as it asks for huge pages."""
    m = len(neighbours)
    arcs, tour = np.full((m + 1, 3), UNSET), np.empty(m + 1, np.uint32)
    _pair(offsets, neighbours, first, offsets[:-1].astype(np.uint32), np.empty(m, np.uint32), arcs)
    earlier, _ = _cut(arcs)
    _join(offsets, last, _circuits(arcs, earlier), arcs)
    return tour if _place(neighbours, first, arcs, *_cut(arcs), tour) else None


@compiled
def _pair(offsets: Ints, neighbours: Ints, first: int, vacant: Ints, following: Ints, arcs: Ints) -> None:
    """The one arc for which its head has no exit left is followed by arc m."""
    m = len(neighbours)
    arcs[vacant[first], BEFORE] = m
    vacant[first] += 1
    for k in range(m):
        v = neighbours[k]
        following[k] = vacant[v] if vacant[v] < offsets[v + 1] else m
        vacant[v] += 1
    for k in range(m):
        arcs[following[k], BEFORE] = k


@compiled
def _cut(arcs: Ints) -> tuple[Ints, Ints]:
    """Segment s runs backwards from arc m - s * STRIDE. Returns the segment before each, and its length."""
    m = len(arcs) - 1
    count = m // STRIDE + 1
    segments, places = np.arange(count), m - np.arange(count) * STRIDE
    earlier, lengths = np.empty(count, np.int64), np.empty(count, np.int64)
    depth = 0
    while count:
        for at in range(count):
            k = places[at]
            arcs[k, SEGMENT], arcs[k, DEPTH], places[at] = segments[at], depth, arcs[k, BEFORE]
        depth, kept = depth + 1, 0
        for at in range(count):
            if (m - places[at]) % STRIDE:
                segments[kept], places[kept] = segments[at], places[at]
                kept += 1
            else:
                earlier[segments[at]], lengths[segments[at]] = (m - places[at]) // STRIDE, depth
        count = kept
    return earlier, lengths


@compiled
def _circuits(arcs: Ints, earlier: Ints) -> Ints:
    """For each segment, the first of its circuit. A circuit that no segment lies on becomes a segment of its own."""
    count = len(earlier)
    for start in range(len(arcs)):
        k = start
        while arcs[k, SEGMENT] == UNSET:
            arcs[k, SEGMENT], k = count, int(arcs[k, BEFORE])
        count += arcs[start, SEGMENT] == count
    leaders = np.arange(count, dtype=np.uint32)
    for start in range(len(earlier)):
        segment = earlier[start]
        while leaders[start] == start and segment != start:
            leaders[segment], segment = start, earlier[segment]
    return leaders


@compiled
def _join(offsets: Ints, last: int, leaders: Ints, arcs: Ints) -> None:
    for u in range(len(offsets) - 1):
        for k in range(offsets[u] + 1, offsets[u + 1]):
            if leaders[arcs[k - 1, SEGMENT]] != leaders[arcs[k, SEGMENT]]:
                _join_at(k - 1, k, leaders, arcs)
    if offsets[last] < offsets[last + 1]:
        _join_at(offsets[last], len(arcs) - 1, leaders, arcs)


@compiled
def _join_at(one: int, other: int, leaders: Ints, arcs: Ints) -> None:
    """Two arcs that leave the same vertex."""
    a, b = find(leaders, arcs[one, SEGMENT]), find(leaders, arcs[other, SEGMENT])
    if a != b:
        leaders[max(a, b)] = min(a, b)
        arcs[one, BEFORE], arcs[other, BEFORE] = arcs[other, BEFORE], arcs[one, BEFORE]


@compiled
def _place(neighbours: Ints, first: int, arcs: Ints, earlier: Ints, lengths: Ints, tour: Ints) -> bool:
    """Whether the circuit through arc m has all the arcs. The tour is their heads."""
    ends, segment, left = np.empty(len(earlier), np.uint32), 0, len(arcs)
    while segment or left == len(arcs):
        ends[segment], left, segment = left, left - lengths[segment], earlier[segment]
    if left:
        return False
    for k in range(len(neighbours)):
        tour[ends[arcs[k, SEGMENT]] - arcs[k, DEPTH]] = neighbours[k]
    tour[0] = first
    return True
