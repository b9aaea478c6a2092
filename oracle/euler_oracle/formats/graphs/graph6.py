"""graph6 and sparse6, a graph a line, through NetworkX. Only sparse6 holds loops and parallel edges."""

import re
from collections.abc import Iterator
from typing import Any

from euler_oracle.formats.building import numbered_graph
from euler_oracle.formats.context import Context
from euler_oracle.formats.tables.cells import is_comment
from euler_oracle.model.errors import InputError
from euler_oracle.model.graph import Graph

# NetworkX takes a dict for each vertex, and for graph6 a step for each pair of them.
MAX_SPARSE6, MAX_GRAPH6 = 5_000_000, 10_000


def read_graph6(context: Context, text: str) -> Graph:
    import networkx as nx

    context.require_undirected("graph6 or sparse6")
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if not is_comment(line)]
    number, line = context.choose([row for row in lines if row[1]])
    if not (match := re.fullmatch(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*)", line)):
        raise context.error(number, "this is neither graph6 nor sparse6.")
    colon, size, bits = match.groups()
    n = 0
    for digit in size[{1: 0, 4: 1, 8: 2}[len(size)] :]:
        n = 64 * n + ord(digit) - 63
    if n > (limit := MAX_SPARSE6 if colon else MAX_GRAPH6):
        raise context.error(number, f"{n:,} vertices are declared, and the limit is {limit:,}.")
    try:
        graph = (nx.from_sparse6_bytes if colon else nx.from_graph6_bytes)((colon + size + bits).encode())
    except nx.NetworkXError as error:
        raise context.error(number, f"this is not whole graph6: {error}.") from None
    in_file_order = sorted(((min(edge), max(edge)) for edge in graph.edges()), key=lambda edge: edge[::-1])
    return numbered_graph(n, 0, in_file_order, directed=False)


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
