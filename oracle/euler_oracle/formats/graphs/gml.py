"""GML. NetworkX's reader refuses parallel edges without `multigraph 1`, and nodes without labels."""

import html
import re
from collections.abc import Iterator
from itertools import chain

from euler_oracle.formats.building import Declared, names_of
from euler_oracle.formats.context import Context
from euler_oracle.formats.graphs.tokens import Tokens, run_of
from euler_oracle.model.graph import Graph

_TOKEN = re.compile(r'(?:\s++|#.*+)*+("[^"]*+"|[^\s\[\]"]++|\S|)')
_ENTITY = re.compile(r"&(?:#([0-9]{1,6})|#x[0-9a-fA-F]{1,6}|\w{1,30});")

# Nodes and edges as programs write them are matched whole, which is many times faster than token by token.
_OTHERS = r'(?:(?!(?i:source|target|id|label)\s)[A-Za-z_]\w*+\s++(?:"[^"]*+"|[-+\w.]++)\s++)*+'
_NAMING = r'(?:(?:id\s++\d++|label\s++"[^"]*+")\s++)*+'
_EDGE = re.compile(rf"edge\s*+\[\s*+{_NAMING}source\s++(\d++)\s++target\s++(\d++)\s*+{_NAMING}{_OTHERS}\]\s*+")
_NODE = re.compile(rf'node\s*+\[\s*+id\s++(\d++)\s++(?:label\s++"([^"&]*+)"\s++)?{_OTHERS}\]\s*+')

Fields = dict[str, list[str | None]]  # None stands for a list


def read_gml(context: Context, text: str) -> Graph:
    tokens, graphs = Tokens(context, text, _TOKEN), list[Declared]()
    while tokens.next:
        if (key := _key(tokens)) in ("node", "edge"):
            raise tokens.error(f"this {key} is outside any graph.")
        if key == "graph" and tokens.skip("["):
            graphs.append(_graph(tokens, is_wanted=len(graphs) + 1 == (context.options.graph or 1)))
        else:
            _value(tokens, 0)
    return context.choose(graphs).graph()


def _graph(tokens: Tokens, is_wanted: bool) -> Declared:
    """Of a graph that is not wanted, only the brackets must be right."""
    context, top = tokens.context, tokens.line
    declared, own = Declared(context, None), Fields()
    while True:
        _usual_entries(tokens, declared)
        if tokens.skip("]"):
            break
        line, key = tokens.line, _key(tokens)
        if key not in ("node", "edge") or not is_wanted:
            own.setdefault(key, []).append(_value(tokens, 1))
            continue
        fields = _fields(tokens, 2) if tokens.skip("[") else {"": [_value(tokens, 1)]}
        names = ("id", "label") if key == "node" else ("source", "target")
        first, second = (_field(context, line, key, fields, name) for name in names)
        if key == "node":
            declared.vertex(line, first, second)
        else:
            declared.edge(line, first, second)
    stated = _field(context, top, "graph", own, "directed") if is_wanted else None
    declared.directed = None if stated is None else stated.lower() not in ("0", "false")
    return declared


def _usual_entries(tokens: Tokens, declared: Declared) -> None:
    text, at = tokens.text, tokens.start
    while (node := _NODE.match(text, at)) and node[1] not in declared.labels:
        declared.labels[node[1]], at = node[2], node.end()
    while edges := run_of(_EDGE, text, at):
        declared.edges.extend(chain.from_iterable(map(re.Match.groups, edges)))
        at = edges[-1].end()
    tokens.resume(at)


def _key(tokens: Tokens) -> str:
    if not tokens.next[:1].isidentifier():
        raise tokens.unexpected("a key")
    return tokens.take().lower()


def _value(tokens: Tokens, depth: int) -> str | None:
    if tokens.skip("["):
        _fields(tokens, depth + 1)
        return None
    if tokens.next in ("]", '"'):
        raise tokens.unexpected("a value")
    return _ENTITY.sub(_character, tokens.take().strip('"'))


def _fields(tokens: Tokens, depth: int) -> Fields:
    tokens.check_depth(depth)
    fields = Fields()
    while not tokens.skip("]"):
        fields.setdefault(_key(tokens), []).append(_value(tokens, depth))
    return fields


def _character(entity: re.Match[str]) -> str:
    code = int(entity[1] or 0)
    return chr(code) if 0 < code < 0xD800 else html.unescape(entity[0])


def _field(context: Context, line: int, what: str, fields: Fields, key: str) -> str | None:
    values = fields.get(key, [None])
    if len(values) > 1:
        raise context.error(line, f"this {what} has more than one {key}.")
    return values[0]


def write_gml(graph: Graph) -> Iterator[str]:
    yield f"graph [\n  directed {graph.directed:d}\n  multigraph 1\n"
    for v, name in enumerate(names_of(graph)):
        label = re.sub('[^ -~]|["&]', lambda match: f"&#{ord(match[0])};", name)
        yield f'  node [ id {v} label "{label}" ]\n'
    yield from (f"  edge [ source {u} target {v} ]\n" for u, v in graph.edges())
    yield "]\n"
