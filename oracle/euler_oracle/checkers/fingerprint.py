"""The check for mapped graphs: one pass over the graph and one over the walk, in O(n) words.

Each vertex v gets a random 64-bit key. Each vertex u sums, modulo 2^64, the keys of the far ends of its
edges: added for the graph, subtracted for the walk. A right walk leaves all sums 0. A wrong one uses some
edge uv d times too often or too seldom, with 0 < |d| <= m + 1. Whatever the other keys are, at most |d|
of the 2^64 values of v's key cancel the sum at u. So it passes with probability at most (m + 1) / 2^64.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from euler_oracle.checkers.chunks import edge_chunks, steps_of, walk_chunks
from euler_oracle.checkers.faults import NAMED_EDGES, Fault, bad_step, check_beginning, check_ending
from euler_oracle.checkers.vectorised import first_surplus
from euler_oracle.model.arrays import ChunkedWalk, Ints
from euler_oracle.model.graph import Graph
from euler_oracle.model.symmetry import random_words
from euler_oracle.model.text import shown


def follow(graph: Graph, answer: Any, start: int | None, trail: bool) -> None:
    """The step that it names is a bad one, though not always the first."""
    keys, sums = random_words(graph.n), np.zeros(graph.n, np.uint64)
    first = last = None
    steps = 0
    for walk in _overlapping(graph, answer):
        first, last, steps = int(walk[0]) if first is None else first, int(walk[-1]), steps + len(walk) - 1
        tails, heads = steps_of(graph, walk)
        np.subtract.at(sums, tails, keys.take(heads))
    check_beginning(graph, first, start)
    assert first is not None and last is not None
    for tails, heads in edge_chunks(graph):
        np.add.at(sums, tails, keys.take(heads))
    left = _find_difference(graph, answer, sums != 0) if sums.any() else {}
    check_ending(graph, (first, last), steps, left, trail)


def _overlapping(graph: Graph, answer: Any) -> Iterator[Ints]:
    """Each chunk begins with the last vertex of the one before, so that no step falls between two."""
    previous = np.empty(0, np.int32)
    for chunk in walk_chunks(graph, answer):
        yield np.concatenate([previous, chunk])
        previous = chunk[-1:]


def _find_difference(graph: Graph, answer: Any, differs: Ints) -> dict[int, int]:
    """Two more passes over the walk. Raises for an overused edge, or else returns some unused ones."""
    if isinstance(answer, Iterator) and not (isinstance(answer, ChunkedWalk) and answer.repeatable):
        vertex = shown(graph.label(int(differs.argmax())))
        message = (
            f"The walk's edges at {vertex} are not the graph's. To learn which, give a walk that can be read twice."
        )
        raise Fault("wrong-tour", "edges-differ", message)
    excess = np.zeros(graph.n, np.int64)
    for walk in _overlapping(graph, answer):
        np.add.at(excess, steps_of(graph, walk)[0], 1)
    for tails, _ in edge_chunks(graph):
        np.subtract.at(excess, tails, 1)
    # Where the edges differ and the walk has no fewer, it overuses one. A walk of m steps has such a vertex.
    u = int(differs.nonzero()[0][excess[differs].argmax()])
    copies, row, done = np.zeros(graph.n, np.int64), np.asarray(graph.adjacency[u], np.int32), 0
    np.add.at(copies, row, 1)
    copies[: 0 if graph.directed else u] = 0
    for walk in _overlapping(graph, answer):
        tails, heads = steps_of(graph, walk)
        here = (tails == u).nonzero()[0]
        distinct = np.unique(heads[here])
        if (surplus := first_surplus(heads[here], distinct, copies[distinct])) is not None:
            step = int(here[surplus])
            raise bad_step(graph, done + step + 1, int(walk[step]), int(walk[step + 1]))
        np.subtract.at(copies, heads[here], 1)
        done += len(tails)
    return {u * graph.n + int(v): int(copies[v]) for v in copies.nonzero()[0][:NAMED_EDGES]}
