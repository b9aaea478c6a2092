"""The cases of version 1, with which every later version begins: all small graphs, and each family in all sizes."""

from collections.abc import Iterator

from euler_generators.case import spelled_id
from euler_generators.catalogue import family_id
from euler_generators.exhaustive import all_multigraphs, all_simple_graphs
from euler_generators.family import FAMILIES, Family
from euler_generators.levels import Level
from euler_generators.presentation import PRESENTATIONS, Presentation

_SMALL_SIZES = (4, 6, 9, 13, 7, 18, 5, 27, 8, 40, 11, 66, 15, 10, 23, 33, 130)
_DENSITIES = (1.0, 2.0, 1.4, 3.0, 1.2, 6.0, 20.0)
_SHUFFLED = Presentation("shuffled", "shuffled", "random")
_PLAIN = Presentation()

# (family, edges a vertex, presentation, edges of the largest case at level full; deep has four times as many)
_LARGE = (
    ("cycle", 1, _PLAIN, 270_000),  # deeper than a native stack; past buffers of 2 * 10**5 and 2**18
    ("two-hubs", 2, _PLAIN, 2**18 - 4),  # n = 2**17, where u * n + v wraps around 32 bits
    ("random-simple", 2, _SHUFFLED, 200_000),  # the limits of the judges, exactly
    ("path", 1, Presentation("reversed", "sorted", "low"), 99_999),
    ("random-walk", 250, _SHUFFLED, 70_000),
    ("complete", 1, Presentation("natural", "sorted", "low"), 34_000),
    ("odd-bundle-path", 4_000, Presentation("shuffled", "apart", "low"), 20_000),
    ("random-walk", 1_500, _SHUFFLED, 12_000),  # carried virtual edges of more than 255 copies
    ("nested-splices", 1.5, _PLAIN, 20_000),
    ("doubled-path", 2, _PLAIN, 12_000),
    ("doubled-star", 2, Presentation("reversed"), 5_000),
    ("random-walk", 2, Presentation("scattered", "shuffled", "random"), 4_000),
    ("edge-added", 1, _PLAIN, 70_000),
    ("stray-loop", 1, _PLAIN, 70_000),
    ("isolated-between", 0.6, _SHUFFLED, 6_000),
)

# (family, n, the edges beside the k that a narrow counter would hold, edges for each of those k,
#  the largest k without direction and with it)
_COUNTERS = (
    ("heavy-edge", 4, 3, 1, (65_537, 1024)),
    ("repeated-cycle", 2, 0, 2, (1024, 65_536)),
    ("bouquet", 1, 0, 1, (65_536, 65_536)),
    ("surplus", 2, 2, 1, (0, 65_536)),
)

# The usual sizes of words, buffers and chunks. An off-by-one shows only where n, m or m + 1 meets one exactly.
_ROUND = (*(2**k for k in range(3, 16)), 10, 100, 1000, 10_000)
# From the far end, so that a union-find without ranks builds the chain that the plain cycle spares it.
_BACKWARDS = Presentation("natural", "reversed", "low")


def small_cases(plan: Level, directed: bool, seed: int) -> Iterator[str]:
    yield from _exhaustive(plan, directed)
    yield from _variants(plan, _families(directed), directed, seed)


def ladders(plan: Level, directed: bool, seed: int) -> Iterator[list[str]]:
    for family, presentation, sizes in _ladders(plan, _families(directed), directed):
        yield [family_id(family, n, m, seed, directed, presentation) for n, m in sizes]


def _families(directed: bool) -> list[Family]:
    return [f for f in FAMILIES.values() if f.since == 1 and (directed or not f.directed_only)]


def _exhaustive(plan: Level, directed: bool) -> Iterator[str]:
    bounds = plan.multidigraphs if directed else plan.multigraphs
    graphs = [(n, edges) for n, most in bounds.items() for edges in all_multigraphs(n, most, directed)]
    simple_n = min(plan.simple - 1, 4) if directed else plan.simple
    graphs += [(simple_n, edges) for edges in all_simple_graphs(simple_n, directed)]
    return (spelled_id(n, edges, directed) for n, edges in sorted(graphs, key=lambda g: (len(g[1]), g[0])))


def _variants(plan: Level, families: list[Family], directed: bool, seed: int) -> Iterator[str]:
    for variant in range(plan.variants):
        for position, family in enumerate(families):
            # 27 is coprime to the 80 presentations, and changes all three choices at every step.
            presentation = PRESENTATIONS[variant and (27 * variant + position) % len(PRESENTATIONS)]
            n, m = family.near(_SMALL_SIZES[variant % len(_SMALL_SIZES)], _DENSITIES[variant % len(_DENSITIES)])
            if presentation.numbering == "scattered" and n > 12:  # keep it small for a matrix
                presentation = presentation._replace(numbering="shuffled")
            yield family_id(family, n, m, seed * plan.variants + variant, directed, presentation)


def _ladders(
    plan: Level, families: list[Family], directed: bool
) -> Iterator[tuple[Family, Presentation, list[tuple[int, int]]]]:
    def rungs(family: Family, top: int, density: float) -> list[tuple[int, int]]:
        sizes = [top >> shift for shift in range(20, -1, -2) if top >> shift >= 40]
        return [family.near(m, density) for m in sizes if m <= plan.top]

    for position, family in enumerate(families):
        presentation = PRESENTATIONS[7 * position % 60]  # the first 60 are not scattered
        yield family, presentation, rungs(family, plan.general_top, _DENSITIES[position % len(_DENSITIES)])
    for name, n, others, each, most in _COUNTERS:
        if FAMILIES[name] in families:
            counts = (127, 128, 129, 255, 256, 257, 1024, 4096, 16_384, 65_536, 65_537)
            tried = (k for k in counts if k <= min(most[directed], plan.top // 4))
            yield FAMILIES[name], _PLAIN, [(n, others + each * k) for k in tried]
    yield (
        FAMILIES["star"],
        _PLAIN,
        [(k + 1, k) for k in (256, 1024, 4096, 16_384, 65_536) if k <= plan.top // 4],
    )
    lengths = {size + offset for size in _ROUND if size <= plan.top // 30 for offset in (-1, 0, 1)}
    lengths |= {size - 1 for size in (2**15, 2**16) if size <= plan.top // 4}
    yield FAMILIES["cycle"], _BACKWARDS, [(m, m) for m in sorted(lengths)]
    # Beside the first triangle are 256 more, so an 8-bit count of components, vertices or edges left over is 0.
    yield FAMILIES["many-components"], _PLAIN, [(3 * k + 3, 3 * k + 3) for k in (16, 64, 256)]
    for name, density, presentation, top in _LARGE:
        yield (
            FAMILIES[name],
            presentation,
            rungs(FAMILIES[name], top * (4 if plan.top > 10**6 else 1), density),
        )
