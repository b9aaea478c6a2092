"""Whether a matrix A is the transpose of B: if so, x A y = y B x for any x and y. If not, random ones tell."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from euler_oracle.model.jit import has_numba

if TYPE_CHECKING:
    from euler_oracle.model.arrays import FlatRows, Ints

COMPILED_FROM, IMPORTED_FROM = 1_000_000, 50_000_000  # entries that repay running numba, and importing it


def random_words(count: int) -> Ints:
    import numpy as np

    return np.frombuffer(os.urandom(8 * count), np.uint64)


def seems_symmetric(n: int, chunks: Iterable[tuple[Ints, Ints]]) -> bool:
    """For entries that come as arrays of rows and of columns. It computes modulo 2**64."""
    x, y = random_words(2 * n).reshape(2, n)
    sides = (int(x.take(u) @ y.take(v)) - int(y.take(u) @ x.take(v)) for u, v in chunks)
    return sum(sides) % 2**64 == 0


def loops_if_symmetric(rows: FlatRows) -> int | None:
    """The same test on adjacency arrays whose entries are in range, with a count of the loops on the way."""
    import numpy as np

    keys = np.random.PCG64().random_raw((len(rows), 2))  # x and y side by side, so that one fetch gets both
    if len(rows.neighbours) >= (COMPILED_FROM if "numba" in sys.modules else IMPORTED_FROM) and has_numba():
        from euler_oracle.model.symmetry_compiled import difference_and_loops

        difference, loops = difference_and_loops(rows.offsets, rows.neighbours.view(np.uint32), keys)
        return None if difference else loops
    difference = loops = 0
    for owners, starts, columns in rows.runs():
        own, sums = keys.take(owners, axis=0), np.add.reduceat(keys.take(columns, axis=0), starts)
        difference += int(own[:, 0] @ sums[:, 1]) - int(own[:, 1] @ sums[:, 0])
        loops += int(np.count_nonzero(np.repeat(owners, np.diff(starts, append=len(columns))) == columns))
    return None if difference % 2**64 else loops


def seems_transposed(a: Sequence[Sequence[int]], b: Sequence[Sequence[int]]) -> bool:
    """For lists, without importing NumPy. A difference escapes with probability at most 2**-31."""
    x, y = (memoryview(os.urandom(4 * len(a))).cast("I").tolist() for _ in range(2))
    difference = 0
    for xu, yu, row_a, row_b in zip(x, y, a, b, strict=True):
        difference += xu * sum(map(y.__getitem__, row_a)) - yu * sum(map(x.__getitem__, row_b))
    return difference == 0
