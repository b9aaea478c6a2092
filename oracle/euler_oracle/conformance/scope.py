"""The features of a graph that `--without` can rule out."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from euler_oracle.checkers.refusal import find_obstacle
from euler_oracle.instance import Instance

LARGE = 400  # vertices or edges; below it, plain recursion stays within Python's default limit


class Scope(NamedTuple):
    phrase: str  # completes "Every failing case ..."
    applies: Callable[[Instance, bool], bool]  # given the instance, and whether trails count


def is_unsolvable(instance: Instance, trail: bool) -> bool:
    return misses_its_end(instance) or find_obstacle(instance.to_graph(), instance.start, trail) is not None


def misses_its_end(instance: Instance) -> bool:
    """Whether a directed trail, which must end where one arc more enters than leaves, cannot end as required."""
    end = instance.end
    return end is not None and sum((v == end) - (u == end) for u, v in instance.edges) != 1


SCOPES = {
    "loops": Scope("has a loop", lambda instance, _: instance.has_loops()),
    "parallel": Scope("has parallel edges", lambda instance, _: instance.has_parallel()),
    "isolated": Scope("has an isolated vertex", lambda instance, _: instance.has_isolated()),
    "non-eulerian": Scope("has no answer", is_unsolvable),
    "empty": Scope("has no edges", lambda instance, _: instance.m == 0),
    "large": Scope(f"has over {LARGE} vertices or edges", lambda instance, _: max(instance.n, instance.m) > LARGE),
}


def ruled_out(instance: Instance, without: Iterable[str], trail: bool) -> str | None:
    """The reason to skip the instance, if there is one."""
    return next((f"--without {name}" for name in without if SCOPES[name].applies(instance, trail)), None)
