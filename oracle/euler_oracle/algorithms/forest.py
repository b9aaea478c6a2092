"""Spanning forests and the Forest Lemma: O(n + m) time, O(n) words, each array read at most once."""

from array import array
from collections.abc import Iterable, Iterator
from typing import Protocol


class Neighbours(Protocol):
    """Any undirected multigraph on 0..n-1 that can list the neighbours of a vertex."""

    def __len__(self) -> int: ...
    def __getitem__(self, v: int, /) -> Iterable[int]: ...


Forest = tuple["array[int]", "array[int]"]  # children and their parents; an edge comes after the one above it


def spanning_forest(graph: Neighbours) -> Forest:
    """One tree per component. The paper searches depth-first; any tree serves, so the simpler search does."""
    n = unseen = len(graph)
    children, parents, seen = array("i"), array("i"), [False] * n
    for root in range(n):
        if seen[root]:
            continue
        seen[root], tree = True, [root]
        for u in tree:
            if len(tree) == unseen:  # in a dense graph, long before every array is read
                break
            for v in graph[u]:
                if not seen[v]:
                    seen[v] = True
                    tree.append(v)
                    parents.append(u)
        children.fromlist(tree[1:])
        unseen -= len(tree)
    return children, parents


def parity_forest(graph: Neighbours, odd: Iterable[int]) -> Iterator[tuple[int, int]]:
    """The Forest Lemma: the edges (child, parent) of a forest F whose removal makes every degree even.

    `odd` marks the vertices of odd degree. A vertex puts its parent edge into F exactly when its
    subtree has an odd number of them; by the handshake lemma, a whole tree never has.

    >>> list(parity_forest([[1], [0, 2, 2], [1, 1]], odd=[1, 1, 0]))
    [(1, 0)]
    """
    odd_subtree = bytearray(odd)
    children, parents = spanning_forest(graph)
    for child, parent in zip(reversed(children), reversed(parents), strict=True):
        if odd_subtree[child]:
            odd_subtree[parent] ^= 1
            yield child, parent
