"""Every small graph, once for each numbering of its vertices."""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, product

from euler_generators.case import Edge


def possible_edges(n: int, directed: bool, loops: bool = True) -> list[Edge]:
    return [(u, v) for u, v in product(range(n), repeat=2) if (directed or u <= v) and (loops or u != v)]


def all_multigraphs(n: int, max_edges: int, directed: bool) -> Iterator[tuple[Edge, ...]]:
    """
    >>> list(all_multigraphs(1, 2, directed=False))
    [(), ((0, 0),), ((0, 0), (0, 0))]
    """
    for m in range(max_edges + 1):
        yield from combinations_with_replacement(possible_edges(n, directed), m)


def all_simple_graphs(n: int, directed: bool) -> Iterator[tuple[Edge, ...]]:
    edges = possible_edges(n, directed, loops=False)
    for m in range(len(edges) + 1):
        yield from combinations(edges, m)
