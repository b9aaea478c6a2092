"""GML. NetworkX's reader refuses parallel edges without `multigraph 1`, and nodes without labels."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from euler_oracle.formats.building import Declared, names_of
from euler_oracle.formats.context import Context
from euler_oracle.formats.graphs.tokens import Tokens
from euler_oracle.model.graph import Graph

_TOKEN = re.compile(r'(?:\s++|#.*+)*+("[^"]*+"|[^\s\[\]"]++|\S|)')
_ENTITY = re.compile(r"&(?:#([0-9]{1,6})|#x[0-9a-fA-F]{1,6}|\w{1,30});")


class Entry(NamedTuple):
    line: int
    key: str
    text: str | None
    entries: list["Entry"]


def read_gml(context: Context, text: str) -> Graph:
    tokens = Tokens(context, text, _TOKEN)
    graph = context.choose([entry for entry in _entries(tokens, 0) if entry.key == "graph" and entry.text is None])
    stated = _field(context, graph, "directed")
    declared = Declared(context, None if stated is None else stated.lower() not in ("0", "false"))
    for entry in graph.entries:
        if entry.key == "node":
            declared.vertex(entry.line, _field(context, entry, "id"), _field(context, entry, "label"))
        elif entry.key == "edge":
            declared.edge(entry.line, _field(context, entry, "source"), _field(context, entry, "target"))
    return declared.graph()


def _entries(tokens: Tokens, depth: int) -> list[Entry]:
    tokens.check_depth(depth)
    entries = []
    while not (tokens.skip("]") if depth else tokens.next == ""):
        if not tokens.next[:1].isidentifier():
            raise tokens.unexpected("a key")
        line, key = tokens.line, tokens.take().lower()
        if key in ("node", "edge") and depth == 0:
            raise tokens.error(f"this {key} is outside any graph.")
        if tokens.skip("["):
            entries.append(Entry(line, key, None, _entries(tokens, depth + 1)))
        elif tokens.next in ("]", '"'):
            raise tokens.unexpected("a value")
        else:
            entries.append(Entry(line, key, _ENTITY.sub(_character, tokens.take().strip('"')), []))
    return entries


def _character(entity: re.Match[str]) -> str:
    code = int(entity[1] or 0)
    return chr(code) if 0 < code < 0xD800 else html.unescape(entity[0])


def _field(context: Context, entry: Entry, key: str) -> str | None:
    values = [inner.text for inner in entry.entries if inner.key == key]
    if len(values) > 1:
        raise context.error(entry.line, f"this {entry.key} has more than one {key}.")
    return values[0] if values else None


def write_gml(graph: Graph) -> Iterator[str]:
    yield f"graph [\n  directed {graph.directed:d}\n  multigraph 1\n"
    for v, name in enumerate(names_of(graph)):
        label = re.sub('[^ -~]|["&]', lambda match: f"&#{ord(match[0])};", name)
        yield f'  node [ id {v} label "{label}" ]\n'
    yield from (f"  edge [ source {u} target {v} ]\n" for u, v in graph.edges())
    yield "]\n"
