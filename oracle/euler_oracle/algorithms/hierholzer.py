"""Classical Hierholzer, the baseline: undirected or directed, O(n + m) time and O(n + m) words."""

from collections import Counter
from collections.abc import Iterator

from euler_oracle.algorithms.existence import find_ends
from euler_oracle.model.graph import Graph


def hierholzer_tour(graph: Graph, start: int | None, trail: bool) -> Iterator[int]:
    """Walk until stuck, then back up to the last vertex with an unused edge.

    >>> list(hierholzer_tour(Graph.from_edges([(0, 1), (1, 0), (1, 1)], directed=True), None, False))
    [0, 1, 1, 0]
    """
    stack = [find_ends(graph, start, trail)[0]]
    unread = [iter(row) for row in graph.adjacency]
    # Without edge ids, an undirected edge that is walked from u to v leaves a debt: v skips one entry u.
    debts: Counter[tuple[int, int]] = Counter()
    finished = []
    while stack:
        u = stack[-1]
        v = next(unread[u], None)
        if v is None:
            finished.append(stack.pop())
        elif debts.get((u, v)):
            debts[u, v] -= 1
        else:
            if u != v and not graph.directed:
                debts[v, u] += 1
            stack.append(int(v))
    return reversed(finished)
