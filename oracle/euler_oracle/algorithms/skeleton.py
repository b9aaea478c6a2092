"""The algorithm of "Space-Efficient Hierholzer for Undirected Graphs".

Undirected multigraphs, from read-only adjacency arrays to a stream of vertices, in O(n + m) time
and O(n) words. The names follow the paper; proofs_notes/ explains why it is right.
"""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from euler_oracle.algorithms.existence import find_start
from euler_oracle.algorithms.forest import parity_forest, spanning_forest
from euler_oracle.algorithms.sparse import Difference, SparseGraph
from euler_oracle.arrays import Adjacency
from euler_oracle.graph import Graph


class Batch(NamedTuple):
    """The vertices i..j, and the virtual edges of N_i + ... + N_j."""

    roots: Sequence[int]
    edges: SparseGraph


def skeleton_tour(graph: Graph, start: int | None, trail: bool) -> Iterator[int]:
    """Walk the skeleton S, and on first reaching vertex i, make the detour C_i through G - S.

    >>> list(skeleton_tour(Graph.from_edges([(0, 1), (1, 2), (2, 0), (1, 1)]), None, False))
    [0, 1, 1, 2, 0]
    """
    skeleton = find_skeleton(graph.adjacency, find_start(graph, start, trail))
    rest = Difference(graph.adjacency, SparseGraph(graph.n, pairwise(skeleton)))
    order = array("i", dict.fromkeys(skeleton))
    return interleave(skeleton, graph.n, circuits(batches(rest, order)))


def find_skeleton(adjacency: Adjacency, start: int) -> Sequence[int]:
    """S: a walk from `start` over T + F, for a spanning tree T and the parity forest F of G - T.

    T + F is connected and has the parities of G, so S is open exactly when G has two odd vertices.
    """
    n = len(adjacency)
    tree = spanning_forest(adjacency)
    sparse = SparseGraph(n, tree.edges())
    for u, v in parity_forest(spanning_forest(Difference(adjacency, sparse))):
        sparse.add(u, v, 1)
    end = next((v for v in range(n) if tree.odd[v] and v != start), start)
    return array("i", chain([start], sparse.consume(end)))


def batches(rest: Difference, order: Sequence[int]) -> Iterator[Batch]:
    """Cut G - S into batches of n to 2n - 1 distinct edges; only the last may have fewer."""
    n = len(rest)
    finished = bytearray(n)
    first, distinct, edges = 0, 0, SparseGraph(n)
    for i, u in enumerate(order, 1):
        multiplicity: dict[int, int] = {}
        for v in rest[u]:
            if not finished[v]:  # N_i has only the edges whose earlier end is i
                multiplicity[v] = multiplicity.get(v, 0) + 1
        finished[u] = True
        for v, copies in multiplicity.items():
            if copies % 2 == 0:  # a virtual edge must lead across, so it stands for an odd number
                edges.add(u, v, 1)
                copies -= 1
            edges.add(u, v, copies)
        distinct += len(multiplicity)
        if distinct >= n or i == len(order):
            yield Batch(order[first:i], edges)
            first, distinct, edges = i, 0, SparseGraph(n)


def circuits(batches: Iterable[Batch]) -> Iterator[Iterator[int]]:
    """C_1, C_2, ...: each batch, with the forest carried into it, splits into circuits and a new forest."""
    carried: list[tuple[int, int, int]] = []
    for roots, edges in batches:
        for u, v, copies in carried:
            edges.add(u, v, copies)
        carried = [(u, v, edges.take(u, v)) for u, v in parity_forest(spanning_forest(edges))]
        # What is left is even, and each of its cycles meets a root, since the old forest has no cycle.
        yield from map(edges.consume, roots)


def interleave(skeleton: Sequence[int], n: int, circuits: Iterator[Iterator[int]]) -> Iterator[int]:
    """C_1 W_1 C_2 W_2 ... C_n W_n, where the W_i are the pieces of the skeleton."""
    visited = bytearray(n)
    for v in skeleton:
        yield v
        if not visited[v]:
            visited[v] = True
            yield from next(circuits)
