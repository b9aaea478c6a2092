"""The exact check for large graphs in memory: sort the walk's edges and the graph's, and compare."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from euler_oracle.checkers.chunks import CHUNK, edge_chunks, steps_of, walk_chunks
from euler_oracle.checkers.faults import NAMED_EDGES, Fault, bad_step, check_beginning, check_ending
from euler_oracle.model.arrays import Ints
from euler_oracle.model.graph import Graph


def follow(graph: Graph, answer: Any, start: int | None, trail: bool) -> None:
    """Raises the same `Fault` as a check step by step would."""
    walk, unreadable = _read(graph, answer)
    if unreadable and not len(walk):
        raise unreadable
    check_beginning(graph, int(walk[0]) if len(walk) else None, start)
    with ThreadPoolExecutor(1) as other_core:  # NumPy lets go of the interpreter's lock
        pending = other_core.submit(_sorted_keys, edge_chunks(graph), graph.m, graph.n)
        parts = (steps_of(graph, walk[begin : begin + CHUNK + 1]) for begin in range(0, len(walk), CHUNK))
        steps, edges = _sorted_keys(parts, len(walk) - 1, graph.n), pending.result()
    left: dict[int, int] = {}
    if not np.array_equal(edges, steps):
        distinct, copies = np.unique(edges, return_counts=True)
        if (step := first_surplus(_keys(*steps_of(graph, walk), graph.n), distinct, copies)) is not None:
            raise bad_step(graph, step + 1, int(walk[step]), int(walk[step + 1]))
        copies -= np.bincount(np.searchsorted(distinct, steps), minlength=len(distinct))
        left = {int(distinct[i]): int(copies[i]) for i in copies.nonzero()[0][:NAMED_EDGES]}
    if unreadable:
        raise unreadable
    check_ending(graph, (int(walk[0]), int(walk[-1])), len(steps), left, trail)


def first_surplus(steps: Ints, distinct: Ints, copies: Ints) -> int | None:
    """The position of the first step for which no copy is left, given the sorted edges and their copies."""
    order = np.argsort(steps, kind="stable")
    keys = steps[order]
    earlier_uses = np.arange(len(keys)) - np.searchsorted(keys, keys)
    slots = np.searchsorted(distinct, keys)
    available = np.where(np.append(distinct, -1)[slots] == keys, np.append(copies, 0)[slots], 0)
    surplus = order[earlier_uses >= available]
    return int(surplus.min()) if len(surplus) else None


def _sorted_keys(chunks: Iterable[tuple[Ints, Ints]], count: int, n: int) -> Ints:
    keys, done = np.empty(count, _key_type(n)), 0
    for tails, heads in chunks:
        keys[done : (done := done + len(tails))] = _keys(tails, heads, n)
    keys.sort()
    return keys


def _key_type(n: int) -> Any:
    return np.int32 if n * n < 2**31 else np.int64  # narrow keys sort twice as fast


def _keys(tails: Ints, heads: Ints, n: int) -> Ints:
    keys: Ints = tails.astype(_key_type(n))
    keys *= n
    keys += heads
    return keys


def _read(graph: Graph, answer: Any) -> tuple[Ints, Fault | None]:
    chunks = [np.empty(0, np.int32)]
    try:
        chunks.extend(walk_chunks(graph, answer))
    except Fault as fault:
        return np.concatenate(chunks), fault
    return np.concatenate(chunks), None
