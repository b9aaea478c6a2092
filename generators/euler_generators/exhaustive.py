"""Every small graph, once for each numbering of its vertices."""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, compress, product

import numpy as np

from euler_generators.case import Edge, classify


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


def core_graphs(n: int, directed: bool, is_open: bool, most: int) -> Iterator[tuple[Edge, ...]]:
    """The simple graphs that a closed or an open walk covers, with all n vertices. An even spread, if they are many.

    >>> len(list(core_graphs(5, directed=False, is_open=False, most=1000)))
    38
    """
    edges, masks = possible_edges(n, directed, loops=False), np.arange(1 << n * (n - 1) // (1 if directed else 2))
    surplus = np.zeros((n, len(masks)), np.int8)
    for position, (u, v) in enumerate(edges):
        has_edge = (masks >> position & 1).astype(np.int8)
        surplus[u] += has_edge
        surplus[v] -= has_edge
    fitting = masks[(np.abs(surplus) if directed else surplus % 2).sum(axis=0) == 2 * is_open].tolist()
    for mask in fitting[:: -(-len(fitting) // most)]:
        graph = tuple(compress(edges, (mask >> position & 1 for position in range(len(edges)))))
        if len({v for edge in graph for v in edge}) == n and classify(graph, directed) != "none":
            yield graph
