"""The walk that comes first in the dictionary order of its labels: O(m log m) time and O(m) words."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from euler_oracle.algorithms.existence import find_ends
from euler_oracle.algorithms.hierholzer import hierholzer_tour
from euler_oracle.model.errors import InputError
from euler_oracle.model.graph import Graph


def smallest_tour(graph: Graph, start: int | None, trail: bool) -> Iterator[int]:
    """Hierholzer's algorithm finds it if each vertex tries its least neighbour first: a dead end is put last.

    >>> list(smallest_tour(Graph.from_edges([(1, 3), (1, 0), (1, 2), (2, 3)]), 1, True))
    [1, 2, 3, 1, 0]
    """
    labels: Any = range(graph.n) if graph.labels is None else graph.labels
    try:
        order = sorted(range(graph.n), key=labels.__getitem__)
    except TypeError:
        raise InputError(
            "The smallest walk needs labels that can be sorted, such as all numbers or all text."
        ) from None
    rank = {v: position for position, v in enumerate(order)}
    first, last = find_ends(graph, start, trail)
    if start is None and first == last:
        first = next(v for v in order if len(graph.adjacency[v]))
    elif start is None and not graph.directed:
        first = min(first, last, key=rank.__getitem__)
    rows = [sorted(row, key=rank.__getitem__) for row in graph.adjacency]
    return hierholzer_tour(replace(graph, adjacency=rows), first, trail)
