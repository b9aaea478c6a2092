"""Dense and regular graphs, and graphs with hubs."""

from math import isqrt

import numpy as np

from euler_generators import shapes
from euler_generators.family import at_least, exactly, family
from euler_generators.randomness import Dice, Ints

GROUP = "dense"


@family(GROUP, at_least(1), at_least)
def random_walk(n: int, m: int, dice: Dice) -> Ints:
    """A random closed walk, which can be any Eulerian multigraph: whatever the other families miss."""
    return shapes.random_closed_walk(n, m, dice)


@family(GROUP, at_least(3), shapes.simple_sizes)
def random_simple(n: int, m: int, dice: Dice) -> Ints:
    """No loops and no parallel edges: faults of code that is meant for simple graphs."""
    return shapes.random_simple_edges(n, m, dice)


@family(GROUP, at_least(3, step=2), lambda n: exactly(n * (n - 1) // 2))
def complete(n: int, m: int, dice: Dice) -> Ints:
    """Every pair joined: buffers sized by n in place of m, and hashed keys that collide."""
    return shapes.complete_edges(n)


def _bipartite(left: int, n: int) -> Ints:
    edges = shapes.pairs(np.arange(left)[:, None], np.arange(left, n)[None, :])
    back = edges.sum(axis=1) % 2 == 1
    edges[back] = edges[back, ::-1]
    return edges


@family(GROUP, at_least(4, step=2), lambda n: exactly(n // 4 * 2 * (n - n // 4 * 2)))
def complete_bipartite(n: int, m: int, dice: Dice) -> Ints:
    """Two even sides and no odd cycle: an edge keyed by the sum or the xor of its ends."""
    return _bipartite(n // 4 * 2, n)


@family(GROUP, at_least(4, step=2), lambda n: exactly(2 * n - 4))
def two_hubs(n: int, m: int, dice: Dice) -> Ints:
    """Vertices 0 and 1 joined to all others: a key u * B + v collides here for every B below n - 2."""
    return _bipartite(2, n)


@family(GROUP, at_least(9), lambda n: exactly(2 * n))
def torus(n: int, m: int, dice: Dice) -> Ints:
    """A grid that wraps around with a twist: many short cycles that cross."""
    return shapes.circulant_edges(n, np.array([1, isqrt(n)]))


@family(GROUP, at_least(3), lambda n: range(n, n * ((n - 1) // 2) + 1, n))
def circulant(n: int, m: int, dice: Dice) -> Ints:
    """Each vertex joined to the next m / n: a greedy walk closes again and again."""
    return shapes.circulant_edges(n, np.arange(1, m // n + 1))


@family(GROUP, at_least(2), lambda n: at_least(2 * n, step=n))
def de_bruijn(n: int, m: int, dice: Dice) -> Ints:
    """The graph of genome assembly, on m / n letters: loops and opposite arcs among regular ones."""
    words = np.arange(m)
    return shapes.pairs(words // (m // n), words % n)


@family(GROUP, at_least(3, step=2), lambda n: exactly(3 * (n - 1) // 2))
def hub(n: int, m: int, dice: Dice) -> Ints:
    """Triangles that share one vertex: a narrow degree or cursor, and a rescanned list."""
    blades = np.arange(1, n, 2)
    return shapes.triangles(np.zeros_like(blades), blades, blades + 1)


@family(GROUP, at_least(2), lambda n: exactly(2 * n - 2))
def doubled_star(n: int, m: int, dice: Dice) -> Ints:
    """A star with every edge twice: quadratic time at the centre."""
    return shapes.bundles(shapes.pairs(0, np.arange(1, n)), 2)
