"""A quick way to accept a right walk, straight from an edge list. It never rejects: the full check does that."""

from array import array
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from euler_oracle.model.arrays import Ints
from euler_oracle.model.instance import FLAT_FROM, Instance


def is_plainly_right(instance: Instance, walk: Sequence[Any], trail: bool) -> bool:
    """Whether it is m + 1 plain integers with the right ends, whose steps, sorted, are the edges, sorted."""
    if len(walk) != instance.m + 1 or instance.m == 0:
        return False
    if not isinstance(walk, array) and set(map(type, walk)) != {int}:
        return False
    if instance.start not in (None, walk[0]) or instance.end not in (None, walk[-1]):
        return False
    if walk[0] != walk[-1] and not trail:
        return False
    if instance.m < FLAT_FROM:
        if instance.directed:
            return sorted(pairwise(walk)) == sorted(instance.edges)
        return _unordered(pairwise(walk)) == _unordered(instance.edges)
    import numpy as np

    try:
        vertices = np.array(walk, np.int64)
    except OverflowError:
        return False
    if vertices.min() < 0 or vertices.max() >= instance.n:
        return False
    tails, heads = instance.edge_array().T.astype(np.int64)
    return bool(np.array_equal(_keys(instance, vertices[:-1], vertices[1:]), _keys(instance, tails, heads)))


def _unordered(pairs: Any) -> list[tuple[int, int]]:
    return sorted([(u, v) if u <= v else (v, u) for u, v in pairs])


def _keys(instance: Instance, tails: Ints, heads: Ints) -> Ints:
    import numpy as np

    if not instance.directed:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    keys: Ints = tails * instance.n + heads
    keys.sort()
    return keys
