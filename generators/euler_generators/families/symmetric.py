"""Simple graphs in which many choices look alike, so that a rule for breaking ties decides the walk."""

import numpy as np

from euler_generators import shapes
from euler_generators.family import at_least, exactly, family
from euler_generators.randomness import Dice, Ints

GROUP = "symmetric"


@family(GROUP, at_least(4, step=2), lambda n: exactly(n * (n - 2) // 2), since=2)
def cocktail_party(n: int, m: int, dice: Dice) -> Ints:
    """Every pair joined but opposite ones: a dense graph taken for a complete one."""
    return shapes.circulant_edges(n, np.arange(1, n // 2))


@family(GROUP, at_least(3, step=3), lambda n: exactly(n * n // 3), since=2)
def tripartite(n: int, m: int, dice: Dice) -> Ints:
    """Three sides, each joined to the next: a walk that closes after every third step."""
    return shapes.circulant_edges(n, np.arange(1, n, 3))


@family(GROUP, at_least(3, step=2), lambda n: exactly(3 * (n - 1) // 2), since=2)
def triangle_chain(n: int, m: int, dice: Dice) -> Ints:
    """Triangles in a row: every step towards the start crosses a bridge."""
    joints = np.arange(0, n - 1, 2)
    return shapes.triangles(joints, joints + 1, joints + 2)


@family(GROUP, at_least(5), lambda n: exactly(n + 2), since=2)
def theta(n: int, m: int, dice: Dice) -> Ints:
    """Four paths between two vertices: a detour that meets the walk twice."""
    paths = [shapes.open_walk(np.concatenate([[0], inner, [1]])) for inner in np.array_split(np.arange(2, n), 4)]
    return shapes.join(paths[0], paths[1][::-1, ::-1], paths[2], paths[3][::-1, ::-1])
