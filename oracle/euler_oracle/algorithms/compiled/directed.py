"""The directed algorithm for out-arrays alone: O(n + m) time, O(n) words.

Each vertex holds the head of its next arc ready. A step then waits for one load, and not for two.
"""

from collections.abc import Iterator

import numpy as np

from euler_oracle.algorithms.compiled.existence import arrays_of, disconnected, find_ends
from euler_oracle.algorithms.compiled.sparse_directed import UNSET, sparse_tour
from euler_oracle.model.arrays import Ints
from euler_oracle.model.graph import Graph
from euler_oracle.model.jit import compiled

CHUNK = 1 << 15
SPARSE = 8  # arcs a vertex, up to which `sparse_directed` does the job
READY, CURSOR, STOP, RESERVED = range(4)  # the last three are positions in `neighbours`
NUMBER, LOW = READY, STOP  # the search uses the same record


def directed_chunks(graph: Graph, start: int | None, trail: bool) -> Iterator[Ints]:
    offsets, neighbours = arrays_of(graph)
    first, last = find_ends(graph, offsets, neighbours, start, trail)
    if graph.m <= SPARSE * graph.n:
        if (tour := sparse_tour(offsets, neighbours, first, last)) is None:
            raise disconnected(graph, offsets, neighbours, first)
        return (tour[begin : begin + CHUNK] for begin in range(0, len(tour), CHUNK))
    exits = np.full((graph.n, 4), UNSET)
    if not _reserve_by_search(offsets, neighbours, first, last, exits):
        raise disconnected(graph, offsets, neighbours, first)
    _rewind(offsets, neighbours, exits)
    return _forward(neighbours, exits, first)


def _forward(neighbours: Ints, exits: Ints, first: int) -> Iterator[Ints]:
    out = np.full(CHUNK, first, np.uint32)
    yield out[:1]
    for done in range(0, len(neighbours), CHUNK):
        chunk = out[: len(neighbours) - done]
        _walk(neighbours, exits, out[-1], chunk)
        yield chunk


@compiled
def _reserve_by_search(offsets: Ints, neighbours: Ints, first: int, last: int, exits: Ints) -> bool:
    """Whether the search met every vertex that has an arc."""
    total = np.count_nonzero(offsets[1:] != offsets[:-1]) + (offsets[last] == offsets[last + 1])
    stack, depth = np.empty(len(exits) + 1, np.uint32), 1 + (first != last)
    stack[0], stack[1] = last, first
    exits[first, NUMBER], exits[last, NUMBER], count = 1, 0, depth
    exits[:, CURSOR] = offsets[:-1]
    while depth:
        u = stack[depth - 1]
        k, low = np.int64(exits[u, CURSOR]), exits[u, LOW]
        while k < offsets[u + 1] and (low or count < total):
            number = exits[neighbours[k], NUMBER]
            if number == UNSET:
                stack[depth], exits[neighbours[k], NUMBER] = neighbours[k], count
                depth, count = depth + 1, count + 1
                break
            if number < low:
                low, exits[u, RESERVED] = number, k
            k += 1
        else:
            depth -= 1
            if depth and low < exits[stack[depth - 1], LOW]:
                parent = stack[depth - 1]
                exits[parent, LOW], exits[parent, RESERVED] = low, exits[parent, CURSOR] - 1
        exits[u, CURSOR], exits[u, LOW] = k + 1, low
    exits[last, RESERVED] = UNSET
    return bool(count == total)


@compiled
def _advance(neighbours: Ints, exits: Ints, u: int) -> None:
    k, reserved = exits[u, CURSOR], exits[u, RESERVED]
    k += k == reserved
    exits[u, CURSOR] = k + 1
    exits[u, READY] = neighbours[k if k < exits[u, STOP] else min(reserved, len(neighbours) - 1)]


@compiled
def _rewind(offsets: Ints, neighbours: Ints, exits: Ints) -> None:
    for u in range(len(exits)):
        exits[u, CURSOR], exits[u, STOP] = offsets[u], offsets[u + 1]
        _advance(neighbours, exits, u)


@compiled
def _walk(neighbours: Ints, exits: Ints, u: int, out: Ints) -> None:
    for step in range(len(out)):
        out[step] = v = exits[u, READY]
        _advance(neighbours, exits, u)
        u = v
