"""Spanning forests and the Forest Lemma: O(n + m) time, O(n) words, each array read once."""

from array import array
from collections.abc import Iterable, Iterator
from typing import NamedTuple, Protocol

NO_PARENT = -1


class Neighbours(Protocol):
    """Any undirected multigraph on 0..n-1 that can list the neighbours of a vertex."""

    def __len__(self) -> int: ...
    def __getitem__(self, v: int, /) -> Iterable[int]: ...


class SpanningForest(NamedTuple):
    order: "array[int]"  # every vertex, parents before their children
    parent: "array[int]"
    odd: bytearray  # the parity of each degree, in the whole graph

    def edges(self) -> Iterator[tuple[int, int]]:
        return ((v, self.parent[v]) for v in self.order if self.parent[v] != NO_PARENT)


def spanning_forest(graph: Neighbours) -> SpanningForest:
    """One tree per component. The paper searches depth-first; any tree serves, so the simpler search does."""
    n = len(graph)
    order, parent, odd, seen = array("i"), array("i", [NO_PARENT]) * n, bytearray(n), bytearray(n)
    for root in range(n):
        if seen[root]:
            continue
        seen[root] = True
        tree = array("i", [root])
        for u in tree:
            parity = False
            for v in graph[u]:
                if v != u:  # a loop adds 2 to the degree
                    parity = not parity
                    if not seen[v]:
                        seen[v], parent[v] = True, u
                        tree.append(v)
            odd[u] = parity
        order += tree
    return SpanningForest(order, parent, odd)


def parity_forest(forest: SpanningForest) -> Iterator[tuple[int, int]]:
    """The Forest Lemma: the edges (child, parent) of a forest F whose removal makes every degree even.

    A vertex puts its parent edge into F exactly when the degrees in its subtree have an odd sum.

    >>> list(parity_forest(spanning_forest([[1], [0, 2, 2], [1, 1]])))
    [(1, 0)]
    """
    odd_subtree = bytearray(forest.odd)
    for v in reversed(forest.order):
        if odd_subtree[v]:  # never a root, by the handshake lemma
            odd_subtree[forest.parent[v]] ^= True
            yield v, forest.parent[v]
