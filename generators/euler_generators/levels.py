"""How much each level of the suite holds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Level:
    multigraphs: dict[int, int]  # n -> all multigraphs with up to this many edges
    multidigraphs: dict[int, int]
    simple: int  # all simple graphs on this many vertices; directed ones on one fewer
    variants: int  # small cases for each family
    general_top: int  # edges in the largest case of every family
    top: int  # edges in the largest case of all
    core: int  # the core graphs on this many vertices; directed ones on one fewer
    most_core: int  # of those, closed and open each
    magnitude: int  # features are crossed with regimes up to 10 to this power
    aim_budget: int  # vertices and edges, in all the cases that aim at a subject's constants


LEVELS = {
    "quick": Level(
        multigraphs={0: 0, 1: 4, 2: 4, 3: 4, 4: 3},
        multidigraphs={0: 0, 1: 4, 2: 4, 3: 3},
        simple=4,
        variants=12,
        general_top=0,
        top=6_000,
        core=5,
        most_core=160,
        magnitude=3,
        aim_budget=300_000,
    ),
    "full": Level(
        multigraphs={0: 0, 1: 6, 2: 6, 3: 6, 4: 4, 5: 2},
        multidigraphs={0: 0, 1: 6, 2: 6, 3: 5, 4: 2},
        simple=5,
        variants=60,
        general_top=1_500,
        top=300_000,
        core=6,
        most_core=1_100,
        magnitude=5,
        aim_budget=16_000_000,
    ),
    "deep": Level(
        multigraphs={0: 0, 1: 9, 2: 9, 3: 9, 4: 7, 5: 5},
        multidigraphs={0: 0, 1: 9, 2: 9, 3: 7, 4: 5},
        simple=6,
        variants=480,
        general_top=80_000,
        top=1_200_000,
        core=7,
        most_core=40_000,
        magnitude=6,
        aim_budget=200_000_000,
    ),
}
