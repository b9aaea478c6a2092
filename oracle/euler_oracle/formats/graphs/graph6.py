"""graph6, digraph6 and sparse6, a graph a line. Only sparse6 holds parallel edges.

NetworkX writes them. Its readers take a dict for each vertex and a step for each pair, and it has no digraph6.
"""

import re
from collections.abc import Iterator
from itertools import groupby
from math import isqrt
from operator import itemgetter
from typing import Any

from euler_oracle.formats.building import numbered_graph
from euler_oracle.formats.context import Context
from euler_oracle.formats.edges import Edges, settle_both_ways
from euler_oracle.formats.tables.cells import content
from euler_oracle.model.errors import InputError
from euler_oracle.model.graph import Graph

MAX_SPARSE6, MAX_GRAPH6 = 5_000_000, 10_000
_LINE = re.compile(r"(?:>>(?:graph|digraph|sparse)6<<)?([:&]?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*)")
_BITS = {code: f"{code - 63:06b}" for code in range(63, 127)}


def read_graph6(context: Context, text: str) -> Graph:
    number, line = context.choose(list(content(text.split("\n"))))
    if not (match := _LINE.fullmatch(line)):
        raise context.error(number, "this is none of graph6, digraph6 and sparse6.")
    mark, size, body = match.groups()
    n = context.vertex_count(number, str(_vertices(size)))
    if mark != "&":
        context.require_undirected("graph6 or sparse6")
    if mark == ":":
        by_vertex = groupby(_sparse_edges(n, body.translate(_BITS)), itemgetter(1))
        return numbered_graph(n, 0, Edges(edge for _, edges in by_vertex for edge in sorted(edges)), directed=False)
    due = _bits_due(mark, n)
    if len(body) != (due + 5) // 6:
        raise context.error(number, f"this is not whole graph6: {due:,} bits are due, but it has {6 * len(body):,}.")
    ones = (one.start() for one in re.finditer("1", body.translate(_BITS)[:due]))
    if not mark:
        return numbered_graph(n, 0, Edges(map(_place_in_triangle, ones)), directed=False)
    directed = context.direction(True)
    return numbered_graph(n, 0, settle_both_ways(context, Edges(divmod(at, n) for at in ones), directed), directed)


def is_whole(line: str) -> bool:
    """Whether its length and its padding are right. Any word is made of the letters that graph6 uses."""
    if not (match := _LINE.fullmatch(line)):
        return False
    mark, size, body = match.groups()
    due = _bits_due(mark, _vertices(size))
    return len(body) == (due + 5) // 6 and "1" not in body[-1:].translate(_BITS)[due % 6 or 6 :]


def _vertices(size: str) -> int:
    return int(size[{1: 0, 4: 1, 8: 2}[len(size)] :].translate(_BITS), 2)


def _bits_due(mark: str, n: int) -> int:
    return n * n if mark else n * (n - 1) // 2


def _place_in_triangle(at: int) -> tuple[int, int]:
    """The upper triangle is listed column by column."""
    v = (1 + isqrt(1 + 8 * at)) // 2
    return at - v * (v - 1) // 2, v


def _sparse_edges(n: int, bits: str) -> Iterator[tuple[int, int]]:
    """Each item is a bit that steps to the next vertex, and a number: its neighbour, or a vertex to jump to."""
    width, v = max((n - 1).bit_length(), 1) + 1, 0
    for at in range(0, len(bits) - width + 1, width):
        v, other = v + (bits[at] == "1"), int(bits[at + 1 : at + width], 2)
        if v >= n or other >= n:  # padding
            return
        if other > v:
            v = other
        else:
            yield other, v


def write_graph6(graph: Graph) -> Iterator[str]:
    import networkx as nx

    yield nx.to_graph6_bytes(_filled(nx.Graph(), graph, MAX_GRAPH6), header=False).decode()


def write_sparse6(graph: Graph) -> Iterator[str]:
    import networkx as nx

    yield nx.to_sparse6_bytes(_filled(nx.MultiGraph(), graph, MAX_SPARSE6), header=False).decode()


def _filled(empty: Any, graph: Graph, limit: int) -> Any:
    if graph.n > limit:
        raise InputError(f"The graph has {graph.n:,} vertices, and the limit for this format is {limit:,}.")
    empty.add_nodes_from(range(graph.n))
    empty.add_edges_from(graph.edges())
    return empty
