"""What a family of graphs is, and how a requested size is fitted to it."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from math import isqrt

from euler_generators.case import Answer
from euler_generators.randomness import Dice, Ints

MAX_SIZE = 200_000_000

Builder = Callable[[int, int, Dice], Ints]


@dataclass(frozen=True)
class Family:
    """`build(n, m, dice)` gives exactly m edges, oriented so that `answer` holds with or without direction."""

    group: str
    name: str
    build: Builder
    vertices: range  # the possible n
    edges: Callable[[int], range]  # the possible m for each n
    answer: Answer
    directed_only: bool
    since: int = 1  # the version of the suite that brought it

    @property
    def hunts(self) -> str:
        return (self.build.__doc__ or "").split("\n")[0]

    def allows(self, n: int, m: int) -> bool:
        return n in self.vertices and m in self.edges(n)

    def near(self, m: int, density: float = 3) -> tuple[int, int]:
        """A possible size with about m edges, and about `density` edges a vertex if the family leaves a choice."""
        candidates = self.vertices[: 2 * max(m, 0) + 1]
        fitting = candidates[: max(1, bisect_right(candidates, m, key=lambda n: self.edges(n)[0]))]
        n = nearest(fitting, int(m / density))
        if self.edges(n)[-1] < m:
            n = fitting[min(len(fitting) - 1, bisect_right(fitting, m - 1, key=lambda n: self.edges(n)[-1]))]
        return n, nearest(self.edges(n), m)

    def size(self, n: int | None, m: int | None) -> tuple[int, int]:
        """Fill in what was left out. Raises `ValueError` with values that would do."""
        if n is None and m is None:
            n = nearest(self.vertices, 12)
        if n is None:
            assert m is not None
            near_n, near_m = self.near(m)
            # In a regular family, m is a multiple of n.
            regular = sorted(divisors(m), key=lambda k: abs(k - near_n)) if m <= MAX_SIZE else []
            others = (near_n + 1, near_n - 1, self.near(m, density=1)[0], *regular)
            n = next((k for k in (near_n, *others) if self.allows(k, m)), None)
            if n is None:
                raise ValueError(f"Family {self.name} has no graph with m={m}. Try n={near_n}, m={near_m}.")
        if n not in self.vertices:
            raise ValueError(f"Family {self.name} has no graph with n={n}: n must be {spell(self.vertices)}.")
        possible = self.edges(n)
        m = nearest(possible, 3 * n) if m is None else m
        if m not in possible:
            raise ValueError(f"Family {self.name} has no graph with n={n}, m={m}: m must be {spell(possible)}.")
        if m > MAX_SIZE:
            raise ValueError(f"Family {self.name} has {m:,} edges at n={n}; the limit is {MAX_SIZE:,}.")
        return n, m


FAMILIES: dict[str, Family] = {}


def family(
    group: str,
    vertices: range,
    edges: Callable[[int], range],
    answer: Answer = "tour",
    directed_only: bool = False,
    since: int = 1,
) -> Callable[[Builder], Builder]:
    """Register a builder under its name. The first line of its docstring says which bug it hunts."""

    def register(build: Builder) -> Builder:
        name = build.__name__.replace("_", "-")
        FAMILIES[name] = Family(group, name, build, vertices, edges, answer, directed_only, since)
        return build

    return register


def at_least(least: int, step: int = 1) -> range:
    return range(least, max(least, MAX_SIZE) + 1, step)


def exactly(value: int) -> range:
    return range(value, value + 1)


def nearest(values: range, target: int) -> int:
    """The largest value up to `target`, or else the first."""
    return values[max(0, bisect_right(values, target) - 1)]


def divisors(number: int) -> list[int]:
    return [d for low in range(1, isqrt(number) + 1) if number % low == 0 for d in (low, number // low)]


def spell(values: range) -> str:
    """
    >>> spell(exactly(5)), spell(at_least(3, step=2)), spell(range(4, 20))
    ('5', 'one of 3, 5, 7, ... 199999999', 'one of 4, 5, 6, ... 19')
    """
    if len(values) <= 4:
        return " or ".join(map(str, values))
    return f"one of {values[0]}, {values[1]}, {values[2]}, ... {values[-1]}"
