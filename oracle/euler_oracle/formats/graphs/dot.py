"""Graphviz's DOT, with subgraphs, chains and ports. Of the attributes, only `key` matters."""

import re
from collections.abc import Iterator
from itertools import chain, pairwise, product
from operator import methodcaller

from euler_oracle.formats.building import named_graph, names_of
from euler_oracle.formats.context import Context
from euler_oracle.formats.edges import Edges, settle_both_ways
from euler_oracle.formats.graphs.tokens import Tokens, run_of
from euler_oracle.model.graph import Graph
from euler_oracle.model.text import counted

_NAME = r'"(?:[^"\\]|\\[\s\S])*+"|-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?)(?!\w)|(?:\w|[^\x00-\x7f\s])++'
_TOKEN = re.compile(rf"(?:\s++|(?:#|//).*+|/\*[\s\S]*?\*/)*+(--|->|{_NAME}|\S|)")
_IS_NAME = re.compile(_NAME).fullmatch

# Edges as programs write them are matched whole, which is many times faster than token by token.
_PLAIN_NAME = r'("[^"\\]*+"|(?!(?i:graph|node|edge|subgraph)\b)[A-Za-z0-9_]++)'
_PLAIN_ATTRIBUTES = r'(?:\[(?:[\s,]*+(?!key\b)\w++=(?:"[^"\\]*+"|[\w.]++))*+\s*+\])?'
_PLAIN_EDGE = {
    directed: re.compile(rf"{_PLAIN_NAME} *+{link} *+{_PLAIN_NAME} *+{_PLAIN_ATTRIBUTES};\s*+")
    for directed, link in ((False, "--"), (True, "->"))
}


def read_dot(context: Context, text: str) -> Graph:
    tokens, graphs = Tokens(context, text, _TOKEN), []
    while tokens.next:
        graphs.append(_Parser(tokens))
    parsed = context.choose(graphs)
    edges = parsed.edges
    if parsed.repeats:
        context.say(None, f"merged {counted(parsed.repeats, 'edge')} whose ends and `key` were given before.")
    if parsed.is_strict:
        firsts: dict[object, tuple[str, str]] = {}
        for edge in edges:
            firsts.setdefault(edge if parsed.directed else frozenset(edge), edge)
        if merged := len(edges) - len(firsts):
            context.say(None, f"`strict` merges {counted(merged, 'repeated edge')}. Delete that word to keep them.")
        edges = Edges(firsts.values())
    directed = context.direction(parsed.directed)
    if context.options.both_ways:
        edges = settle_both_ways(context, edges, directed)
    return named_graph(context, parsed.vertices, edges, directed)


class _Parser:
    """Reads one graph. Each method is a rule of the grammar, and returns the vertices that it met."""

    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.edges: Edges[str] = Edges()
        self.repeats = 0  # of an edge with a key
        self._keyed: set[tuple[object, str]] = set()
        self._scope: tuple[str | int, ...] = ()  # the subgraphs that are open: a name holds only within its parent
        self._subgraphs: dict[tuple[str | int, ...], dict[str, None]] = {}
        self.is_strict = tokens.skip("strict")
        self.directed = tokens.skip("digraph")
        if not self.directed:
            tokens.expect("graph")
        if tokens.next != "{":
            self._name()
        self.vertices = self._block(0)
        tokens.skip(";")

    def _block(self, depth: int) -> dict[str, None]:
        tokens = self.tokens
        tokens.check_depth(depth)
        tokens.expect("{")
        vertices: dict[str, None] = {}
        while not tokens.skip("}"):
            if plain := run_of(_PLAIN_EDGE[self.directed], tokens.text, tokens.start):
                ends = list(map(methodcaller("strip", '"'), chain.from_iterable(map(re.Match.groups, plain))))
                tokens.context.make_room(tokens.line, len(self.edges) + len(plain))
                self.edges.extend(ends)
                vertices.update(dict.fromkeys(ends))
                tokens.resume(plain[-1].end())
            elif tokens.skip("graph", "node", "edge"):
                self._attributes()
            elif not tokens.skip(";"):
                vertices.update(dict.fromkeys(self._statement(depth)))
        return vertices

    def _statement(self, depth: int) -> list[str]:
        tokens = self.tokens
        groups = [self._group(depth)]
        if tokens.skip("="):
            self._name()
            return []
        while tokens.skip("->" if self.directed else "--"):
            groups.append(self._group(depth))
        if tokens.next in ("--", "->"):
            raise tokens.error("a graph has `--` and a digraph has `->`.")
        key = self._attributes().get("key")
        for tails, heads in pairwise(groups):
            tokens.context.make_room(tokens.line, len(self.edges) + len(tails) * len(heads))
            edges = (edge for edge in product(tails, heads) if key is None or self._is_new(edge, key))
            self.edges.extend(chain.from_iterable(edges))
        return [name for group in groups for name in group]

    def _is_new(self, edge: tuple[str, str], key: str) -> bool:
        """For Graphviz, two edges with the same ends and the same key are one."""
        identity = (edge if self.directed else frozenset(edge), key)
        is_new = identity not in self._keyed
        self._keyed.add(identity)
        self.repeats += not is_new
        return is_new

    def _subgraph(self, name: str | int, depth: int) -> list[str]:
        """One that is opened again keeps its vertices."""
        self._scope += (name,)
        vertices = self._subgraphs.setdefault(self._scope, {})
        vertices.update(self._block(depth + 1) if self.tokens.next == "{" else {})
        self._scope = self._scope[:-1]
        return list(vertices)

    def _group(self, depth: int) -> list[str]:
        tokens = self.tokens
        if tokens.skip("subgraph") and tokens.next != "{":
            return self._subgraph(self._name(), depth)
        if tokens.next == "{":
            return self._subgraph(tokens.start, depth)
        names: list[str] = []
        while not names or tokens.skip(","):
            names.append(self._name())
            while tokens.skip(":"):  # a port is a place on the vertex
                self._name()
        return names

    def _attributes(self) -> dict[str, str]:
        tokens, attributes, name = self.tokens, {}, ""
        while tokens.skip("["):
            while not tokens.skip("]"):
                if tokens.skip("="):
                    attributes[name] = self._name()
                elif not tokens.skip(",", ";"):
                    name = self._name()
        return attributes

    def _name(self) -> str:
        tokens = self.tokens
        if tokens.next == "<":
            return self._html()
        if not _IS_NAME(tokens.next):
            raise tokens.unexpected("a name")
        if not tokens.next.startswith('"'):
            return tokens.take()
        parts = [tokens.take()[1:-1]]
        while tokens.skip("+"):
            parts.append(tokens.take()[1:-1])
        return re.sub(r"\\[\s\S]", lambda pair: {'\\"': '"', "\\\n": ""}.get(pair[0], pair[0]), "".join(parts))

    def _html(self) -> str:
        tokens, depth = self.tokens, 0
        for bracket in re.compile("[<>]").finditer(tokens.text, tokens.start):
            depth += 1 if bracket[0] == "<" else -1
            if depth == 0:
                name = tokens.text[tokens.start + 1 : bracket.start()]
                tokens.resume(bracket.end())
                return name
        raise tokens.error("this `<` is not closed.")


def write_dot(graph: Graph) -> Iterator[str]:
    names = ['"' + name.replace('"', '\\"') + '"' for name in names_of(graph)]
    kind, link = ("digraph", "->") if graph.directed else ("graph", "--")
    yield kind + " {\n"
    yield from (f"  {name};\n" for name in names)
    yield from (f"  {names[u]} {link} {names[v]};\n" for u, v in graph.edges())
    yield "}\n"
