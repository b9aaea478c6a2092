"""The speed of the generators and the checkers, beside one sort of as many integers."""

from collections import deque
from collections.abc import Iterator

import numpy as np

import euler_oracle as eo
from benchmarks.common import best_of, print_table, shuffled_walk, timed


class Recording(list[tuple]):
    def __getattr__(self, event: str) -> object:
        return lambda *arguments: self.append((event, arguments))


def rows() -> Iterator[list[str]]:
    def row(job: str, m: int, run: object) -> list[str]:
        keys = np.random.default_rng(0).integers(2**62, size=m)
        seconds, sort = best_of(2, timed(run), timed(lambda: np.sort(keys)))
        return [job, f"{m:,}", f"{seconds:.2f}", f"{m / seconds / 1e6:.2f}", f"{seconds / sort:.0f}"]

    yield row("generate a shuffled walk", 10**6, lambda: shuffled_walk(10**4, 10**6))
    for n in (5000, 10**5):
        graph = eo.Graph.from_edges(shuffled_walk(n, 10**7).edge_array, n)
        tour = np.fromiter(eo.tour(graph), np.int32)
        yield row(f"`verify`, exact, n = {n:,}", 10**7, lambda graph=graph, tour=tour: eo.assert_tour(graph, tour))
    graph, events = eo.Graph.from_edges(shuffled_walk(10**4, 10**6).edge_array), Recording()
    deque(eo.tour(graph, trace=events), maxlen=0)

    def check_invariants() -> None:
        checker = eo.InvariantChecker(graph)
        for event, arguments in events:
            getattr(checker, event)(*arguments)
        checker.finish()

    yield row("`InvariantChecker`, n = 10,000", 10**6, check_invariants)


def main() -> None:
    print_table(["job", "m", "s", "million edges a second", "ratio to a sort"], rows())
