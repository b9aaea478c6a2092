"""From names and pairs to a `Graph`, in the same way for every format."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import TypeVar

from euler_oracle.formats.context import Context
from euler_oracle.model.graph import Graph
from euler_oracle.model.text import counted

Name = TypeVar("Name", str, int)
Pairs = list[tuple[Name, Name]]

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_SPREADSHEET_NUMBER = re.compile(r"\d(?:[.,]\d+)?[eE]\+\d+|\d{1,3}(?:[,\s]\d{3})+|\d+\.0")
_FLAT_FROM = 50_000  # vertices and edges; a smaller graph is not worth importing NumPy


def label_from(name: str) -> int | str:
    """
    >>> label_from("7"), label_from("007")
    (7, '007')
    """
    return int(name) if INTEGER.fullmatch(name) else name


def named_graph(context: Context, vertices: Iterable[str], edges: Pairs[str], directed: bool) -> Graph:
    """Integers are numbered in rising order, and other names in order of appearance."""
    names = list(dict.fromkeys(chain(vertices, chain.from_iterable(edges))))
    if all(map(INTEGER.fullmatch, names)):
        names.sort(key=int)
    else:
        _point_out_lookalikes(context, names)
    numbers = {name: v for v, name in enumerate(names)}
    return _graph([(numbers[u], numbers[v]) for u, v in edges], list(map(label_from, names)), directed)


def numbered_graph(n: int, base: int, edges: Pairs[int], directed: bool) -> Graph:
    """The vertices are `base` to `base + n - 1`."""
    return _graph([(u - base, v - base) for u, v in edges] if base else edges, range(base, base + n), directed)


def _graph(edges: Pairs[int], labels: Sequence[Hashable], directed: bool) -> Graph:
    n = len(labels)
    if n + len(edges) < _FLAT_FROM:
        graph, labels = Graph.from_edges(edges, n, directed), list(labels)
    else:
        import numpy as np

        from euler_oracle.model.arrays import FlatRows

        ends = np.fromiter(chain.from_iterable(edges), np.int32, 2 * len(edges)).reshape(-1, 2)
        graph = Graph(FlatRows.from_edges(n, ends, directed), len(edges), directed)
    is_plain = labels == range(n) or all(label == v for v, label in enumerate(labels))
    return graph if is_plain else replace(graph, labels=labels)


def _point_out_lookalikes(context: Context, names: list[str]) -> None:
    """Names are never altered, so say where a spreadsheet or a typist may have split a vertex in two."""
    seen: dict[str, str] = {}
    for name in names:
        look = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
        if number := re.fullmatch(r"\+?([0-9]+)(?:[.,]0*)?", look):
            look = number[1].lstrip("0") or "0"
        if seen.setdefault(look, name) != name:
            context.say(None, f"{seen[look][:40]!r} and {name[:40]!r} look alike, and were kept as two vertices.")
            return
    words = [name for name in names if not INTEGER.fullmatch(name)]
    odd = next(filter(_SPREADSHEET_NUMBER.fullmatch, words), words[0] if 2 * len(words) < len(names) else None)
    if odd is not None:
        context.say(None, f"{odd[:40]!r} is not a plain integer, so it was kept as a name, just as it is spelled.")


class Declared:
    """Collects a graph from a format that declares each vertex and each edge."""

    def __init__(self, context: Context, directed: bool | None) -> None:
        self.context, self.directed = context, directed
        self.labels: dict[str, str | None] = {}
        self.edges: Pairs[str] = []
        self.kinds: dict[bool, int] = {}

    def vertex(self, line: int | None, name: str | None, label: str | None = None) -> None:
        if name is None:
            raise self.context.error(line, f"node {len(self.labels) + 1:,} has no id.")
        if name in self.labels:
            raise self.context.error(line, f"two nodes have the id {name[:40]!r}.")
        self.labels[name] = label

    def edge(self, line: int | None, u: str | None, v: str | None, directed: bool | None = None) -> None:
        if u is None or v is None:
            raise self.context.error(line, f"edge {len(self.edges) + 1:,} lacks its source or its target.")
        self.edges.append((u, v))
        if directed is not None:
            self.kinds.setdefault(directed, line or 1)

    def graph(self) -> Graph:
        """Labels take the place of ids if they tell all vertices apart."""
        context, ids = self.context, list(dict.fromkeys(chain(self.labels, *self.edges)))
        if self.labels and len(ids) > len(self.labels):
            context.say(None, f"an edge ends at {ids[len(self.labels)][:40]!r}, which is no node. It was added.")
        names = {name: name if (label := self.labels.get(name)) is None else label for name in ids}
        if len(set(names.values())) < len(ids):
            context.say(None, "two vertices share a label, so all are called by their ids.")
            names = dict(zip(ids, ids, strict=True))
        edges = [(names[u], names[v]) for u, v in self.edges]
        directed = context.common_direction(self.kinds, self.directed)
        if context.options.both_ways:
            edges = settle_both_ways(context, edges, directed)
        return named_graph(context, names.values(), edges, directed)


def unmatched(edges: Pairs[Name]) -> tuple[Name, Name] | None:
    """A pair that is listed more often than its reverse."""
    listed = Counter(edges)
    return next(((u, v) for (u, v), copies in listed.items() if copies > listed[v, u]), None)


def should_fold(context: Context, mirrored: bool, rows: int, loops: int, promised: int | None, usual: bool) -> bool:
    """Whether `u v` and `v u` are one undirected edge.

    `mirrored` says that each of the `rows` has its reverse, `promised` is the file's own count of its
    edges, and `usual` is the custom of the format.
    """
    asked, folded = context.options.both_ways, (rows + loops) // 2
    if asked and not mirrored:
        raise context.error(None, "not every edge is listed both ways. Leave out --both-ways.")
    if asked is not None or not mirrored or rows == loops:
        return bool(asked)
    if usual or promised == folded:
        context.say(
            None,
            f"every edge is listed both ways, so each pair was read as one edge: {counted(folded, 'edge')}. "
            f"--no-both-ways keeps all {rows:,}.",
        )
        return True
    context.say(
        None,
        f"every edge is listed both ways. All {rows:,} were kept, which makes every degree even. "
        f"--both-ways reads each pair as one edge: {counted(folded, 'edge')}.",
    )
    return False


def settle_both_ways(
    context: Context, edges: Pairs[Name], directed: bool, promised: int | None = None, usual: bool = False
) -> Pairs[Name]:
    if directed:
        return edges
    loops = sum(u == v for u, v in edges)
    if not should_fold(context, unmatched(edges) is None, len(edges), loops, promised, usual):
        return edges
    # Shorter first, so that integers compare alike as text and as numbers.
    return [(u, v) for u, v in edges if (len(str(u)), u) <= (len(str(v)), v)]


def names_of(graph: Graph) -> list[str]:
    return [str(graph.label(v)) for v in range(graph.n)]
