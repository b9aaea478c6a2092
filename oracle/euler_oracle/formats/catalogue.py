"""The text formats: their names, their modules, and how a file shows which it is."""

import os
import re
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple

from euler_oracle.formats.context import Context
from euler_oracle.formats.output import PathLike
from euler_oracle.formats.source import PACKERS
from euler_oracle.model.errors import InputError
from euler_oracle.model.graph import Graph
from euler_oracle.model.text import not_one_of


class Format(NamedTuple):
    module: str
    reader: str
    writer: str
    suffixes: str
    signature: str = "(?!)"  # matches the start of a file, below any comments
    base: int | None = None  # where vertices have no names, the number of the first

    def read(self, context: Context, text: str) -> Graph:
        reader: Callable[[Context, str], Graph] = getattr(import_module(f"{__package__}.{self.module}"), self.reader)
        return reader(context, text)

    def write(self, graph: Graph) -> Iterator[str]:
        writer: Callable[[Graph], Iterator[str]] = getattr(import_module(f"{__package__}.{self.module}"), self.writer)
        return writer(graph)


_DOT = r"(?s:/\*.*?\*/\s*)?(?i:(?:strict\s+)?(?:di)?graph)\b\s*+(?:\"[^\"]*+\"|[\w.]*+)\s*+\{"
_GML = r"(?:(?:Creator|Version)\b.*\s*+)*+graph\s*+\["
_DIMACS = r"(?:c(?:[ \t].*)?\n\s*+)*+p[ \t]+[A-Za-z]+[ \t]+\d+[ \t]+\d"
_GRAPH6 = r">>graph6<<|(?:[?-~]++[ \t]*+(?:\n\s*+|\Z))++\Z"
_ADJACENCY = r"(?:[^\n\t:,;]++:(?:[ \t\[].*+)?(?:\n\s*+|\Z)(?:#.*+\s*+)*+){1,50}+(?:\Z|(?=[^\n\t:,;]++:))"

FORMATS = {
    "edgelist": Format("tables.edge_list", "read_edge_list", "write_edge_list", ".txt .edges .edgelist .el"),
    "csv": Format("tables.edge_list", "read_edge_list", "write_csv", ".csv"),
    "tsv": Format("tables.edge_list", "read_edge_list", "write_tsv", ".tsv .tab"),
    "dimacs": Format("graphs.numbered", "read_dimacs", "write_dimacs", ".dimacs .col .clq .gr", _DIMACS, base=1),
    "metis": Format("graphs.numbered", "read_metis", "write_metis", ".metis .graph", base=1),
    "mtx": Format("graphs.matrix_market", "read_matrix_market", "write_matrix_market", ".mtx .mm", base=1),
    "graphml": Format("graphs.graphml", "read_graphml", "write_graphml", ".graphml .xml", r"<(?:\?xml|!|graphml\b)"),
    "gml": Format("graphs.gml", "read_gml", "write_gml", ".gml", _GML),
    "dot": Format("graphs.dot", "read_dot", "write_dot", ".dot .gv", _DOT),
    "pajek": Format("graphs.pajek", "read_pajek", "write_pajek", ".net .paj .pajek", r"(?i:\*(?:vertices|network)\s)"),
    "json": Format("graphs.node_link", "read_json", "write_json", ".json .jsonl", r"\{\s*+[\"'\d}]|\[\s*+[\[({\]]"),
    "adjacency": Format("graphs.adjacency", "read_adjacency", "write_adjacency", ".adjlist .adj", _ADJACENCY),
    "sparse6": Format(
        "graphs.graph6", "read_graph6", "write_sparse6", ".s6 .sparse6", r">>sparse6<<|:[?-~]++$", base=0
    ),
    "graph6": Format("graphs.graph6", "read_graph6", "write_graph6", ".g6 .graph6", _GRAPH6, base=0),
}
SAVED_CASE = Format("tables.edge_list", "read_case", "write_edge_list", "")
TABLES = ("edgelist", "csv", "tsv")
NAMES = (*FORMATS, "egraph")


def check_name(name: str | None) -> None:
    if name is not None and name not in NAMES:
        raise InputError(not_one_of("format", name, NAMES))


def format_by_suffix(path: PathLike) -> str | None:
    name = PurePath(os.fspath(path).lower())
    suffix = PurePath(name.stem).suffix if name.suffix in PACKERS else name.suffix
    return next((key for key, format in FORMATS.items() if suffix in format.suffixes.split()), None)


def guess_format(path: PathLike, text: str) -> str:
    """A clear signature wins over the suffix, and the suffix over a faint one."""
    top, by_suffix = text[: 1 << 16].lstrip(), format_by_suffix(path)
    if top.lower().startswith(("%%matrixmarket", "%matrixmarket")):
        return "mtx"
    top = re.sub(r"\A(?:(?:#|%|//|```).*+\s*+)*+", "", top)
    by_content = next((key for key, format in FORMATS.items() if re.match(format.signature, top, re.MULTILINE)), None)
    if by_content == "graph6" and by_suffix is not None:
        return by_suffix
    if by_content in ("adjacency", "sparse6") and by_suffix not in (None, "edgelist"):
        return by_suffix
    return by_content or by_suffix or "edgelist"
