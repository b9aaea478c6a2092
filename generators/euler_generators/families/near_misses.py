"""Graphs that come close, but have neither a tour nor a trail."""

import numpy as np

from euler_generators import shapes
from euler_generators.family import at_least, exactly, family
from euler_generators.randomness import Dice, Ints

GROUP = "near-miss"


@family(GROUP, at_least(4), lambda n: at_least(n + 2), answer="none")
def four_odd(n: int, m: int, dice: Dice) -> Ints:
    """An Eulerian graph with two more edges: any even number of odd vertices accepted."""
    return shapes.join(shapes.random_closed_walk(n, m - 2, dice), dice.permutation(n)[:4].reshape(2, 2))


@family(GROUP, at_least(4), lambda n: exactly(n - 1), answer="none")
def star(n: int, m: int, dice: Dice) -> Ints:
    """Every leaf is odd: a count of odd vertices that wraps around."""
    return shapes.pairs(0, np.arange(1, n))


@family(GROUP, at_least(3), shapes.simple_sizes, answer="none", directed_only=True)
def arc_reversed(n: int, m: int, dice: Dice) -> Ints:
    """An Eulerian graph with one arc turned round: parity tested in place of balance."""
    edges = shapes.random_simple_edges(n, m, dice)
    turned = dice.one_below(m)
    edges[turned] = edges[turned, ::-1].copy()
    return edges


@family(GROUP, at_least(2), lambda n: at_least(n + 2), answer="none", directed_only=True)
def surplus(n: int, m: int, dice: Dice) -> Ints:
    """A cycle with m - n more copies of one arc: any imbalance accepted, or one that wraps around."""
    return shapes.join(shapes.ring(n), np.repeat(shapes.pairs(0, 1), m - n, axis=0))


@family(GROUP, at_least(2), at_least, answer="none")
def two_components(n: int, m: int, dice: Dice) -> Ints:
    """Even but disconnected: no connectivity test."""
    left = 1 + dice.one_below(n - 1)
    left_edges = left + dice.one_below(m - n + 1)
    right = shapes.random_closed_walk(n - left, m - left_edges, dice) + left
    return shapes.join(shapes.random_closed_walk(left, left_edges, dice), right)


@family(GROUP, at_least(6, step=3), exactly, answer="none")
def many_components(n: int, m: int, dice: Dice) -> Ints:
    """Disjoint triangles: no connectivity test, in code for simple graphs."""
    firsts = np.arange(0, n, 3)
    return shapes.triangles(firsts, firsts + 1, firsts + 2)


@family(GROUP, at_least(5), lambda n: exactly(n - 1), answer="none")
def path_and_cycle(n: int, m: int, dice: Dice) -> Ints:
    """Two odd vertices, and a cycle elsewhere: connectivity tested for tours only."""
    on_path = 2 + dice.one_below(n - 4)
    return shapes.join(shapes.line(on_path), shapes.ring(n - on_path) + on_path)


@family(GROUP, at_least(2), at_least, answer="none")
def stray_loop(n: int, m: int, dice: Dice) -> Ints:
    """An Eulerian graph, and one loop on a last vertex: a length test that is off by one."""
    return shapes.join(shapes.random_closed_walk(n - 1, m - 1, dice), shapes.pairs(n - 1, n - 1))
