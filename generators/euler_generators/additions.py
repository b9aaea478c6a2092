"""A family with features added, such as `complete+loops`. Its n and m count what was added too."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from euler_generators import shapes
from euler_generators.case import Answer
from euler_generators.family import FAMILIES, Family
from euler_generators.randomness import Dice, Ints

# Their graphs are simple and connected, and have a tour.
CORE_FAMILIES = (
    *("random-simple", "cactus", "nested-splices", "cycle", "necklace", "hub", "two-hubs", "torus", "circulant"),
    *("complete", "complete-bipartite", "cocktail-party", "tripartite", "triangle-chain", "theta"),
)
# In all of these, each vertex lies on a cycle and is balanced, which is what makes the answers below true.
BASES = (*CORE_FAMILIES, "heavy-edge", "bouquet", "many-components")


class Addition(NamedTuple):
    apply: Callable[[int, Ints, Dice], Ints]  # from the n and the edges so far
    vertices: int
    edges: int
    answer: Answer = "tour"


def _open(n: int, edges: Ints, dice: Dice) -> Ints:
    """Neither end of the trail is vertex 0, so that is always a wrong start."""
    [away] = ((edges != 0).all(axis=1) & (edges[:, 0] != edges[:, 1])).nonzero()
    return np.delete(edges, away[dice.one_below(len(away))], axis=0)


def _loops(n: int, edges: Ints, dice: Dice) -> Ints:
    return shapes.join(shapes.loops(np.array([1 + dice.one_below(n - 1)])), edges, shapes.pairs(0, 0))


def _parallel(n: int, edges: Ints, dice: Dice) -> Ints:
    proper = edges[edges[:, 0] != edges[:, 1]]
    return shapes.join(edges, shapes.bundles(proper[[0, 1 + dice.one_below(len(proper) - 1)]], 2))


def _four_odd(n: int, edges: Ints, dice: Dice) -> Ints:
    return shapes.join(edges, shapes.pairs(np.array([n - 2, n - 1]), np.array([n, n + 1])))


def _apart(n: int, edges: Ints, dice: Dice) -> Ints:
    return shapes.join(edges, shapes.ring(3) + n)


def _isolated_inside(n: int, edges: Ints, dice: Dice) -> Ints:
    """One in the middle, and the last."""
    shifted: Ints = edges + (edges >= n // 2)
    return shifted


def _isolated_first(n: int, edges: Ints, dice: Dice) -> Ints:
    return edges + 1


# In the order in which they are applied and named.
ADDITIONS = {
    "open": Addition(_open, 0, -1, "trail"),
    "loops": Addition(_loops, 0, 2),
    "parallel": Addition(_parallel, 0, 4),
    "four-odd": Addition(_four_odd, 2, 2, "none"),
    "apart": Addition(_apart, 3, 3, "none"),
    "isolated-inside": Addition(_isolated_inside, 2, 0),
    "isolated-first": Addition(_isolated_first, 1, 0),
}


def with_additions(base: str, names: Sequence[str]) -> Family:
    """Raises `ValueError` for what does not go together."""
    if not names:
        return FAMILIES[base]
    if base not in BASES:
        raise ValueError(f"Nothing can be added to {base}. Choose from: {', '.join(BASES)}.")
    if unknown := [name for name in names if name not in ADDITIONS]:
        raise ValueError(f"+{unknown[0]} is not known. Choose from: {', '.join(ADDITIONS)}.")
    if "open" in names and "four-odd" in names:
        raise ValueError("+open and +four-odd do not go together, as their odd vertices could cancel.")
    return _crossed(base, tuple(name for name in ADDITIONS if name in names))


@cache
def _crossed(base: str, names: tuple[str, ...]) -> Family:
    family, additions = FAMILIES[base], [ADDITIONS[name] for name in names]
    more_n, more_m = sum(each.vertices for each in additions), sum(each.edges for each in additions)
    answers = {family.answer, *(each.answer for each in additions)}

    def build(n: int, m: int, dice: Dice) -> Ints:
        n -= more_n
        edges = family.build(n, m - more_m, dice)
        for addition in additions:
            n, edges = n + addition.vertices, addition.apply(n, edges, dice)
        return edges

    return replace(
        family,
        name="+".join([base, *names]),
        build=build,
        vertices=_shifted(family.vertices[max(0, 3 - family.vertices.start) :], more_n),
        edges=lambda n: _shifted(family.edges(n - more_n), more_m),
        answer="none" if "none" in answers else "trail" if "trail" in answers else "tour",
    )


def _shifted(values: range, by: int) -> range:
    return range(values.start + by, values.stop + by, values.step)
