"""Edge lists, with or without a first line `n m`."""

from collections.abc import Callable

from euler_oracle.errors import InputError
from euler_oracle.formats.output import PathLike
from euler_oracle.formats.source import name_of, read_text
from euler_oracle.graph import Graph


def read_graph(path: PathLike, *, directed: bool | None = None, note: Callable[[str], None] = print) -> Graph:
    rows, lines = [], read_text(path).splitlines()
    for number, line in enumerate(lines, 1):
        if words := line.partition("#")[0].split():
            if len(words) != 2:
                raise InputError(f"{name_of(path)}:{number}: an edge is two vertices, not {len(words)}.")
            rows.append([int(word) if word.isdecimal() else word for word in words])
    labels: list[object] = []
    if rows and isinstance(n := rows[0][0], int) and rows[0][1] == len(rows) - 1:
        for base in (0, 1):
            if not labels and all(v in range(base, n + base) for row in rows[1:] for v in row):
                note(f"{name_of(path)}: took the first line for the sizes n and m.")
                labels, rows = list(range(base, n + base)), rows[1:]
    numbers = {label: v for v, label in enumerate(labels)}
    edges = [[numbers.setdefault(label, len(numbers)) for label in row] for row in rows]
    plain = Graph.from_edges(edges, len(numbers), bool(directed) or "# directed" in lines)
    return Graph(plain.adjacency, plain.m, plain.directed, list(numbers))
