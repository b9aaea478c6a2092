"""Cases whose sizes lie just below, at and above given numbers, such as the constants in someone's code."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import isqrt
from typing import NamedTuple

from euler_generators.additions import with_additions
from euler_generators.catalogue import family_id
from euler_generators.crossed_cases import ISOLATED, Additions, features, lead_in
from euler_generators.family import Family, nearest
from euler_generators.presentation import Presentation

LEAST, MOST = 6, 2**21  # smaller sizes are all among the listed graphs
MOST_EDGES = MOST + 100
MOST_NUMBERS = 16  # the largest ones; a table of data must not take the whole budget
CLEAR = 8  # more than any addition takes from the measure that a case aims at
CASE_COST = 200  # of the budget, beside its vertices and edges
SEED = 1000  # no ladder of the suite has it, so no case runs twice

Size = tuple[int, int]


def _edges(family: Family, value: int, directed: bool) -> Size:
    return family.near(value, density=isqrt(value) / 3)


def _vertices(family: Family, value: int, directed: bool) -> Size:
    n = nearest(family.vertices, value)
    return n, family.edges(n)[0]


def _degree(family: Family, value: int, directed: bool) -> Size:
    """With direction, of the arcs out."""
    return _vertices(family, family.vertices.start - 2 + (2 * value if directed else value), directed)


def _copies(family: Family, value: int, directed: bool) -> Size:
    """A bundle of arcs goes there and back in turn."""
    return _on_fewest_vertices(family, (2 * value if directed else value) - 2)


def _loops(family: Family, value: int, directed: bool) -> Size:
    return _on_fewest_vertices(family, value - 1)


def _components(family: Family, value: int, directed: bool) -> Size:
    return _vertices(family, family.vertices.start + 3 * (value - 2), directed)


def _on_fewest_vertices(family: Family, more_edges: int) -> Size:
    n = family.vertices[max(0, 3 - family.vertices.start)]
    return n, family.edges(n)[more_edges]


class Measure(NamedTuple):
    base: str
    size: Callable[[Family, int, bool], Size]
    needs: str = ""  # the addition whose feature its graphs have anyway


_MEASURES = (
    Measure("random-simple", _edges),
    Measure("cycle", _vertices),  # and with them, the numbers of the vertices
    Measure("hub", _degree),
    Measure("heavy-edge", _copies, "parallel"),
    Measure("bouquet", _loops, "loops"),
    Measure("many-components", _components, "apart"),
)


@dataclass(frozen=True)
class Aimed:
    numbers: Sequence[int] = ()  # those that it aims at
    ladders: Sequence[list[str]] = ()
    over_budget: int = 0  # the aims that are left out for that


def aimed(
    numbers: Collection[int],
    budget: int,
    *,
    directed: bool = False,
    trail: bool = False,
    seed: int = 0,
    allows: Callable[[str], bool] = lambda addition: True,
    fits: Callable[[int, int], bool] = lambda n, m: True,
) -> Aimed:
    """`allows` says whether graphs with an addition are in scope, or with "closed", those with a tour."""
    chosen: dict[tuple[Measure, Family], set[Size]] = {}
    left_out = set()
    targets = sorted(v for v in set(numbers) if LEAST <= v <= MOST)[-MOST_NUMBERS:]
    for measure, names, value in _aims(targets, trail, allows):
        family = with_additions(measure.base, names)
        size, rungs = measure.size(family, value, directed), chosen.setdefault((measure, family), set())
        if size in rungs or size[1] > MOST_EDGES or not fits(*size):
            continue
        below = max((m for _, m in rungs if m <= size[1]), default=0)
        steps = (measure.size(family, step, directed) for step in lead_in(value)[:-1])
        new = {size, *(step for step in steps if step[1] > 1.5 * below)} - rungs
        if (cost := sum(n + m + CASE_COST for n, m in new)) <= budget:
            rungs |= new
            budget -= cost
        else:
            left_out.add((family.name, size))
    ladders = (
        [family_id(family, n, m, SEED + seed, directed, Presentation()) for n, m in sorted(rungs, key=sum)]
        for (_, family), rungs in chosen.items()
    )
    return Aimed(targets, list(filter(None, ladders)), len(left_out))


def _aims(
    numbers: Sequence[int], trail: bool, allows: Callable[[str], bool]
) -> Iterator[tuple[Measure, Additions, int]]:
    """The most telling first: a graph that is beyond a number, with all features, takes every path behind it."""

    def in_scope(names: Additions) -> bool:
        return all(map(allows, names)) and bool(allows("closed") or {"open", "four-odd", "apart"} & set(names))

    measures = [measure for measure in _MEASURES if not measure.needs or allows(measure.needs)]
    plain: Additions = ("open",) if trail else ()
    mixed = (*plain, *filter(allows, ("loops", "parallel", *ISOLATED)))
    alone = list(filter(in_scope, features(trail)))
    others = [names for names in alone if not set(plain) <= set(names) <= set(mixed)]
    rounds: list[tuple[Sequence[int], list[Measure], list[Additions]]] = [
        ([CLEAR], measures[:4], [mixed]),
        ([CLEAR], measures[:2], [*others, plain]),
        ([0], measures[:2], [mixed]),
        ([0, -1, 1], measures, [plain]),
        ([CLEAR, 0, -1, 1], measures, [mixed]),
        ([CLEAR, 0, -1, 1], measures[:4], alone),
    ]
    for offsets, some_measures, variants in rounds:
        for offset, measure, names, number in product(offsets, some_measures, filter(in_scope, variants), numbers):
            yield measure, names, number + offset
