"""Adjacency lists: a vertex a line, then its neighbours, with or without a colon between."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from euler_oracle.formats.building import Pairs, named_graph, names_of, settle_both_ways, unmatched
from euler_oracle.formats.context import Context
from euler_oracle.formats.graphs.literals import parse_literal
from euler_oracle.formats.tables.cells import as_word, is_comment, stated_direction, top_comments, unquoted
from euler_oracle.model.graph import Graph

_QUOTED = r""""(?:[^"]|"")*+"|'[^']*+'(?!\w)"""
_OWNER = re.compile(rf"\s*+({_QUOTED}|[^\"#]+?)\s?(?::(?=[\s\[]|\d|$)|->)")
_BRACKETED = re.compile(r"\s*+[\[{](.*)[\]}],?\s*+")
_SPACED = re.compile(rf"{_QUOTED}|#.*|\S+")
_COMMAS = re.compile(rf"{_QUOTED}|#.*|[^\s,;][^\t,;]*")


def read_adjacency(context: Context, text: str) -> Graph:
    if text.lstrip().startswith(("[", "{")):
        return graph_of_data(context, parse_literal(context, text))
    lines = text.split("\n")
    content = [(number, line) for number, line in enumerate(lines, 1) if line.strip() and not is_comment(line)]
    owners = [_OWNER.match(line) for _, line in content]
    has_colons = bool(owners) and owners[-1] is not None
    # Names may hold spaces only where something else separates them.
    has_spaces = any(" " in match[1].strip() for match in owners if match and match[1][0] not in "\"'")
    pattern = _COMMAS if has_spaces or re.search("[,;]", re.sub(f"{_QUOTED}|#.*", "", text)) else _SPACED
    rows: list[tuple[str, list[str]]] = []
    for (number, line), owner in zip(content, owners, strict=True):
        if has_colons != (owner is not None):
            raise context.error(number, "some lines have a colon after their first vertex, and some have none.")
        rest = line[owner.end() :] if owner else line
        inner = _BRACKETED.fullmatch(rest)
        found = [*(owner.groups() if owner else ()), *pattern.findall(inner[1] if inner else rest)]
        if names := [unquoted(word.strip()) for word in found if not word.startswith("#")]:
            rows.append((names[0], names[1:]))
    stated = stated_direction(top_comments(lines))
    if not rows and stated is None:
        raise context.error(None, "there is no graph in it.")
    return _graph_of_lists(context, rows, stated)


def graph_of_data(context: Context, data: Any) -> Graph:
    """From a dict of lists, or a list of lists."""
    if not isinstance(data, (dict, list)):
        raise context.error(None, "adjacency lists are a dict of lists or a list of lists.")
    rows = list(data.items() if isinstance(data, dict) else enumerate(data))
    for u, row in rows:
        if not isinstance(row, list) or not set(map(type, row)) <= {int, float, str}:
            raise context.error(None, f"the value of {u!r:.40} must be a list of its neighbours.")
    return _graph_of_lists(context, [(str(u), list(map(str, row))) for u, row in rows], None)


def _graph_of_lists(context: Context, rows: list[tuple[str, list[str]]], stated: bool | None) -> Graph:
    """Undirected lists name each edge at both ends, or at one. A mixture is refused."""
    directed = context.direction(stated)
    edges = [(u, v) for u, row in rows for v in row]
    if not directed:
        _check_sides(context, edges, stated)
    return named_graph(context, (u for u, _ in rows), settle_both_ways(context, edges, directed, usual=True), directed)


def _check_sides(context: Context, edges: Pairs[str], stated: bool | None) -> None:
    listed, lone = Counter(edges), unmatched(edges)
    if lone is None:
        if doubled := next((u for (u, v), copies in listed.items() if u == v and copies % 2 == 0), None):
            context.say(None, f"{doubled[:40]!r} lists itself more than once. Each mention was read as a loop.")
    elif context.options.both_ways is None:
        if mutual := next(((u, v) for u, v in listed if u != v and (v, u) in listed), None):
            raise context.error(
                None,
                f"{'-'.join(mutual)[:80]} is listed at both ends, but {'-'.join(lone)[:80]} is not, or not as often. "
                "Choose --directed, or --no-both-ways to make every mention an edge.",
            )
        if stated is None and context.options.directed is None:
            context.say(None, "each edge is listed at one end, and was read as undirected. --directed makes arcs.")


def write_adjacency(graph: Graph) -> Iterator[str]:
    """An undirected edge at one end, as NetworkX writes it."""
    names = list(map(as_word, names_of(graph)))
    yield "# directed\n" if graph.directed else "# undirected\n"
    for u, row in enumerate(graph.adjacency):
        yield " ".join([names[u], *(names[v] for v in row if graph.directed or u <= v)]) + "\n"
