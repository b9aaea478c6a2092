"""Euler's theorem: decide whether a walk over all edges exists, and where it may start.

O(n + m) time and O(n) words.
"""

from collections.abc import Iterable, Sequence
from operator import countOf

from euler_oracle.model.errors import NotEulerian
from euler_oracle.model.graph import Graph
from euler_oracle.model.witness import Witness, WitnessKind


def find_ends(graph: Graph, start: int | None, trail: bool) -> tuple[int, int]:
    """The first and last vertex of a tour (or trail) of a graph with edges, or raise `NotEulerian`."""
    first, last = ends_by_degrees(graph, surpluses(graph), start, trail)
    # Once the degrees are right, no arc enters the set that the start can reach, so a search along
    # the arcs finds the whole weak component.
    reached = _reachable(graph, first)
    if any(len(row) and not reached[v] for v, row in enumerate(graph.adjacency)):
        raise refusal(graph, "disconnected", (v for v in range(graph.n) if reached[v]))
    return first, last


def start_towards(graph: Graph, start: int | None, end: int, trail: bool) -> int:
    """The first vertex of a tour (or trail) that ends there, or raise `NotEulerian`."""
    first, last = find_ends(graph, start, trail)
    if start is None and first == last and len(graph.adjacency[end]):
        return end
    if start is None and first == end and not graph.directed:
        return last
    if last != end:
        raise refusal(graph, "wrong-end", [end])
    return first


def surpluses(graph: Graph) -> dict[int, int]:
    """The vertices where a closed walk would get stuck: out-degree minus in-degree, or 1 for odd degree."""
    if not graph.directed:
        return {v: 1 for v, row in enumerate(graph.adjacency) if (len(row) - countOf(row, v)) % 2}
    balance = [len(row) for row in graph.adjacency]
    for row in graph.adjacency:
        for v in row:
            balance[v] -= 1
    return {v: surplus for v, surplus in enumerate(balance) if surplus}


def ends_by_degrees(graph: Graph, surplus: dict[int, int], start: int | None, trail: bool) -> tuple[int, int]:
    if sum(map(abs, surplus.values())) > (2 if trail else 0):
        raise refusal(graph, "unbalanced" if graph.directed else "odd-degree", surplus)
    if start is None:
        with_edges = (v for v, row in enumerate(graph.adjacency) if len(row))
        start = max(surplus, key=surplus.__getitem__) if surplus else next(with_edges)
    elif surplus.get(start) != 1 if surplus else not len(graph.adjacency[start]):
        raise refusal(graph, "wrong-start", [start])
    return start, next((v for v in surplus if v != start), start)


def refusal(graph: Graph, kind: WitnessKind, vertices: Iterable[int]) -> NotEulerian:
    return NotEulerian(Witness(kind, tuple(graph.label(int(v)) for v in vertices)))


def _reachable(graph: Graph, root: int) -> Sequence[int]:
    reached = bytearray(graph.n)
    reached[root] = True
    queue = [root]
    for u in queue:
        if len(queue) == len(reached):
            break
        for v in graph.adjacency[u]:
            if not reached[v]:
                reached[v] = True
                queue.append(v)
    return reached
