"""Say which parallel edge each step of a walk takes. This needs O(m) words, whatever found the walk."""

from array import array
from collections.abc import Hashable, Iterable, Iterator
from itertools import pairwise

from euler_oracle.model.graph import Graph

_NONE = -1


def keyed_steps(graph: Graph, walk: Iterable[Hashable]) -> Iterator[tuple[Hashable, Hashable, Hashable]]:
    """(u, v, key), in labels. The copies of an edge are taken in the order of the input.

    >>> list(keyed_steps(Graph.from_edges([(1, 1), (0, 1), (1, 0)]), [0, 1, 1, 0]))
    [(0, 1, 1), (1, 1, 0), (1, 0, 2)]
    """
    unused: dict[int, int] = {}  # for each pair of vertices, the position of a copy
    following = array("q", [_NONE]) * graph.m
    pairs = array("q", (_pair(graph, u, v) for u, v in graph.edges_as_given()))
    for position in reversed(range(graph.m)):
        following[position], unused[pairs[position]] = unused.get(pairs[position], _NONE), position
    keys = _own_keys(graph)
    for u, v in pairwise(walk):
        pair = _pair(graph, graph.number(u) or 0, graph.number(v) or 0)
        position = unused[pair]
        unused[pair] = following[position]
        yield u, v, position if keys is None else keys[position]


def _pair(graph: Graph, u: int, v: int) -> int:
    return u * graph.n + v if graph.directed or u <= v else v * graph.n + u


def _own_keys(graph: Graph) -> list[Hashable] | None:
    """Those of a NetworkX multigraph, which lists the copies of an edge one after another."""
    if graph.edge_keys is None:
        return None
    pairs = dict.fromkeys(graph.edges_as_given())
    return [key for u, v in pairs for key in graph.edge_keys[graph.label(u)][graph.label(v)]]
