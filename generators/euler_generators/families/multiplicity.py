"""Graphs with parallel edges."""

import numpy as np

from euler_generators import shapes
from euler_generators.family import at_least, exactly, family
from euler_generators.randomness import Dice, Ints

GROUP = "high-multiplicity"


@family(GROUP, at_least(2), lambda n: at_least(2 * n - 2, step=2))
def even_bundles(n: int, m: int, dice: Dice) -> Ints:
    """A tree of even bundles: parallel edges merged, or cancelled in pairs."""
    return shapes.thickened(shapes.tree(n, dice), 2, m, dice)


@family(GROUP, at_least(3), lambda n: at_least(n + 2, step=2))
def odd_bundles(n: int, m: int, dice: Dice) -> Ints:
    """A cycle of odd bundles: merged edges that keep their parity, so that only the count is wrong."""
    return shapes.thickened(shapes.ring(n), 1, m, dice)


@family(GROUP, at_least(3), lambda n: at_least(3 * n - 2))
def mixed_bundles(n: int, m: int, dice: Dice) -> Ints:
    """Odd and even bundles across each other, and perhaps a loop: all copies removed in place of one."""
    edges = shapes.join(shapes.ring(n), shapes.tree(n, dice))
    extra_pairs, loops = divmod(m - (3 * n - 2), 2)
    copies = np.repeat([1, 2], [n, n - 1]) + 2 * dice.split(extra_pairs, len(edges))
    return shapes.join(shapes.bundles(edges, copies), shapes.loops(dice.below(n, loops)))


@family(GROUP, at_least(4), lambda n: at_least(n + 1))
def heavy_edge(n: int, m: int, dice: Dice) -> Ints:
    """One bundle of exactly m - n + 1 copies on a cycle: an 8- or 16-bit count of copies."""
    copies = m - n + 1
    rest = shapes.line(n) if copies % 2 else shapes.ring(n - 1)
    return shapes.join(rest, shapes.bundles(shapes.pairs(n - 1, 0), copies))


@family(GROUP, at_least(2), lambda n: at_least(2 * n, step=n))
def repeated_cycle(n: int, m: int, dice: Dice) -> Ints:
    """One cycle, m / n times in the same direction: parallel arcs merged, or counted too narrowly."""
    return np.repeat(shapes.ring(n), m // n, axis=0)


@family(GROUP, at_least(2), lambda n: exactly(n * (n - 1)))
def doubled_complete(n: int, m: int, dice: Dice) -> Ints:
    """Every pair joined twice: walking an edge marks its twin, or the opposite arc, as used."""
    return shapes.bundles(shapes.pairs(*np.triu_indices(n, 1)), 2)


@family(GROUP, at_least(3, step=2), lambda n: exactly(3 * n * (n - 1) // 2))
def tripled_complete(n: int, m: int, dice: Dice) -> Ints:
    """Every pair joined three times: a flag for "forwards" and one for "backwards" in place of a count."""
    return shapes.bundles(shapes.complete_edges(n), 3)
