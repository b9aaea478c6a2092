"""The fewest trails that together use every arc once: O(n + m) time and words."""

from collections.abc import Iterator
from itertools import groupby

from euler_oracle.algorithms.existence import surpluses
from euler_oracle.model.graph import Graph


def directed_partition(graph: Graph) -> Iterator[list[int]]:
    """A new vertex balances all others, and the tour through it is cut there. What that misses are closed trails.

    >>> list(directed_partition(Graph.from_edges([(0, 1), (0, 2), (3, 3)], directed=True)))
    [[0, 1], [0, 2], [3, 3]]
    """
    hub = graph.n
    rows = [*(list(row)[::-1] for row in graph.adjacency), list[int]()]
    for v, surplus in surpluses(graph).items():
        rows[hub] += [v] * surplus
        rows[v] += [hub] * -surplus
    for root in (hub, *range(hub)):
        stack, backwards = [root] if rows[root] else [], []
        while stack:
            if rows[stack[-1]]:
                stack.append(rows[stack[-1]].pop())
            else:
                backwards.append(stack.pop())
        yield from (list(trail) for is_hub, trail in groupby(reversed(backwards), hub.__eq__) if not is_hub)
