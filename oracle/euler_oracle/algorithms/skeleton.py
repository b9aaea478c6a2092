"""The algorithm of "Space-Efficient Hierholzer for Undirected Graphs".

Undirected multigraphs, from read-only adjacency arrays to a stream of vertices, in O(n + m) time
and O(n) words. The names follow the paper; proofs_notes/ explains why it is right.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, pairwise, repeat
from typing import NamedTuple

from euler_oracle.algorithms.existence import find_ends
from euler_oracle.algorithms.forest import parity_forest, spanning_forest
from euler_oracle.algorithms.sparse import Difference, SparseGraph, VirtualEdge
from euler_oracle.model.arrays import Adjacency
from euler_oracle.model.graph import Graph


class Batch(NamedTuple):
    roots: Sequence[int]  # the vertices i..j
    edges: SparseGraph  # N_i + ... + N_j


class Step(NamedTuple):
    circuits: Iterable[Iterator[int]]  # C_i..C_j, each without its first vertex
    forest: list[VirtualEdge]  # F_j


Batching = Callable[[Difference, Sequence[int]], Iterable[Batch]]


def skeleton_tour(graph: Graph, start: int | None, trail: bool) -> Iterator[int]:
    """Walk the skeleton S, and on first reaching vertex i, make the detour C_i through G - S.

    >>> list(skeleton_tour(Graph.from_edges([(0, 1), (1, 2), (2, 0), (1, 1)]), None, False))
    [0, 1, 1, 2, 0]
    """
    skeleton = find_skeleton(graph.adjacency, *find_ends(graph, start, trail))
    return interleave(skeleton, graph.n, main_phase(graph.adjacency, skeleton, batches))


def find_skeleton(adjacency: Adjacency, first: int, last: int) -> Sequence[int]:
    """S: a walk over T + F, for a spanning tree T and the parity forest F of G - T.

    T + F is connected and has the parities of G, whose only odd vertices are the ends of an open trail.
    """
    sparse = SparseGraph(len(adjacency), zip(*spanning_forest(adjacency), repeat(1)))
    odd_without_tree = bytearray(sparse.odd)
    odd_without_tree[first] ^= 1
    odd_without_tree[last] ^= 1
    forest = parity_forest(Difference(adjacency, sparse), odd_without_tree)
    sparse.extend((u, v, 1) for u, v in forest)
    return array("i", chain([first], sparse.consume(last)))


def batches(rest: Difference, order: Sequence[int]) -> Iterator[Batch]:
    """Cut G - S into batches of n to 2n - 1 distinct edges; only the last may have fewer."""
    n = len(rest)
    finished = [False] * n
    first, distinct, edges = 0, 0, SparseGraph(n)
    for i, u in enumerate(order, 1):
        # N_i has only the edges whose earlier end is i.
        if bundles := [(u, v, copies) for v, copies in rest[u].items() if not finished[v]]:
            edges.extend(virtual_edges(bundles))
            distinct += len(bundles)
        finished[u] = True
        if distinct >= n or i == len(order):
            yield Batch(order[first:i], edges)
            first, distinct = i, 0
            edges.clear()


def virtual_edges(bundles: Iterable[tuple[int, int, int]]) -> Iterator[VirtualEdge]:
    """A virtual edge must lead across, so it stands for an odd number of copies.

    >>> list(virtual_edges([(0, 1, 5), (0, 2, 4)]))
    [(0, 1, 5), (0, 2, 1), (0, 2, 3)]
    """
    for bundle in bundles:
        u, v, copies = bundle
        if copies % 2:
            yield bundle
        else:
            yield u, v, 1
            yield u, v, copies - 1


def main_phase(adjacency: Adjacency, skeleton: Sequence[int], batching: Batching) -> Iterator[Step]:
    """Each batch of G - S, with the forest carried into it, splits into circuits and a new forest."""
    rest = Difference(adjacency, SparseGraph(len(adjacency), ((u, v, 1) for u, v in pairwise(skeleton))))
    forest: list[VirtualEdge] = []
    for roots, edges in batching(rest, array("i", dict.fromkeys(skeleton))):
        edges.extend(forest)
        forest = [(u, v, edges.take(u, v)) for u, v in parity_forest(edges, edges.odd)]
        # What is left is even, and each of its cycles meets a root, since the old forest has no cycle.
        yield Step(map(edges.consume, roots), forest)


def interleave(skeleton: Sequence[int], n: int, steps: Iterable[Step]) -> Iterator[int]:
    """C_1 W_1 C_2 W_2 ... C_n W_n, where the W_i are the pieces of the skeleton."""
    circuits = chain.from_iterable(step.circuits for step in steps)
    visited = bytearray(n)
    for v in skeleton:
        yield v
        if not visited[v]:
            visited[v] = True
            yield from next(circuits)
