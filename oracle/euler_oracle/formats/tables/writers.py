"""Edge lists, CSV and TSV as we write them."""

import re
from collections.abc import Iterator

from euler_oracle.formats.building import names_of
from euler_oracle.formats.tables.cells import as_word
from euler_oracle.model.graph import Graph

HEADER = ["Source", "Target", "Type"]  # as Gephi reads them
_FORMULA = re.compile(r"'*+(?:[=+@\t\r]|-(?!\d++(?:\.\d++)?$))")


def as_text(name: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula.

    >>> as_text("=1+1"), as_text("-1"), from_text(as_text("'=1+1"))
    ("'=1+1", '-1', "'=1+1")
    """
    return "'" + name if _FORMULA.match(name) else name


def from_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def write_edge_list(graph: Graph) -> Iterator[str]:
    yield "# directed\n" if graph.directed else "# undirected\n"
    if graph.labels is None:
        yield f"{graph.n} {graph.m}\n"
        yield from (f"{u} {v}\n" for u, v in graph.edges())
    else:
        names = list(map(as_word, names_of(graph)))
        yield f"# Nodes: {graph.n} Edges: {graph.m}\n"
        yield from (f"{names[u]} {names[v]}\n" for u, v in graph.edges())


def write_csv(graph: Graph, delimiter: str = ",") -> Iterator[str]:
    names, kind = [as_word(as_text(name)) for name in names_of(graph)], "Directed" if graph.directed else "Undirected"
    yield delimiter.join(HEADER) + "\n"
    yield from (delimiter.join([names[u], names[v], kind]) + "\n" for u, v in graph.edges())


def write_tsv(graph: Graph) -> Iterator[str]:
    return write_csv(graph, "\t")
