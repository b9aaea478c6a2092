"""Our own algorithms as subjects. Try: euler-oracle audit examples/references.py:skeleton"""

from collections.abc import Iterator

from numpy import ndarray

import euler_oracle as eo


def skeleton(adjacency: list[list[int]], trace: eo.InvariantChecker | None = None) -> Iterator[int]:
    return eo.tour(adjacency, "skeleton", trace=trace)


def naive(adjacency: list[list[int]], trace: eo.InvariantChecker | None = None) -> Iterator[int]:
    return eo.tour(adjacency, "skeleton-naive", trace=trace)


def hierholzer(adjacency: list[list[int]]) -> Iterator[int]:
    return eo.tour(adjacency, "hierholzer")


def bits(adjacency: list[list[int]]) -> Iterator[int]:
    return eo.tour(adjacency, "bits")


def streaming(adjacency: list[list[int]]) -> Iterator[int]:
    return eo.tour(adjacency, "streaming")


def directed(adjacency: list[list[int]]) -> Iterator[int]:
    """Check it with --directed."""
    return eo.tour(eo.Graph.from_adjacency(adjacency, directed=True), "directed")


def compiled(offsets: ndarray, neighbours: ndarray, trace: eo.InvariantChecker | None = None) -> Iterator[int]:
    """It needs the extra [fast]. Check its steps with --invariants --relaxed."""
    return eo.tour(eo.Graph.from_arrays(offsets, neighbours), compiled=True, trace=trace)


def compiled_directed(offsets: ndarray, neighbours: ndarray) -> Iterator[int]:
    return eo.tour(eo.Graph.from_arrays(offsets, neighbours, directed=True), compiled=True)
