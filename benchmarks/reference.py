"""The plain Python reference beside NetworkX. Run: python benchmarks/reference.py"""

import time
import tracemalloc
from collections import deque
from collections.abc import Callable, Iterable

import networkx as nx

import euler_oracle as eo
from euler_generators import generate


def best_seconds(*runs: Callable[[], Iterable[object]], rounds: int = 3) -> list[float]:
    """The runs take turns, so that a busy moment cannot favour one of them."""
    best = [float("inf")] * len(runs)
    for _ in range(rounds):
        for position, run in enumerate(runs):
            began = time.process_time()
            deque(run(), maxlen=0)
            best[position] = min(best[position], time.process_time() - began)
    return best


def row(n: int, m: int) -> str:
    case = generate("random-walk", n=n, m=m, order="shuffled", ends="random")
    lists, graph = case.adjacency(), case.to_networkx()
    ours, theirs = best_seconds(lambda: eo.tour(lists), lambda: nx.eulerian_circuit(graph))
    tracemalloc.start()
    deque(eo.tour(lists), maxlen=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"| {n:,} | {m:,} | {ours:.2f} s | {theirs:.2f} s | {theirs / ours:.1f} | {peak / n:.0f} |"


def main() -> None:
    print("| n | m | `skeleton` | NetworkX | speed-up | bytes a vertex |\n|--:|--:|--:|--:|--:|--:|")
    for n in (1001, 100_000):
        print(row(n, 200_000), flush=True)


if __name__ == "__main__":
    main()
