"""Sparse graphs whose tours run deep."""

import numpy as np

from euler_generators import shapes
from euler_generators.family import at_least, exactly, family
from euler_generators.randomness import Dice, Ints

GROUP = "path-like"


@family(GROUP, at_least(3), exactly)
def cycle(n: int, m: int, dice: Dice) -> Ints:
    """One long cycle: recursion as deep as the tour, fixed buffers, narrow vertex numbers."""
    return shapes.ring(n)


@family(GROUP, at_least(2), lambda n: exactly(2 * n - 2))
def doubled_path(n: int, m: int, dice: Dice) -> Ints:
    """A path with every edge twice: turning back at once strands the rest."""
    return shapes.bundles(shapes.line(n), 2)


@family(GROUP, at_least(2), lambda n: exactly(2 * n - 2))
def doubled_tree(n: int, m: int, dice: Dice) -> Ints:
    """A tree with every edge twice: a branch that is never spliced in."""
    return shapes.bundles(shapes.tree(n, dice), 2)


@family(GROUP, at_least(6, step=2), lambda n: exactly(3 * n // 2))
def necklace(n: int, m: int, dice: Dice) -> Ints:
    """A ring of triangles: a greedy walk that closes early."""
    joints = np.arange(0, n, 2)
    return shapes.triangles(joints, joints + 1, (joints + 2) % n)


@family(GROUP, at_least(3), shapes.cactus_sizes)
def cactus(n: int, m: int, dice: Dice) -> Ints:
    """Cycles that share single vertices: a splice at the wrong place."""
    return shapes.cactus_edges(n, m, dice, nested=False)


@family(GROUP, at_least(3), shapes.cactus_sizes)
def nested_splices(n: int, m: int, dice: Dice) -> Ints:
    """Each cycle hangs on the one before: splicing only to a fixed depth, or by recursion."""
    return shapes.cactus_edges(n, m, dice, nested=True)
