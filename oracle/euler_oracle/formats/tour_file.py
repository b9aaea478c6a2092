"""Files that hold an answer."""

from collections.abc import Hashable

from euler_oracle.formats.output import PathLike
from euler_oracle.formats.source import read_text
from euler_oracle.graph import Graph


def label_of(graph: Graph, word: str) -> Hashable:
    return int(word) if graph.number(word) is None and word.isdecimal() else word


def read_tour(path: PathLike, graph: Graph) -> list[Hashable] | None:
    words = read_text(path).split()
    return None if words == ["IMPOSSIBLE"] else [label_of(graph, word) for word in words]
