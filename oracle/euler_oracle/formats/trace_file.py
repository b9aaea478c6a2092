"""Traces: one JSON object a line, so that an implementation in any language can have its invariants checked."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, BinaryIO

from euler_oracle.errors import InputError
from euler_oracle.formats.output import PathLike
from euler_oracle.formats.source import name_of, read_text
from euler_oracle.graph import Graph
from euler_oracle.text import shown
from euler_oracle.trace import Event


class TraceWriter:
    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream

    def skeleton(self, walk: Iterable[Any]) -> None:
        self._write(event="skeleton", walk=list(walk))

    def circuit(self, walk: Iterable[Any]) -> None:
        self._write(event="circuit", walk=list(walk))

    def forest(self, through: int, edges: Iterable[Sequence[Any]]) -> None:
        self._write(event="forest", through=through, edges=list(edges))

    def _write(self, **event: Any) -> None:
        self._stream.write(json.dumps(event).encode() + b"\n")


def read_trace(path: PathLike, graph: Graph) -> Iterator[Event]:
    """A last line that breaks off is left out: the trace was cut short, which is for the checker to say."""
    lines = read_text(path).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            record = json.loads(line)
        except (ValueError, RecursionError):
            if number == len(lines) and '{"event"'.startswith(line.replace(" ", "")[:8]):
                return
            record = None
        try:
            yield Event(number, *_parsed(record, graph))
        except ValueError as error:
            raise InputError(f"{name_of(path)}:{number}: this is not a trace: {error}.") from None


def _parsed(record: Any, graph: Graph) -> tuple[str, tuple[Any, ...]]:
    def label(value: Any) -> Any:
        """A program writes 7 for the vertex that a text file calls 7, whether or not we took that for a name."""
        return str(value) if graph.labels is not None and graph.number(value) is None else value

    if not isinstance(record, dict):
        raise ValueError("the line is not a JSON object")
    name = record.get("event")
    if name in ("skeleton", "circuit"):
        if not isinstance(walk := record.get("walk"), list) or not set(map(type, walk)) <= {int, str}:
            raise ValueError(f'a {name} event needs "walk", a list of vertices')
        return name, (walk if graph.labels is None else list(map(label, walk)),)
    if name != "forest":
        raise ValueError(f'"event" is {shown(name)}, not skeleton, circuit or forest')
    through, edges = record.get("through"), record.get("edges")
    if type(through) is not int or not isinstance(edges, list):
        raise ValueError('a forest event needs "through", an integer, and "edges", a list')
    if not all(isinstance(edge, list) and len(edge) == 3 and type(edge[2]) is int for edge in edges):
        raise ValueError("a forest edge is [u, v, copies]")
    return name, (through, [(label(u), label(v), copies) for u, v, copies in edges])
