"""The skeleton algorithm for flat arrays: O((n + m) alpha(n)) time, O(n) words.

It departs from the reference in three ways, each for speed:

- A batch may end in the middle of N_i; the next one then goes on adding circuits to C_i. So batches have
  a fixed size and need no virtual edges.
- Where a row is long enough to repeat its neighbours, pairs of copies are walked there and back.
- A graph of at most 3n edges fits in O(n) words whole, and serves as its own skeleton.

So it keeps the relaxed form of the invariant, which proofs_notes/invariant.md states.
"""

from collections.abc import Iterator

import numpy as np

from euler_oracle.algorithms.compiled.edges import NONE, PARTNER, follow, one_walk, pair_up, peel, put, unite
from euler_oracle.algorithms.compiled.existence import arrays_of, disconnected, find_ends
from euler_oracle.model.arrays import Ints
from euler_oracle.model.graph import Graph
from euler_oracle.model.jit import compiled
from euler_oracle.model.trace import Observer

EDGES_A_VERTEX, LEAST_BATCH = 3, 1 << 15
FINISHED = -1  # in `to_skip`, which otherwise counts the copies that S has of the edge from the current root


def skeleton_chunks(graph: Graph, start: int | None, trail: bool, observer: Observer | None = None) -> Iterator[Ints]:
    """The observer is told vertex numbers."""
    offsets, neighbours = arrays_of(graph)
    first, last = find_ends(graph, offsets, neighbours, start, trail)
    is_sparse = graph.m <= EDGES_A_VERTEX * graph.n
    slots, count = (
        _all_edges(offsets, neighbours, graph.m, graph.n)
        if is_sparse
        else _tree_and_forest(offsets, neighbours, first, last)
    )
    skeleton = one_walk(slots, count, graph.n, first, last) if count > 1 else np.array([first] * count, np.uint32)
    if not len(skeleton):
        raise disconnected(graph, offsets, neighbours, first)
    if observer is not None:
        observer.skeleton(skeleton.tolist())
        if is_sparse:
            observer.forest(len(np.unique(skeleton)), [])
    return iter([skeleton]) if is_sparse else _main_phase(offsets, neighbours, skeleton, observer)


def _main_phase(offsets: Ints, neighbours: Ints, skeleton: Ints, observer: Observer | None) -> Iterator[Ints]:
    n = len(offsets) - 1
    capacity = max(EDGES_A_VERTEX * n, LEAST_BATCH)
    slots, out = np.empty(4 * (n + capacity + 1), np.uint32), np.empty(n + capacity + len(skeleton), np.uint32)
    next_visit, to_skip = _next_visits(skeleton, n), np.zeros(n, np.int8)
    position, entry, written, carried = 0, -1, 0, 1
    while position < len(skeleton):
        root_position = position
        count, position, entry = _fill(
            offsets, neighbours, skeleton, next_visit, to_skip, position, entry, slots, carried, capacity
        )
        forest = _parity_forest(slots, count, n)
        pair_up(slots, count, n)
        reached = min(position + 1, len(skeleton))
        roots = skeleton[root_position:reached]
        spans = np.empty((0 if observer is None else len(roots), 2), np.int64)
        chunk = out[: _write(slots, carried, count, roots, written - root_position, out, spans)]
        if observer is not None:
            for root, (begin, end) in zip(roots.tolist(), spans.tolist(), strict=True):
                if begin < end:
                    observer.circuit([root, *chunk[begin:end].tolist()])
            ends = zip(slots[4 * forest].tolist(), slots[4 * forest + 2].tolist(), strict=True)
            observer.forest(int(np.count_nonzero(to_skip == FINISHED)), [(u, v, 1) for u, v in ends])
        yield chunk
        written, carried = reached, _move(slots, forest, 1)


@compiled
def _all_edges(offsets: Ints, neighbours: Ints, m: int, n: int) -> tuple[Ints, int]:
    slots, count = np.empty(4 * (m + 2), np.uint32), 1
    for u in range(n):
        for k in range(offsets[u], offsets[u + 1]):
            put(slots, count, u, neighbours[k])
            count += neighbours[k] >= u
    return slots, count


@compiled
def _tree_and_forest(offsets: Ints, neighbours: Ints, first: int, last: int) -> tuple[Ints, int]:
    """The edges of T + F, or a count of 0 if there is no spanning tree. One scan grows T and a forest of G - T."""
    n = len(offsets) - 1
    slots, forest, odd = np.empty(8 * n + 4, np.uint32), np.empty(n, np.uint32), np.zeros(n, np.uint8)
    in_tree, in_rest = np.arange(n, dtype=np.uint32), np.arange(n, dtype=np.uint32)
    spanning, tree_size, rest_size = np.count_nonzero(offsets[1:] != offsets[:-1]) - 1, 0, 0
    for u in range(n):
        if rest_size == spanning:
            break
        for v in neighbours[offsets[u] : offsets[u + 1]]:
            if v <= u:
                continue
            if tree_size < spanning and unite(in_tree, u, v):
                tree_size += 1
                put(slots, tree_size, u, v)
                odd[u] ^= 1
                odd[v] ^= 1
            elif unite(in_rest, u, v):
                forest[rest_size] = n + rest_size
                put(slots, n + rest_size, u, v)
                rest_size += 1
    if tree_size < spanning:
        return slots, 0
    odd[first] ^= 1
    odd[last] ^= 1
    chosen = forest[: peel(slots, forest[:rest_size], odd)]
    return slots, _move(slots, chosen, tree_size + 1)


@compiled
def _move(slots: Ints, edges: Ints, count: int) -> int:
    """Copy edges to the places from `count` on, which they may overlap."""
    tails, heads = slots[4 * edges], slots[4 * edges + 2]
    for k in range(len(edges)):
        put(slots, count + k, tails[k], heads[k])
    return count + len(edges)


@compiled
def _next_visits(skeleton: Ints, n: int) -> Ints:
    """For each position in the skeleton, the next one of the same vertex. They give its edges in S."""
    first, following = np.full(n, len(skeleton), np.uint32), np.empty(len(skeleton), np.uint32)
    for position in range(len(skeleton) - 1, -1, -1):
        following[position], first[skeleton[position]] = first[skeleton[position]], position
    return following


@compiled
def _fill(
    offsets: Ints,
    neighbours: Ints,
    skeleton: Ints,
    following: Ints,
    to_skip: Ints,
    position: int,
    entry: int,
    slots: Ints,
    count: int,
    room: int,
) -> tuple[int, int, int]:
    """Add `room` edges of G - S, going on from the root at `position` and from `entry` of its row, if that is begun."""
    n = len(to_skip)
    while position < len(skeleton):
        u = skeleton[position]
        if to_skip[u] != FINISHED:
            if entry < 0:
                entry = offsets[u]
                _mark_skeleton_edges(skeleton, following, position, to_skip)
            while entry < offsets[u + 1]:
                if room == 0:
                    return count, position, entry
                part = neighbours[entry : min(entry + room, offsets[u + 1])]
                if len(part) >= 2 * n:
                    count, kept = _add_bundles(u, part, to_skip, slots, count)
                else:
                    count, kept = _add_edges(u, part, to_skip, slots, count)
                entry, room = entry + len(part), room - kept
            to_skip[u], entry = FINISHED, -1
        position += 1
    return count, position, entry


@compiled
def _mark_skeleton_edges(skeleton: Ints, following: Ints, position: int, to_skip: Ints) -> None:
    while position < len(skeleton):
        for beside in (position - 1, position + 1):
            if 0 <= beside < len(skeleton) and to_skip[skeleton[beside]] != FINISHED:
                to_skip[skeleton[beside]] += 1
        position = following[position]


@compiled
def _add_edges(u: int, part: Ints, to_skip: Ints, slots: Ints, count: int) -> tuple[int, int]:
    before = count
    for k in range(len(part)):
        v = part[k]
        put(slots, count, u, v)  # always written and sometimes kept, as a branch here would be a coin toss
        skip = to_skip[v]
        count += skip == 0
        if skip > 0:
            to_skip[v] = skip - 1
    return count, count - before


@compiled
def _add_bundles(u: int, part: Ints, to_skip: Ints, slots: Ints, count: int) -> tuple[int, int]:
    """An even bundle is stored as an edge that is left out of the pairing, with its size as its second partner."""
    copies, kept = np.zeros(len(to_skip), np.uint32), 0
    for k in range(len(part)):
        copies[part[k]] += 1
    for v in range(len(copies)):
        if to_skip[v] != FINISHED:
            skipped = min(to_skip[v], copies[v])
            to_skip[v] -= skipped
            left = copies[v] - skipped
            kept += left
            put(slots, count, u, v)
            count += left & 1
            if left > 1:
                put(slots, count, u, v)
                slots[4 * count + PARTNER], slots[4 * count + 2 + PARTNER] = NONE, left & ~1
                count += 1
    return count, kept


@compiled
def _parity_forest(slots: Ints, count: int, n: int) -> Ints:
    """The edges of F, which are then left out of the pairing."""
    odd = np.zeros(n, np.uint8)  # bit 0 is the parity, and bit 1 says that the batch touches the vertex
    for edge in range(1, count):
        if slots[4 * edge + PARTNER] != NONE:
            for v in (slots[4 * edge], slots[4 * edge + 2]):
                odd[v] = (odd[v] ^ 1) | 2
    leader, forest = np.arange(n, dtype=np.uint32), np.empty(n, np.uint32)
    spanning, size = np.count_nonzero(odd) - 1, 0
    for edge in range(1, count):
        if size == spanning:
            break
        if slots[4 * edge + PARTNER] != NONE and unite(leader, slots[4 * edge], slots[4 * edge + 2]):
            forest[size] = edge
            size += 1
    forest = forest[: peel(slots, forest[:size], odd)]
    for chosen in forest:
        slots[4 * chosen + PARTNER] = slots[4 * chosen + 2 + PARTNER] = NONE
    return forest


@compiled
def _write(slots: Ints, edge: int, count: int, roots: Ints, written: int, out: Ints, spans: Ints) -> int:
    """Every circuit has an edge that was not carried, and so is met at that edge's root.

    Unless `spans` is empty, it gets the part of `out` that holds the circuits of each root.
    """
    size = 0
    for position in range(len(roots)):
        root = roots[position]
        out[size] = root
        size += position >= written
        begin = size
        while edge < count and slots[4 * edge] == root:
            if slots[4 * edge + PARTNER] != NONE:
                size = follow(slots, 2 * edge, out, size)
            for _ in range(slots[4 * edge + 2 + PARTNER] // 2):
                out[size], out[size + 1] = slots[4 * edge + 2], root
                size += 2
            edge += 1
        if len(spans):
            spans[position, 0], spans[position, 1] = begin, size
    return size
