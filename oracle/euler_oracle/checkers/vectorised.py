"""The exact check for large graphs: sort the walk's edges and the graph's, and compare."""

import contextlib
from array import array
from itertools import islice
from typing import Any

import numpy as np

from euler_oracle.arrays import FlatRows, Ints
from euler_oracle.checkers.answers import walk_of
from euler_oracle.checkers.faults import NAMED_EDGES, Fault, bad_step, check_beginning, check_ending
from euler_oracle.graph import Graph


def follow(graph: Graph, answer: Any, start: int | None, trail: bool) -> None:
    """Raises the same `Fault` as a check step by step would."""
    walk, unreadable = _as_array(graph, answer)
    if unreadable and not len(walk):
        raise unreadable
    check_beginning(graph, int(walk[0]) if len(walk) else None, start)
    rows = FlatRows.of(graph.adjacency)
    edges, steps = edge_keys(graph, rows, 0, graph.n), step_keys(graph, walk)
    edges.sort()
    left: dict[int, int] = {}
    if not np.array_equal(edges, np.sort(steps)):
        distinct, copies = np.unique(edges, return_counts=True)
        if (step := first_surplus(steps, distinct, copies)) is not None:
            raise bad_step(graph, step + 1, int(walk[step]), int(walk[step + 1]))
        copies -= np.bincount(np.searchsorted(distinct, steps), minlength=len(distinct))
        left = {int(distinct[i]): int(copies[i]) for i in copies.nonzero()[0][:NAMED_EDGES]}
    if unreadable:
        raise unreadable
    check_ending(graph, (int(walk[0]), int(walk[-1])), len(steps), left, trail)


def edge_keys(graph: Graph, rows: FlatRows, first: int, stop: int) -> Ints:
    """u * n + v for each edge that the vertices from `first` to before `stop` own: arcs out, or edges upwards."""
    offsets = rows.offsets[first : stop + 1]
    heads = rows.neighbours[offsets[0] : offsets[-1]]
    tails = np.repeat(np.arange(first, stop, dtype=np.int32), np.diff(offsets))
    if not graph.directed:
        upwards = (tails <= heads).nonzero()[0]
        tails, heads = tails.take(upwards), heads.take(upwards)
    return _keys(tails, heads, graph.n)


def step_keys(graph: Graph, walk: Ints) -> Ints:
    tails, heads = walk[:-1], walk[1:]
    if not graph.directed:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    return _keys(tails, heads, graph.n)


def _keys(tails: Ints, heads: Ints, n: int) -> Ints:
    keys: Ints = tails.astype(np.int32 if n * n < 2**31 else np.int64)  # narrow keys sort twice as fast
    keys *= n
    keys += heads
    return keys


def first_surplus(steps: Ints, distinct: Ints, copies: Ints) -> int | None:
    """The position of the first step for which no copy is left, given the sorted edges and their copies."""
    order = np.argsort(steps, kind="stable")
    keys = steps[order]
    earlier_uses = np.arange(len(keys)) - np.searchsorted(keys, keys)
    slots = np.searchsorted(distinct, keys)
    available = np.where(np.append(distinct, -1)[slots] == keys, np.append(copies, 0)[slots], 0)
    surplus = order[earlier_uses >= available]
    return int(surplus.min()) if len(surplus) else None


def _as_array(graph: Graph, answer: Any) -> tuple[Ints, Fault | None]:
    """Up to m + 2 vertices, and the fault that ended the reading early, if one did."""
    limit = graph.m + 2
    if graph.labels is None:
        numbers = answer
        if isinstance(answer, (list, tuple)) and set(map(type, answer)) == {int}:
            with contextlib.suppress(OverflowError):
                numbers = np.array(answer[:limit], dtype=np.int64)
        is_flat = isinstance(numbers, np.ndarray) and numbers.ndim == 1 and numbers.dtype.kind in "iu"
        if is_flat and len(numbers) and numbers.min() >= 0 and numbers.max() < graph.n:
            return numbers[:limit].astype(np.int32, copy=False), None
    walk, unreadable = array("i"), None
    try:
        walk.extend(islice(walk_of(graph, answer), limit))
    except Fault as fault:
        unreadable = fault
    return np.array(walk, dtype=np.int32), unreadable
