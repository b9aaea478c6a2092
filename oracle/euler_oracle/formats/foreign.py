"""Formats that we do not read. Taken for an edge list, some would give a graph, and the wrong one."""

import os
import re
from pathlib import PurePath

from euler_oracle.formats.output import PathLike

# The suffixes of each, and how its text begins.
_TEXTS = {
    "GEXF": (".gexf", r"(?s:<.*?)?<gexf\b"),
    "XGMML": (".xgmml", r"(?s:<.*?)www\.cs\.rpi\.edu/XGMML"),
    "UCINET DL": (".dl", r"(?i:dl\b[\s,]*+(?:n[rcm]?\s*+=|n\s++\d|format\b))"),
    "LEDA": (".gw .leda", r"(?:#.*\n)*+LEDA\.GRAPH"),
    "LGL": (".lgl", r"# \S++\n(?:.*+\n){0,200}?([^\s#]++)(?: [-\d.e]++)?\n(?:.*+\n){0,200}?# \1\n"),
    "Trivial Graph Format": (".tgf", r"(?:\d++(?: ++[^\d\s].*+)?\n)++#\n"),
    "GDF": (".gdf", r"(?i:nodedef>)"),
    "Tulip": (".tlp", r"\(tlp\b"),
    "GraphStream DGS": (".dgs", r"DGS00\d"),
    "SteinLib": (".stp", r"(?i:33d32945|section\s++(?:comment|graph)\b)"),
    "TSPLIB": (".tsp .atsp .hcp", r"(?:[A-Z_]++\s*+:.*+\s++)++[A-Z_]+_SECTION"),
    "Harwell-Boeing": (".rb .hb .rua .rsa", r".*\n[ \d]++\n(?i:[rcpi][suhzr][ae])\s[ \d]++\n\s*+\("),
    "Netdraw VNA": (".vna", r"(?i:\*(?:node|tie) data)"),
    "Mermaid": (".mmd", r"(?:```\w*\n)?(?:graph|flowchart) ++(?:TD|TB|BT|LR|RL)\b[^\[({|&]*+[\[({|&]"),
    "YAML": (".yaml .yml", r"(?:---\n)?(?:\w++:.*+\s++)*?\w++:\n *+- "),
}
_BINARIES = {
    b"\x93NUMPY": "a NumPy array",
    b"\x80\x02": "a Python pickle",
    b"\x80\x03": "a Python pickle",
    b"\x80\x04": "a Python pickle",
    b"\x80\x05": "a Python pickle",
    b"PAR1\x15": "Parquet",
    b"ARROW1\0": "Arrow",
    b"SQLite format 3\0": "an SQLite database",
    b"\x89HDF": "HDF5",
    b"MATLAB 5.0": "a MATLAB file",
    b"\xe2\x9b\xbe gt": "a graph-tool file",
    b"\x28\xb5\x2f\xfd": "packed with Zstandard",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"%PDF-": "a PDF",
}


def foreign_text(top: str) -> str | None:
    return next((name for name, (_, signature) in _TEXTS.items() if re.match(signature, top[:4000])), None)


def foreign_suffix(path: PathLike) -> str | None:
    suffix = PurePath(os.fspath(path).lower()).suffix
    return next((name for name, (suffixes, _) in _TEXTS.items() if suffix in suffixes.split()), None)


def foreign_binary(data: bytes) -> str | None:
    return next((name for mark, name in _BINARIES.items() if data.startswith(mark)), None)
