"""Whether a matrix A is the transpose of B: if so, x A y = y B x for any x and y. If not, random ones tell."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from euler_oracle.model.arrays import Ints


def random_words(count: int) -> Ints:
    import numpy as np

    return np.frombuffer(os.urandom(8 * count), np.uint64)


def seems_symmetric(n: int, chunks: Iterable[tuple[Ints, Ints]]) -> bool:
    """For entries that come as arrays of rows and of columns. It computes modulo 2**64."""
    x, y = random_words(2 * n).reshape(2, n)
    sides = (int(x.take(u) @ y.take(v)) - int(y.take(u) @ x.take(v)) for u, v in chunks)
    return sum(sides) % 2**64 == 0


def seems_symmetric_by_rows(n: int, runs: Iterable[tuple[Ints, Ints, Ints]]) -> bool:
    """The same test, for entries that come row by row: the rows, where each begins, and the columns."""
    import numpy as np

    keys, difference = random_words(2 * n).reshape(n, 2), 0  # x and y side by side, so one fetch gets both
    for rows, starts, columns in runs:
        own, sums = keys.take(rows, axis=0), np.add.reduceat(keys.take(columns, axis=0), starts)
        difference += int(own[:, 0] @ sums[:, 1]) - int(own[:, 1] @ sums[:, 0])
    return difference % 2**64 == 0


def seems_transposed(a: Sequence[Sequence[int]], b: Sequence[Sequence[int]]) -> bool:
    """For lists, without importing NumPy. A difference escapes with probability at most 2**-31."""
    x, y = (memoryview(os.urandom(4 * len(a))).cast("I").tolist() for _ in range(2))
    difference = 0
    for xu, yu, row_a, row_b in zip(x, y, a, b, strict=True):
        difference += xu * sum(map(y.__getitem__, row_a)) - yu * sum(map(x.__getitem__, row_b))
    return difference == 0
