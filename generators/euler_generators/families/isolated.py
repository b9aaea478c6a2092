"""Graphs with vertices that no edge touches."""

from euler_generators import shapes
from euler_generators.family import at_least, exactly, family
from euler_generators.randomness import Dice, Ints

GROUP = "isolated"


def _sizes(n: int) -> range:
    return shapes.simple_sizes(n - 1)


@family(GROUP, at_least(4), _sizes)
def isolated_first(n: int, m: int, dice: Dice) -> Ints:
    """Vertex 0 has no edge: a walk or a search that always starts there."""
    return shapes.random_simple_edges(n - 1, m, dice) + 1


@family(GROUP, at_least(4), _sizes)
def isolated_last(n: int, m: int, dice: Dice) -> Ints:
    """The last vertex has no edge: n taken from the largest vertex seen."""
    return shapes.random_simple_edges(n - 1, m, dice)


@family(GROUP, at_least(5, step=2), lambda n: shapes.simple_sizes(n // 2 + 1))
def isolated_between(n: int, m: int, dice: Dice) -> Ints:
    """Every second vertex has no edge: visited vertices counted against n."""
    return 2 * shapes.random_simple_edges(n // 2 + 1, m, dice)


@family(GROUP, at_least(4), lambda n: exactly(n - 3), answer="trail")
def isolated_trail(n: int, m: int, dice: Dice) -> Ints:
    """A path between two isolated vertices: they are handled for tours and forgotten for trails."""
    return shapes.line(n - 2) + 1


@family(GROUP, at_least(0), lambda n: exactly(0))
def no_edges(n: int, m: int, dice: Dice) -> Ints:
    """No edges at all: the first edge is read before its existence is checked."""
    return shapes.ring(0)
