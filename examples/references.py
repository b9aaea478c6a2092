"""Our own algorithms as subjects. Try: euler-oracle audit examples/references.py:skeleton"""

from collections.abc import Iterator

import euler_oracle as eo


def skeleton(adjacency: list[list[int]]) -> Iterator[int]:
    return eo.tour(adjacency, "skeleton")


def naive(adjacency: list[list[int]]) -> Iterator[int]:
    return eo.tour(adjacency, "skeleton-naive")


def hierholzer(adjacency: list[list[int]]) -> Iterator[int]:
    return eo.tour(adjacency, "hierholzer")
