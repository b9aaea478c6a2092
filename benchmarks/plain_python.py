"""The plain Python reference beside NetworkX."""

from collections import deque

import networkx as nx

import euler_oracle as eo
from benchmarks.common import best_of, peak_bytes, print_table, shuffled_walk, timed


def row(n: int, m: int) -> list[str]:
    case = shuffled_walk(n, m)
    lists, graph = case.adjacency(), case.to_networkx()

    def walk() -> None:
        deque(eo.tour(lists), maxlen=0)

    ours, theirs = best_of(2, timed(walk), timed(lambda: deque(nx.eulerian_circuit(graph), maxlen=0)))
    return [f"{n:,}", f"{m:,}", f"{ours:.2f}", f"{theirs:.1f}", f"{theirs / ours:.1f}", f"{peak_bytes(walk) / n:.0f}"]


def main() -> None:
    heading = ["n", "m", "`skeleton`, s", "NetworkX, s", "speed-up", "bytes a vertex"]
    print_table(heading, (row(n, 200_000) for n in (1001, 100_000)))
