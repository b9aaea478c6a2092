"""Pajek: `*Vertices n` and their labels, then sections of edges, arcs, lists or a matrix."""

import re
from collections.abc import Iterator

from euler_oracle.formats.building import Pairs, named_graph, names_of, numbered_graph, settle_both_ways
from euler_oracle.formats.context import Context
from euler_oracle.formats.graphs.numbered import Numbering
from euler_oracle.formats.tables.cells import Row, is_comment, unquoted
from euler_oracle.model.graph import Graph

_IS_DIRECTED = {"*edges": False, "*edgeslist": False, "*arcs": True, "*arcslist": True, "*matrix": True}
_NOT_NETWORKS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read_pajek(context: Context, text: str) -> Graph:
    (top, opening), *rows = context.choose(_networks(context, text))
    numbering = Numbering(context, context.vertex_count(top, "".join(opening[1:2])))
    labels: dict[int, str] = {}
    edges: Pairs[int] = []
    kinds: dict[bool, int] = {}
    section, matrix_row, is_weighted = "*vertices", 0, False
    for line, words in rows:
        if words[0].startswith("*"):
            section, matrix_row = words[0].lower(), 0
            if section not in _IS_DIRECTED:
                raise context.error(line, f"the section {words[0][:40]} is not known.")
        elif section == "*vertices":
            labels[numbering.vertex(line, words[0])] = unquoted(words[min(1, len(words) - 1)])
        else:
            kinds.setdefault(_IS_DIRECTED[section], line)
            matrix_row += 1
            for u, v, weight in _entries(context, section, Row(line, words), matrix_row, numbering.n):
                copies = context.copies(line, weight, len(edges)) if context.options.third == "count" else 1
                edges += [(numbering.vertex(line, u), numbering.vertex(line, v))] * copies
                is_weighted = is_weighted or weight not in ("1", "1.0")
    if section == "*matrix" and matrix_row != numbering.n:
        raise context.error(None, f"the matrix has {matrix_row:,} rows, not {numbering.n:,}.")
    if is_weighted:
        context.mention_weights()
    directed, base = context.common_direction(kinds, _IS_DIRECTED.get(section)), numbering.base()
    if section == "*matrix" or context.options.both_ways:
        edges = settle_both_ways(context, edges, directed, usual=True)
    if labels:
        context.make_room(top, numbering.n, "named vertices")
        names = [labels.get(v, str(v)) for v in range(base, base + numbering.n)]
        if len(set(names)) == len(names):
            return named_graph(context, names, [(names[u - base], names[v - base]) for u, v in edges], directed)
        context.say(None, "two vertices share a label, so all are called by their numbers.")
    return numbered_graph(numbering.n, base, edges, directed)


def _networks(context: Context, text: str) -> list[list[Row]]:
    """The rows of each network, from its `*Vertices` on."""
    networks: list[list[Row]] = []
    is_skipping = False
    for number, line in enumerate(text.split("\n"), 1):
        if is_comment(line) or not (words := re.findall(r'"(?:[^"]|"")*+"|\S+', line)):
            continue
        if (keyword := words[0].lower()) == "*network" or keyword in _NOT_NETWORKS:
            is_skipping = keyword != "*network"
        elif not is_skipping:
            if keyword == "*vertices":
                networks.append([])
            elif not networks:
                raise context.error(number, "a Pajek network begins with `*Vertices n`.")
            networks[-1].append(Row(number, words))
    return networks


def _entries(context: Context, section: str, row: Row, matrix_row: int, n: int) -> list[tuple[str, str, str]]:
    """The two ends and the weight of each edge on a line."""
    line, words = row
    if section.endswith("list"):
        return [(words[0], v, "1") for v in words[1:]]
    if section == "*matrix":
        if len(words) != n:
            raise context.error(line, f"a row of the matrix has {n:,} entries, not {len(words):,}.")
        return [(str(matrix_row), str(v), weight) for v, weight in enumerate(words, 1) if weight.strip("0.")]
    if len(words) < 2:
        raise context.error(line, "an edge has two ends.")
    return [(words[0], words[1], words[2] if words[2:] and not words[2].isalpha() else "1")]


def write_pajek(graph: Graph) -> Iterator[str]:
    yield f"*Vertices {graph.n}\n"
    for v, name in enumerate(names_of(graph), 1):
        escaped = name.replace('"', '""')
        yield f'{v} "{escaped}"\n'
    yield "*Arcs\n" if graph.directed else "*Edges\n"
    yield from (f"{u + 1} {v + 1}\n" for u, v in graph.edges())
