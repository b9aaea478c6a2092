"""Graphs with an open trail and no tour. For code that finds tours, these are near misses."""

import numpy as np

from euler_generators import shapes
from euler_generators.family import at_least, exactly, family
from euler_generators.randomness import Dice, Ints

GROUP = "trails"


@family(GROUP, at_least(2), lambda n: exactly(n - 1), answer="trail")
def path(n: int, m: int, dice: Dice) -> Ints:
    """One long path: a start that is not at an end."""
    return shapes.line(n)


@family(GROUP, at_least(2), lambda n: at_least(n - 1), answer="trail")
def open_walk(n: int, m: int, dice: Dice) -> Ints:
    """A random walk between two different vertices: the wrong end chosen as the start."""
    order = dice.permutation(n)
    inner = np.concatenate([order[2:], dice.below(n, m - n + 1)])[dice.permutation(m - 1)]
    return shapes.open_walk(np.concatenate([order[:1], inner, order[1:2]]))


@family(GROUP, at_least(5), lambda n: range(n, n - 1 + (n - 1) // 2), answer="trail")
def dead_end(n: int, m: int, dice: Dice) -> Ints:
    """A path listed before the cycles that hang on it: the dead end taken first."""
    edges = shapes.cactus_edges(n, m + 1, dice, nested=False)
    return np.delete(edges, np.argmax(edges[:, 1] == 0), axis=0)


@family(GROUP, at_least(2), lambda n: at_least(n - 1, step=2), answer="trail")
def odd_bundle_path(n: int, m: int, dice: Dice) -> Ints:
    """A path of odd bundles: an edge added to close the trail, then the wrong copy cut out."""
    return shapes.thickened(shapes.line(n), 1, m, dice)


@family(GROUP, at_least(3), lambda n: range(n - 1, shapes.simple_sizes(n)[-1]), answer="trail")
def edge_removed(n: int, m: int, dice: Dice) -> Ints:
    """A simple Eulerian graph less one edge: a walk that is never checked for being closed."""
    return np.delete(shapes.random_simple_edges(n, m + 1, dice), dice.one_below(m + 1), axis=0)


@family(GROUP, at_least(2), lambda n: at_least(n + 1), answer="trail")
def edge_added(n: int, m: int, dice: Dice) -> Ints:
    """An Eulerian graph with one more edge, at the last two vertices: a degree test that stops early."""
    return shapes.join(shapes.random_closed_walk(n, m - 1, dice), shapes.pairs(n - 1, n - 2))
