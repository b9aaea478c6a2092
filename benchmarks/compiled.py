"""The compiled path beside classical Hierholzer in C++, igraph's C library and NetworkX."""

import ctypes
import subprocess
from collections import deque
from collections.abc import Callable
from pathlib import Path

import networkx as nx
import numpy as np

import euler_oracle as eo
from benchmarks.common import best_of, peak_bytes, print_table, shuffled_walk, timed
from euler_generators import Case

BUILD = Path("build")
SIZES = [(200, 10**7), (5000, 10**7), (10**5, 10**7), (2 * 10**6, 4 * 10**6)]
SCALE = 100  # igraph and NetworkX get graphs with this many times fewer edges, as both rescan long rows
NAMES = ["euler-oracle", "C++", "igraph", "NetworkX"]


def build_peers() -> ctypes.CDLL:
    BUILD.mkdir(exist_ok=True)
    igraph = subprocess.run(
        ["pkg-config", "--cflags", "--libs", "igraph"], stdout=subprocess.PIPE, text=True, check=True
    )
    source, library = Path(__file__).with_name("peers.cpp"), BUILD / "peers.so"
    flags = ["-O3", "-march=native", "-shared", "-fPIC", *igraph.stdout.split()]
    subprocess.run(["g++", source, "-o", library, *flags], check=True)
    return ctypes.CDLL(str(library.resolve()))


def timers(peers: ctypes.CDLL, case: Case, peer: str) -> tuple[Callable[[], float], Callable[[], float]]:
    """For our compiled path and for the peer. Each is run once here, and its tour is verified."""
    ends, tour = case.edge_array.astype(np.int32), np.zeros(case.m + 1, np.int32)
    graph, function = eo.Graph.from_edges(ends, case.n, case.directed), peers[peer]
    function.restype = ctypes.c_double

    def ours() -> None:
        done = 0
        for chunk in eo.tour(graph, compiled=True).chunks():  # stored, as the peers store theirs
            tour[done : done + len(chunk)] = chunk
            done += len(chunk)

    pair = timed(ours), lambda: function(case.n, ctypes.c_int64(case.m), ends.ctypes, case.directed, tour.ctypes)
    for timer in pair:
        timer()
        eo.assert_tour(graph, tour)
    return pair


def measure(peers: ctypes.CDLL, n: int, m: int, directed: bool) -> tuple[list[float], float]:
    """Nanoseconds an edge for each of NAMES, and our bytes a vertex."""
    ours, classical = timers(peers, shuffled_walk(n, m, directed), "classical")
    small = shuffled_walk(min(n, m // SCALE // 2), m // SCALE, directed)
    graph = small.to_networkx()
    slow = best_of(1, timers(peers, small, "with_igraph")[1], timed(lambda: deque(nx.eulerian_circuit(graph), 0)))
    seconds = [*best_of(3, ours, classical), *(SCALE * time for time in slow)]
    return [time / m * 1e9 for time in seconds], peak_bytes(ours) / n


def plot(results: dict[str, list[float]], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 4.2), layout="constrained")
    axes = figure.subplots()
    for column, (name, marker) in enumerate(zip(NAMES, "oDs^", strict=True)):
        axes.plot([times[column] for times in results.values()], list(results), marker, label=name, markersize=8)
    axes.set(xscale="log", xlabel="nanoseconds an edge (less is better)")
    axes.invert_yaxis()
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    figure.savefig(path, dpi=90, metadata={"Software": None})


def main() -> None:
    peers, results = build_peers(), {}

    def row(n: int, m: int, directed: bool) -> list[str]:
        times, per_vertex = measure(peers, n, m, directed)
        kind = "directed" if directed else "undirected"
        results[f"{kind}, n = {n:,}"] = times
        figures = [f"{time:,.0f}" if time > 20 else f"{time:.1f}" for time in times]
        return [kind, f"{n:,}", f"{m:,}", *figures, f"{times[0] / min(times[1:]):.2f}", f"{per_vertex:,.0f}"]

    heading = ["graph", "n", "m", *NAMES, "ratio to the fastest peer", "bytes a vertex"]
    print_table(heading, (row(n, m, directed) for directed in (False, True) for n, m in SIZES))
    plot(results, BUILD / "compiled.png")
