"""The questions on which good implementations disagree. Only inconsistency is a fault."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from euler_oracle.conformance.scope import is_unsolvable
from euler_oracle.instance import Edge, Instance


@dataclass(frozen=True)
class Convention:
    topic: str
    option: str  # the one that pins it
    governs: Callable[[Instance, bool], bool]  # among solvable instances, given whether trails count
    probes: Sequence[tuple[int, Sequence[Edge]]]
    accepting: str  # the name for not refusing


def _triangle(a: int, b: int, c: int) -> list[Edge]:
    return [(a, b), (b, c), (c, a)]


CONVENTIONS = (
    Convention(
        "isolated vertices",
        "isolated",
        lambda instance, _: instance.m > 0 and instance.has_isolated(),
        [(4, _triangle(0, 1, 2)), (4, _triangle(1, 2, 3)), (4, _triangle(0, 2, 3)), (3, [(0, 1)])],
        "ignore",
    ),
    # Code that refuses isolated vertices often accepts a lone one, as that graph is connected.
    Convention("a lone vertex", "edgeless", lambda instance, _: (instance.n, instance.m) == (1, 0), [(1, [])], ""),
    Convention(
        "graphs without edges",
        "edgeless",
        lambda instance, _: instance.n > 1 and instance.m == 0,
        [(2, []), (3, [])],
        "",
    ),
    Convention(
        "closed trails",
        "closed_trail",
        lambda instance, trail: trail and instance.m > 0 and not is_unsolvable(instance, False),
        [(3, _triangle(0, 1, 2)), (4, [(0, 1), (1, 2), (2, 3), (3, 0)])],
        "allow",
    ),
)


def behaviour(convention: Convention, answer: Sequence[object] | None) -> str:
    if answer is None:
        return "refuse"
    return convention.accepting or ("vertex" if answer else "empty")
