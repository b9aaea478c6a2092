"""The features of a graph that `--without` can rule out."""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import NamedTuple

from euler_oracle.checkers.refusal import find_obstacle
from euler_oracle.instance import Instance

LARGE = 400  # vertices or edges; below it, plain recursion stays within Python's default limit


class Scope(NamedTuple):
    phrase: str  # completes "Every failing case ..."
    applies: Callable[[Instance, bool], bool]  # given the instance, and whether trails count


def has_isolated(instance: Instance) -> bool:
    return len(set(chain.from_iterable(instance.edges))) < instance.n


def has_loops(instance: Instance) -> bool:
    return any(u == v for u, v in instance.edges)


def has_parallel(instance: Instance) -> bool:
    distinct = {(u, v) if instance.directed or u <= v else (v, u) for u, v in instance.edges}
    return len(distinct) < instance.m


def is_unsolvable(instance: Instance, trail: bool) -> bool:
    return find_obstacle(instance.to_graph(), instance.start, trail) is not None


SCOPES = {
    "loops": Scope("has a loop", lambda instance, _: has_loops(instance)),
    "parallel": Scope("has parallel edges", lambda instance, _: has_parallel(instance)),
    "isolated": Scope("has an isolated vertex", lambda instance, _: has_isolated(instance)),
    "non-eulerian": Scope("has no answer", is_unsolvable),
    "empty": Scope("has no edges", lambda instance, _: instance.m == 0),
    "large": Scope(f"has over {LARGE} vertices or edges", lambda instance, _: max(instance.n, instance.m) > LARGE),
}


def ruled_out(instance: Instance, without: Iterable[str], trail: bool) -> str | None:
    """The reason to skip the instance, if there is one."""
    return next((f"--without {name}" for name in without if SCOPES[name].applies(instance, trail)), None)
