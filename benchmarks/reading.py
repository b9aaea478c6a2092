"""Each reader on a million edges, beside igraph's C library; and opening an `.egraph`, beside `verify`."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

import euler_oracle as eo
from benchmarks.common import best_of, print_table, shuffled_walk
from euler_oracle.formats.catalogue import FORMATS
from euler_oracle.formats.large.egraph import write_egraph
from euler_oracle.formats.runs.walks import write_walk

N, M, ROUNDS = 10**5, 10**6, 3
DENSE_N = 2000  # half of all pairs are edges
MAPPED = [(10**5, 10**7), (2 * 10**6, 10**7)]

OURS = """import sys, time, numpy
from euler_oracle import read_graph
began = time.process_time()
graph = read_graph(sys.argv[1], note=len)
print(time.process_time() - began, graph.m)"""
SCIPY = """import sys, time
from scipy.io import mmread
began = time.process_time()
matrix = mmread(sys.argv[1]).tocsr()
print(time.process_time() - began, int(matrix.sum() + matrix.diagonal().sum()) // 2)"""

# Our file, and the format and the file that the peer reads. Where igraph lacks a format, it gets the nearest one.
ROWS = {
    "edge list": ("g.txt", "edgelist", "g.txt"),
    "edge list, weights": ("weights.txt", "ncol", "weights.txt"),
    "edge list, names": ("names.txt", "ncol", "names.txt"),
    "CSV, names": ("g.csv", "ncol", "names.txt"),
    "adjacency lists": ("g.adjlist", "ncol", "names.txt"),
    "arrow lists": ("arrows.txt", "ncol", "names.txt"),
    "matrix": ("matrix.txt", "ncol", "dense.txt"),
    "graph6": ("g.g6", "ncol", "dense.txt"),
    "sparse6": ("g.s6", "edgelist", "g.txt"),
    "DIMACS": ("g.dimacs", "dimacs", "g.dimacs"),
    "METIS": ("g.metis", "dimacs", "g.dimacs"),
    "Matrix Market": ("g.mtx", "dimacs", "g.dimacs"),
    "Matrix Market, SciPy": ("g.mtx", "scipy", "g.mtx"),
    "Pajek": ("g.net", "pajek", "g.net"),
    "GML": ("g.gml", "gml", "g.gml"),
    "GraphML": ("g.graphml", "graphml", "g.graphml"),
    "DOT": ("g.dot", "gml", "g.gml"),
    "JSON": ("g.json", "gml", "g.gml"),
}


class Run(NamedTuple):
    seconds: float
    megabytes: float


def write_files(folder: Path) -> None:
    case = shuffled_walk(N, M)
    plain = eo.Graph.from_edges(case.edge_array, N)
    named = replace(plain, labels=[f"v{v}" for v in range(N)])
    for name, line in {"g.txt": "{} {}\n", "weights.txt": "{} {} 0.25\n", "names.txt": "v{} v{}\n"}.items():
        (folder / name).write_text("".join(line.format(u, v) for u, v in case.edge_array.tolist()))
    for format in ("csv", "adjacency", "dimacs", "metis", "mtx", "pajek", "gml", "graphml", "dot", "json", "sparse6"):
        writer = FORMATS[format]
        (folder / f"g{writer.suffixes.split()[0]}").write_text("".join(writer.write(plain if writer.base else named)))
    heads: list[list[str]] = [[] for _ in range(N)]
    for u, v in case.edge_array.tolist():
        heads[u].append(f"v{v}")
    (folder / "arrows.txt").write_text("".join(f"v{u} -> {','.join(row)}\n" for u, row in enumerate(heads) if row))
    write_dense_files(folder)


def write_dense_files(folder: Path) -> None:
    """These formats take room for each pair of vertices, and hold no parallel edges."""
    pairs = np.stack(np.triu_indices(DENSE_N, 1), axis=1)
    edges = np.random.default_rng(0).permutation(pairs)[:M]
    matrix = np.zeros((DENSE_N, DENSE_N), int)
    matrix[edges[:, 0], edges[:, 1]] = 1
    np.savetxt(folder / "matrix.txt", matrix + matrix.T, "%d")
    np.savetxt(folder / "dense.txt", edges, "%d")
    (folder / "g.g6").write_text("".join(FORMATS["graph6"].write(eo.Graph.from_edges(edges, DENSE_N))))


def build_peer(folder: Path) -> Path:
    flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "igraph"], text=True).split()
    source = Path(__file__).with_name("read_with_igraph.cpp")
    subprocess.run(["g++", "-O3", source, "-o", folder / "igraph", *flags], check=True)
    return folder / "igraph"


def run(*command: str | Path) -> Run:
    """The CPU time of the call that reads, and the peak memory of its whole process."""
    # A small parent, as a child starts with the peak of the process that it was forked from.
    parent = "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], check=True)\n"
    parent += "print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    seconds, edges, kilobytes = subprocess.check_output([sys.executable, "-S", "-c", parent, *command]).split()
    assert int(edges) == M, command
    return Run(float(seconds), int(kilobytes) / 1000)


def reader_rows(folder: Path) -> Iterator[list[str]]:
    igraph = build_peer(folder)
    for title, (ours, format, theirs) in ROWS.items():
        peer = [sys.executable, "-c", SCIPY] if format == "scipy" else [igraph, format]
        turns = [(run(sys.executable, "-c", OURS, folder / ours), run(*peer, folder / theirs)) for _ in range(ROUNDS)]
        we, they = map(min, zip(*turns, strict=True))
        times = [f"{we.seconds:.2f}", f"{they.seconds:.2f}", f"{we.seconds / they.seconds:.1f}"]
        sizes = [f"{we.megabytes:.0f}", f"{they.megabytes:.0f}", f"{we.megabytes / they.megabytes:.1f}"]
        yield [title, format, *times, *sizes]


def mapped_row(folder: Path, n: int, m: int) -> list[str]:
    graph, path, tour = eo.Graph.from_edges(shuffled_walk(n, m).edge_array, n), folder / "g.egraph", folder / "tour.txt"
    write_egraph(graph, path)
    with tour.open("wb") as stream:
        list(write_walk(stream, eo.tour(graph)))

    def opening() -> float:
        return float(subprocess.check_output([sys.executable, "-c", OURS, path]).split()[0])

    def verifying() -> float:
        began = sum(os.times()[2:4])
        subprocess.check_output([sys.executable, "-m", "euler_oracle", "verify", path, tour])
        return sum(os.times()[2:4]) - began

    opened, verified = best_of(ROUNDS, opening, verifying)
    return [f"{n:,}", f"{m:,}", f"{opened:.2f}", f"{verified:.2f}", f"{opened / verified:.2f}"]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        write_files(folder := Path(name))
        print_table(["format", "peer", "s", "peer's s", "ratio", "MB", "peer's MB", "ratio"], reader_rows(folder))
        print()
        heading = ["n", "m", "s to open", "s for `verify`", "ratio"]
        print_table(heading, (mapped_row(folder, n, m) for n, m in MAPPED))
