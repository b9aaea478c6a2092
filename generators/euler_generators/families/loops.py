"""Graphs with loops."""

import numpy as np

from euler_generators import shapes
from euler_generators.family import at_least, family
from euler_generators.randomness import Dice, Ints

GROUP = "loops"


@family(GROUP, at_least(1), lambda n: at_least(shapes.ring_size(n) + 1))
def bouquet(n: int, m: int, dice: Dice) -> Ints:
    """All loops at one vertex of a cycle: a loop walked twice, or its list rescanned."""
    return shapes.join(shapes.ring(n), shapes.loops(np.full(m - shapes.ring_size(n), dice.one_below(n))))


@family(GROUP, at_least(1), lambda n: at_least(shapes.ring_size(n) + n))
def looped_cycle(n: int, m: int, dice: Dice) -> Ints:
    """A loop on every vertex: a loop that flips parity, or is dropped."""
    counts = 1 + dice.split(m - shapes.ring_size(n) - n, n)
    return shapes.join(shapes.ring(n), shapes.loops(np.repeat(np.arange(n), counts)))


@family(GROUP, at_least(2), at_least, answer="none")
def loop_components(n: int, m: int, dice: Dice) -> Ints:
    """Components that are only loops: a connectivity test that takes them for isolated vertices."""
    return shapes.loops(np.repeat(np.arange(n), 1 + dice.split(m - n, n)))
