"""Directed multigraphs in O(n + m) time and O(n) words, from read-only arrays to a stream of vertices.

After "Space-Efficient Hierholzer: Eulerian Cycles in O(m) Time and O(n) Space" by Ismaili Alaoui, Plump
and Wild. Each vertex but the last of the walk reserves one arc for its final departure. If the reserved
arcs form a tree towards that last vertex, a walk that takes any other arc first cannot get stuck early.
"""

from array import array
from collections.abc import Iterator

from euler_oracle.algorithms.existence import find_ends
from euler_oracle.model.arrays import Adjacency
from euler_oracle.model.graph import Graph

NONE = -1


def directed_tour(graph: Graph, start: int | None, trail: bool) -> Iterator[int]:
    """
    >>> list(directed_tour(Graph.from_adjacency([[0, 1], [0]], directed=True), None, False))
    [0, 0, 1, 0]
    """
    first, last = find_ends(graph, start, trail)
    if graph.incoming is None:
        return with_out_arrays(graph, first, last)
    return with_in_arrays(graph, graph.incoming, first, last)


class Exits:
    """The forward walk: the arcs of each vertex in order, but the reserved one last."""

    def __init__(self, adjacency: Adjacency) -> None:
        self._adjacency, n = adjacency, len(adjacency)
        self.reserved = array("i", [NONE]) * n  # the head of that arc
        self._cursor, self._skipped = array("q", [0]) * n, bytearray(n)

    def leave(self, u: int) -> int:
        row, k = self._adjacency[u], self._cursor[u]
        if k < len(row) and not self._skipped[u] and row[k] == self.reserved[u]:
            self._skipped[u] = True  # only one of several parallel copies
            k += 1
        self._cursor[u] = k + 1
        return int(row[k]) if k < len(row) else self.reserved[u]


def with_in_arrays(graph: Graph, incoming: Adjacency, first: int, last: int) -> Iterator[int]:
    """Go backwards along unread arcs while there are any, reserving the arc by which a vertex is first met."""
    exits, cursor, seen = Exits(graph.adjacency), array("q", [0]) * graph.n, bytearray(graph.n)
    seen[last], u = True, last
    yield first
    for _ in range(graph.m):
        while cursor[u] < len(incoming[u]):
            tail = incoming[u][cursor[u]]
            cursor[u] += 1
            if not seen[tail]:
                seen[tail], exits.reserved[tail] = True, u
            u = tail
        u = exits.leave(u)
        yield u


def with_out_arrays(graph: Graph, first: int, last: int) -> Iterator[int]:
    exits, u = Exits(graph.adjacency), first
    _reserve_by_search(graph.adjacency, first, last, exits.reserved)
    yield u
    for _ in range(graph.m):
        u = exits.leave(u)
        yield u


def _reserve_by_search(adjacency: Adjacency, first: int, last: int, reserved: "array[int]") -> None:
    """Search depth-first, and reserve the arc towards the lowest number that a vertex's subtree can reach.

    That is below the vertex's own, as the graph is strongly connected once an open trail is closed.
    So reserved arcs lead down the search tree or to a lower number, and at last to the root.
    """
    n = len(adjacency)
    number, low, cursor = array("i", [NONE]) * n, array("i", [n]) * n, array("q", [0]) * n
    stack = array("i", dict.fromkeys([last, first]))
    for count, v in enumerate(stack):
        number[v] = count
    while stack:
        u = stack[-1]
        if cursor[u] < len(row := adjacency[u]):
            v = row[cursor[u]]
            cursor[u] += 1
            if number[v] == NONE:
                number[v] = count = count + 1
                stack.append(v)
            elif number[v] < low[u]:
                low[u], reserved[u] = number[v], v
        elif stack.pop() != last and low[u] < low[parent := stack[-1]]:
            low[parent], reserved[parent] = low[u], u
    reserved[last] = NONE
