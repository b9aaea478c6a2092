"""Read an answer, and a graph's edges, as arrays of bounded size."""

from array import array
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

import numpy as np

from euler_oracle.checkers.answers import walk_of
from euler_oracle.checkers.faults import Fault
from euler_oracle.model.arrays import ChunkedWalk, FlatRows, Ints
from euler_oracle.model.graph import Graph

CHUNK = 1 << 16


def edge_chunks(graph: Graph) -> Iterator[tuple[Ints, Ints]]:
    """Every edge once, as `Graph.edges` gives them."""
    for tails, heads in FlatRows.of(graph.adjacency).chunks(CHUNK):
        if graph.directed:
            yield tails, heads
        else:
            upwards = (tails <= heads).nonzero()[0]
            yield tails.take(upwards), heads.take(upwards)


def surplus_by_vertex(graph: Graph) -> list[int]:
    """How often each vertex is the first end of an edge, less how often it is the second."""
    surplus = np.zeros(graph.n, np.int64)
    for tails, heads in edge_chunks(graph):
        np.add.at(surplus, tails, 1)
        np.subtract.at(surplus, heads, 1)
    return list(surplus.tolist())


def steps_of(graph: Graph, walk: Ints) -> tuple[Ints, Ints]:
    """The edges of a walk, with their ends in the order of `edge_chunks`."""
    tails, heads = walk[:-1], walk[1:]
    return (tails, heads) if graph.directed else (np.minimum(tails, heads), np.maximum(tails, heads))


def walk_chunks(graph: Graph, answer: Any) -> Iterator[Ints]:
    """Up to m + 2 vertex numbers. What is readable comes first, and then any `Fault` is raised."""
    room = graph.m + 2
    for chunk in _chunks(graph, answer, room):
        for begin in range(0, min(len(chunk), room), CHUNK):
            yield chunk[begin : min(begin + CHUNK, room)].astype(np.int32)
        if (room := room - len(chunk)) <= 0:
            return


def _chunks(graph: Graph, answer: Any, limit: int) -> Iterator[Ints]:
    """Whole arrays of integer labels while that works, and from there on one item at a time."""
    done, parts = 0, _parts(answer, limit)
    if parts is not None and (labels := graph.integer_labels) is not None:
        by_label, answer = None if graph.labels is None else np.argsort(labels), ()
        for part in parts:
            if (numbers := _numbers(part, labels, by_label)) is None:
                answer = chain.from_iterable(p if isinstance(p, list) else p.tolist() for p in chain([part], parts))
                break
            yield numbers
            done += len(numbers)
    yield from _item_by_item(walk_of(graph, answer, done), limit - done)


def _parts(answer: Any, limit: int) -> Iterator[Any] | None:
    if isinstance(answer, ChunkedWalk) and answer.is_fresh:
        return filter(len, answer.chunks())
    if isinstance(answer, np.ndarray) and answer.ndim == 1:
        return (answer[begin : begin + CHUNK] for begin in range(0, len(answer), CHUNK))
    if isinstance(answer, (list, tuple, Iterator)):
        items = islice(answer, limit)
        return iter(lambda: list(islice(items, CHUNK)), [])
    return None


def _numbers(part: Any, labels: Ints, by_label: Ints | None) -> Ints | None:
    if isinstance(part, list) and set(map(type, part)) != {int}:
        return None
    values: Ints = np.asarray(part)
    if values.dtype.kind not in "iu":
        return None
    if by_label is None:
        return values if 0 <= values.min() <= values.max() < len(labels) else None
    numbers = by_label.take(np.searchsorted(labels, values.astype(np.int64), sorter=by_label), mode="clip")
    return numbers if np.array_equal(labels.take(numbers), values) else None


def _item_by_item(walk: Iterator[int], limit: int) -> Iterator[Ints]:
    walk = islice(walk, limit)
    while True:
        numbers = array("i")
        try:
            numbers.extend(islice(walk, CHUNK))
        except Fault:
            yield np.array(numbers, dtype=np.int32)
            raise
        if not numbers:
            return
        yield np.array(numbers, dtype=np.int32)
