"""`review` beside `check` of the same function, on the default level with all cores."""

from collections.abc import Iterator
from functools import partial

import euler_oracle as eo
from benchmarks.common import best_of, print_table, timed
from tests.zoo.textbook import Hierholzer


def right(n: int, edges: list[tuple[int, int]]) -> list[int] | None:
    return Hierholzer()(n, edges)


def hangs_without_a_tour(n: int, edges: list[tuple[int, int]]) -> list[int]:
    while (walk := right(n, edges)) is None:
        pass
    return walk


def rows() -> Iterator[list[str]]:
    for function, contract in ((right, {}), (hangs_without_a_tour, {"without": "non-eulerian"})):
        runs = partial(eo.check, function, **contract), partial(eo.review, function)
        check, review = best_of(2, *map(timed, runs))
        yield [f"`{function.__name__}`", f"{check:.1f}", f"{review:.1f}", f"{review / check:.2f}"]


def main() -> None:
    print_table(["function", "s for `check` under its contract", "s for `review`", "ratio"], rows())
