"""What the benchmarks share."""

import time
import tracemalloc
from collections.abc import Callable, Iterable, Sequence

from euler_generators import Case, generate


def shuffled_walk(n: int, m: int, directed: bool = False) -> Case:
    return generate("random-walk", n=n, m=m, directed=directed, order="shuffled", ends="random")


def timed(run: Callable[[], object]) -> Callable[[], float]:
    def seconds() -> float:
        began = time.perf_counter()
        run()
        return time.perf_counter() - began

    return seconds


def best_of(rounds: int, *timers: Callable[[], float]) -> list[float]:
    """The timers take turns, so that a busy moment cannot favour one of them."""
    return [min(column) for column in zip(*([timer() for timer in timers] for _ in range(rounds)), strict=True)]


def peak_bytes(run: Callable[[], object]) -> int:
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def print_table(heading: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"| {' | '.join(heading)} |\n|{'---|' * len(heading)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
