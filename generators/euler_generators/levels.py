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
    "quick": Level({0: 0, 1: 4, 2: 4, 3: 4, 4: 3}, {0: 0, 1: 4, 2: 4, 3: 3}, 4, 12, 0, 6_000, 5, 160, 3, 300_000),
    "full": Level(
        {0: 0, 1: 6, 2: 6, 3: 6, 4: 4, 5: 2},
        {0: 0, 1: 6, 2: 6, 3: 5, 4: 2},
        5,
        60,
        1_500,
        300_000,
        6,
        1_100,
        5,
        16_000_000,
    ),
    "deep": Level(
        {0: 0, 1: 9, 2: 9, 3: 9, 4: 7, 5: 5},
        {0: 0, 1: 9, 2: 9, 3: 7, 4: 5},
        6,
        480,
        80_000,
        1_200_000,
        7,
        40_000,
        6,
        200_000_000,
    ),
}
