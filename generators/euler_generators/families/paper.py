"""Graphs aimed at the steps of the paper's algorithm.

A skeleton takes at most two copies of an edge. So bundles of three or more keep every distinct edge
in G - S, and the batch sizes below hold whichever skeleton an implementation finds.
"""

import numpy as np

from euler_generators import shapes
from euler_generators.family import at_least, exactly, family
from euler_generators.randomness import Dice, Ints

GROUP = "paper"


@family(GROUP, at_least(2), lambda n: at_least(4 * n - 4, step=2))
def batch_under_n(n: int, m: int, dice: Dice) -> Ints:
    """G - S has n - 1 distinct edges: a last batch that never fills and is never written."""
    return shapes.thickened(shapes.tree(n, dice), 4, m, dice)


@family(GROUP, at_least(3), lambda n: at_least(3 * n, step=2))
def batch_of_n(n: int, m: int, dice: Dice) -> Ints:
    """G - S has exactly n distinct edges: an off-by-one at the lower limit of a batch."""
    return shapes.thickened(shapes.ring(n), 3, m, dice)


@family(GROUP, at_least(5), lambda n: at_least(8 * n, step=2))
def batch_of_2n(n: int, m: int, dice: Dice) -> Ints:
    """G - S has exactly 2n distinct edges, most of them even: a buffer of only 2n virtual edges."""
    return shapes.thickened(shapes.circulant_edges(n, np.array([1, 2])), 4, m, dice)


@family(GROUP, at_least(15), lambda n: range(7 * n, n * ((n - 1) // 2) + 1, n))
def many_batches(n: int, m: int, dice: Dice) -> Ints:
    """About m / n batches: counts and marks that are not reset between them."""
    offsets = 2 + dice.permutation((n - 1) // 2 - 1)[: m // n - 1]
    return shapes.circulant_edges(n, np.concatenate([[1], offsets]))


@family(GROUP, at_least(17), lambda n: shapes.simple_sizes(n)[6 * n :])
def carried_forest(n: int, m: int, dice: Dice) -> Ints:
    """Every batch leaves a forest to the next: carried edges that are lost or walked twice."""
    return shapes.random_simple_edges(n, m, dice)


@family(GROUP, at_least(11), lambda n: range(20 * n, 5 * shapes.simple_sizes(n)[-1] + 1, 5))
def heavy_forest(n: int, m: int, dice: Dice) -> Ints:
    """Five copies of every edge: a carried virtual edge that forgets its weight."""
    return shapes.bundles(shapes.random_simple_edges(n, m // 5, dice), 5)


@family(GROUP, at_least(3), at_least)
def short_skeleton(n: int, m: int, dice: Dice) -> Ints:
    """A cycle with loops, whose skeleton has n edges: the last piece W_n dropped."""
    return shapes.join(shapes.ring(n), shapes.loops(dice.below(n, m - n)))


@family(GROUP, at_least(2), lambda n: at_least(2 * n - 2, step=2))
def long_skeleton(n: int, m: int, dice: Dice) -> Ints:
    """A tree of even bundles, whose skeleton has 2n - 2 edges: G - S skips one copy where it needs two."""
    return shapes.thickened(shapes.tree(n, dice), 2, m, dice)


@family(GROUP, at_least(3), lambda n: at_least(n + 1))
def empty_circuits(n: int, m: int, dice: Dice) -> Ints:
    """All C_i but one are empty: an empty circuit that writes its root, or ends the main phase."""
    return shapes.join(shapes.ring(n), shapes.loops(np.full(m - n, n // 2)))


@family(GROUP, exactly(7), lambda n: at_least(39, step=6), since=2)
def heavy_carry(n: int, m: int, dice: Dice) -> Ints:
    """Half the edges of one vertex in a complete graph are heavy: a narrow weight on a carried edge."""
    edges = shapes.complete_edges(n)
    heavy = edges[:, 0] == 0
    return shapes.bundles(edges, 1 + heavy * ((m - len(edges)) // (n // 2)))
