"""Random numbers that are the same on every platform and NumPy version, so an id always means one graph."""

import hashlib
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[Any]


class Dice:
    """SplitMix64 over a counter, keyed by a text. NumPy's own generators promise no stable streams."""

    def __init__(self, key: str) -> None:
        self._counter = int.from_bytes(hashlib.sha256(key.encode()).digest()[:7], "little")

    def _words(self, count: int) -> Ints:
        z = np.arange(self._counter, self._counter + count, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
        self._counter += count
        z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        words: Ints = z ^ (z >> np.uint64(31))
        return words

    def below(self, bound: int | Ints, count: int) -> Ints:
        """`count` integers from 0 to `bound` - 1. An array gives each its own bound."""
        return (self._words(count) >> np.uint64(1)).astype(np.int64) % bound

    def one_below(self, bound: int) -> int:
        return int(self.below(bound, 1)[0])

    def permutation(self, count: int) -> Ints:
        # The words are distinct, so every sorting algorithm gives the same order.
        return np.argsort(self._words(count))

    def split(self, total: int, parts: int) -> Ints:
        """`parts` non-negative integers of uneven sizes that add up to `total`."""
        cuts = np.sort(self.below(total + 1, parts - 1))
        return np.diff(np.concatenate([[0], cuts, [total]]))
