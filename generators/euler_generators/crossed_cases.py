"""The cases that version 2 adds: more core graphs, and each feature alone in each regime of size."""

from collections.abc import Iterator
from itertools import product
from math import isqrt

from euler_generators.additions import ADDITIONS, CORE_FAMILIES, with_additions
from euler_generators.case import spelled_id
from euler_generators.catalogue import family_id
from euler_generators.exhaustive import core_graphs
from euler_generators.family import FAMILIES, Family
from euler_generators.levels import Level
from euler_generators.presentation import PRESENTATIONS, Presentation

Additions = tuple[str, ...]

ISOLATED = ("isolated-inside", "isolated-first")  # no contract rules out just one of the two
_SIZES = (8, 12, 9, 16, 10, 21, 11, 28, 14, 40, 18, 60, 24)
_DENSITIES = (1.3, 2.0, 1.15, 3.0, 1.5)
_RANDOM_CORE = ("random-simple", "cactus", "nested-splices")  # each seed gives another shape, so they come more often
# Each has a regime to itself, or several: what it reaches, and from which family.
_REGIMES = {
    "hub": Presentation(),  # many vertices, one huge degree, many distinct neighbours
    "complete": Presentation("natural", "shuffled", "random"),  # many edges, dense, many batches
    "many-components": Presentation(),
}


def features(trail: bool) -> list[Additions]:
    """Each alone, so that no other that is out of scope takes it along. Code for trails may rule out closed ones."""
    with_answer: list[Additions] = [(), ("loops",), ("parallel",), ISOLATED, ("apart",)]
    if trail:
        return [(), ("four-odd",), *(("open", *names) for names in with_answer)]
    return [*with_answer, ("four-odd",), ("open",)]


def lead_in(size: int) -> list[int]:
    """Sizes that lead up to this one, in steps so short that the time of each predicts that of the next."""
    sizes = [size]
    while sizes[-1] >= 120:
        sizes.append(sizes[-1] // (10 if sizes[-1] >= 50_000 else 3))
    return sizes[::-1]


def small_cases(plan: Level, directed: bool, seed: int, trail: bool) -> Iterator[str]:
    n = min(plan.core - 1, 4 if plan.magnitude < 6 else 5) if directed else plan.core
    for is_open in (False, True) if trail else (False,):
        yield from (spelled_id(n, edges, directed) for edges in core_graphs(n, directed, is_open, plan.most_core))
    for variant in range(plan.variants // 2):
        for position, base in enumerate([*_RANDOM_CORE * 2, *CORE_FAMILIES]):
            family = with_additions(base, ["open"] if trail and (variant + position) % 2 else [])
            yield _small(family, plan, variant, position, directed, seed)
        yield _small(FAMILIES["heavy-carry"], plan, variant, 0, directed, seed)
    for variant in range(plan.variants // 12):
        for position, (base, name) in enumerate(product(CORE_FAMILIES[3:], ADDITIONS)):
            is_open = trail and name != "four-odd" and (variant + position) % 2 == 1
            family = with_additions(base, [name, "open"] if is_open else [name])
            yield _small(family, plan, variant, position, directed, seed)


def _small(family: Family, plan: Level, variant: int, position: int, directed: bool, seed: int) -> str:
    presentation = PRESENTATIONS[(23 * variant + 7 * position) % 60]  # the first 60 are not scattered
    if "isolated-first" in family.name:
        presentation = presentation._replace(numbering="natural")
    turn = variant + position
    n, m = family.near(_SIZES[turn % len(_SIZES)], _DENSITIES[turn % len(_DENSITIES)])
    return family_id(family, n, m, (seed * plan.variants + variant) * 100 + position, directed, presentation)


def ladders(plan: Level, directed: bool, seed: int, trail: bool) -> Iterator[list[str]]:
    sizes = [size for size in (30, 100, 300, 1000, 3000, 10**4, 10**5, 10**6) if size <= 10**plan.magnitude]
    for (base, presentation), names in product(_REGIMES.items(), features(trail)):
        family = with_additions(base, names)
        if base != "many-components" or names != ("apart",):
            yield [family_id(family, *_reaching(family, base, size), seed, directed, presentation) for size in sizes]
    if plan.magnitude >= 5:
        yield from _past_narrow_counts(directed, seed)


def _reaching(family: Family, base: str, size: int) -> tuple[int, int]:
    """The smallest graph of the family whose vertices and top degree, or whose edges, are over that size."""
    own_n = {"hub": size + 3, "complete": isqrt(2 * size) + 2 | 1, "many-components": size // 3 * 3 + 6}[base]
    n = own_n + family.vertices.start - FAMILIES[base].vertices.start
    return n, family.edges(n)[0]


def _past_narrow_counts(directed: bool, seed: int) -> Iterator[list[str]]:
    """Over 65,535 components; and for the paper's algorithm, over 255 batches and a carried edge of 65,537 copies."""
    tops = {"many-components": 3 * 65_537} | ({} if directed else {"complete": 266_815, "heavy-carry": 196_641})
    for name, top in tops.items():
        sizes = (FAMILIES[name].near(m, density=m) for m in lead_in(top))
        yield [family_id(FAMILIES[name], n, m, seed, directed, Presentation("natural", "sorted")) for n, m in sizes]
