"""Write a graph in any format that can hold it. What was written is read back to make sure."""

import os
from collections import Counter
from collections.abc import Iterable
from contextlib import ExitStack
from importlib import import_module
from itertools import islice
from pathlib import PurePath

from euler_oracle.formats.building import names_of
from euler_oracle.formats.catalogue import FORMATS, WRITTEN, Format, check_name, format_by_suffix
from euler_oracle.formats.context import Context, Options
from euler_oracle.formats.large.egraph import write_egraph
from euler_oracle.formats.output import PathLike, whole_file
from euler_oracle.formats.source import PACKERS, Note, name_of, normalised, to_stderr
from euler_oracle.model.errors import InputError
from euler_oracle.model.graph import Graph
from euler_oracle.model.text import shown


def format_to_write(path: PathLike, format: str | None) -> str:
    check_name(format, WRITTEN)
    if format is None and os.fspath(path).lower().endswith(".egraph"):
        return "egraph"
    chosen = format or ("edgelist" if os.fspath(path) == "-" else format_by_suffix(path))
    if chosen is None:
        raise InputError(f"The suffix of {name_of(path)} names no format. Choose with --to: {', '.join(WRITTEN)}.")
    return chosen


def write_graph(graph: Graph, path: PathLike, format: str | None = None, *, note: Note = to_stderr) -> None:
    """The suffix gives the format, and a further `.gz`, `.bz2` or `.xz` packs the file.

    Raises `InputError`, and writes nothing, if an edge, a vertex, a label or the direction would be lost.
    """
    name = format_to_write(path, format)
    if name == "egraph":
        return write_egraph(graph, path)
    if name == "edgelist" and graph.labels is None:  # nothing can be lost, so any size can stream
        return _write(path, FORMATS[name].write(graph))
    chosen, names = FORMATS[name], names_of(graph)
    is_shifted = chosen.base is not None and graph.n > 0 and set(names) == set(_numbers(graph.n, 1 - chosen.base))
    if is_shifted or (chosen.base is not None and set(names) == set(_numbers(graph.n, chosen.base))):
        graph, names = _in_rising_order(graph, names), _numbers(graph.n, chosen.base or 0)
    text = "".join(chosen.write(graph))
    if loss := _loss(graph, names, chosen, text):
        raise InputError(f"As {name}, this graph would lose {loss}. Write it as json or egraph.")
    if is_shifted:
        note(f"{name_of(path)}: {name} counts from {chosen.base}, so vertex {1 - int(names[0])} is now {names[0]}.")
    return _write(path, [text])


def _numbers(n: int, base: int) -> list[str]:
    return list(map(str, range(base, base + n)))


def _in_rising_order(graph: Graph, names: list[str]) -> Graph:
    numbers = list(map(int, names))
    if numbers == sorted(numbers):
        return graph
    base = min(numbers)
    return Graph.from_edges([(numbers[u] - base, numbers[v] - base) for u, v in graph.edges()], graph.n, graph.directed)


def _loss(graph: Graph, names: list[str], format: Format, text: str) -> str | None:
    if len(set(names)) < graph.n:
        raise InputError("Two labels are spelled alike, and a text file would merge them. Write it as egraph.")
    try:
        if "\0" in text:
            return "a label that it cannot spell"
        back = format.read(Context("", Options(), lambda _: None), normalised(text.encode().decode()))
    except (InputError, UnicodeError):
        return "its direction" if format.base is not None and graph.directed else "a label that it cannot spell"
    if back.directed != graph.directed:
        return "its direction"
    kept = names_of(back)
    if lost := set(names).difference(kept):
        return f"the vertex {shown(min(lost))}"
    if back.n != graph.n or _edges(back, kept) != _edges(graph, names):
        return "loops or parallel edges" if format.base is not None else "edges, as it cannot spell every label"
    return None


def _edges(graph: Graph, names: list[str]) -> Counter[tuple[str, str]]:
    pairs = ((names[u], names[v]) for u, v in graph.edges())
    return Counter(pairs if graph.directed else ((min(pair), max(pair)) for pair in pairs))


def _write(path: PathLike, pieces: Iterable[str]) -> None:
    with ExitStack() as files:
        stream = files.enter_context(whole_file(path))
        if packer := PACKERS.get(PurePath(path).suffix.lower()):
            stream = files.enter_context(import_module(packer).open(stream, "wb"))
        pieces = iter(pieces)
        while batch := list(islice(pieces, 4096)):
            stream.write("".join(batch).encode())
