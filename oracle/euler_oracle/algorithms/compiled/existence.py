"""Euler's theorem on flat arrays. The rules are those of the reference; only the passes are compiled."""

import numpy as np

from euler_oracle.algorithms.existence import ends_by_degrees, refusal
from euler_oracle.model.arrays import FlatRows, Ints
from euler_oracle.model.errors import NotEulerian
from euler_oracle.model.graph import Graph
from euler_oracle.model.jit import compiled


def arrays_of(graph: Graph) -> tuple[Ints, Ints]:
    """Read-only, so that one compilation serves every graph; unsigned, so that indexing tests no sign."""
    rows = FlatRows.of(graph.adjacency)
    offsets, neighbours = rows.offsets.view(), rows.neighbours.view(np.uint32)
    offsets.flags.writeable = neighbours.flags.writeable = False
    return offsets, neighbours


def find_ends(graph: Graph, offsets: Ints, neighbours: Ints, start: int | None, trail: bool) -> tuple[int, int]:
    """By degrees alone. Each algorithm finds out on its way whether the graph is connected."""
    surplus = (_balances if graph.directed else _parities)(offsets, neighbours)
    uneven = surplus.nonzero()[0]
    return ends_by_degrees(graph, dict(zip(uneven.tolist(), surplus[uneven].tolist(), strict=True)), start, trail)


def disconnected(graph: Graph, offsets: Ints, neighbours: Ints, first: int) -> NotEulerian:
    return refusal(graph, "disconnected", np.sort(_reachable(offsets, neighbours, first)).tolist())


@compiled
def _parities(offsets: Ints, neighbours: Ints) -> Ints:
    odd = np.empty(len(offsets) - 1, np.uint8)
    for u in range(len(odd)):
        row, own, ends = neighbours[offsets[u] : offsets[u + 1]], np.uint32(u), 0
        for k in range(len(row)):
            ends += row[k] != own
        odd[u] = ends & 1
    return odd


@compiled
def _balances(offsets: Ints, neighbours: Ints) -> Ints:
    # Two tallies, over the two halves, overlap their work.
    first, second = np.zeros(len(offsets) - 1, np.uint32), np.zeros(len(offsets) - 1, np.uint32)
    half = len(neighbours) // 2
    front, back = neighbours[:half], neighbours[half:]
    for k in range(half):
        first[front[k]] += 1
        second[back[k]] += 1
    if len(back) > half:
        second[back[half]] += 1
    balance: Ints = offsets[1:] - offsets[:-1] - first - second
    return balance


@compiled
def _reachable(offsets: Ints, neighbours: Ints, root: int) -> Ints:
    queue, seen = np.empty(len(offsets) - 1, np.uint32), np.zeros(len(offsets) - 1, np.bool_)
    queue[0], seen[root], head, tail = root, True, 0, 1
    while head < tail:
        u = queue[head]
        head += 1
        for v in neighbours[offsets[u] : offsets[u + 1]]:
            if not seen[v]:
                queue[tail], seen[v] = v, True
                tail += 1
    return queue[:tail]
