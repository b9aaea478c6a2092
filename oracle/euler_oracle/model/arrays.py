"""Adjacency arrays: the flat form, and the checks that any form must pass."""

from __future__ import annotations

import operator
import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, pairwise
from typing import TYPE_CHECKING, Any, TypeAlias

from euler_oracle.model.errors import InputError
from euler_oracle.model.symmetry import loops_if_symmetric, seems_transposed
from euler_oracle.model.text import shown, shown_strictly, times

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Ints: TypeAlias = NDArray[Any]
else:
    Ints = Any  # so that small jobs need not import NumPy

Adjacency: TypeAlias = Sequence[Sequence[int]]

MAX_VERTICES = 2**31 - 1
MAX_UNUSED = 1_000_000  # vertices that a small input may call into being; each takes time and memory


class FlatRows(Sequence[Sequence[int]]):
    """Row v is `neighbours[offsets[v]:offsets[v + 1]]`. Reading a row copies nothing."""

    def __init__(self, offsets: Ints, neighbours: Ints) -> None:
        self.offsets, self.neighbours = offsets, neighbours
        # A memoryview yields plain ints, several times faster than NumPy yields its scalars.
        self._bounds, self._entries = memoryview(offsets.data), memoryview(neighbours.data)

    @classmethod
    def from_edges(cls, n: int, ends: Ints, directed: bool) -> FlatRows:
        """The rows of an (m, 2) array of edges, each row in the order of the edges."""
        import numpy as np

        tails, heads = ends[:, 0], ends[:, 1]
        if not directed:
            listed = np.ones(ends.shape, dtype=bool)
            listed[:, 1] = tails != heads
            tails, heads = ends[listed], ends[:, ::-1][listed]
        offsets = np.zeros(n + 1, dtype=np.int64)
        np.cumsum(np.bincount(tails, minlength=n), out=offsets[1:])
        return cls(offsets, heads.astype(np.int32, copy=False)[_stable_order(tails)])

    @classmethod
    def of(cls, adjacency: Adjacency) -> FlatRows:
        """The same arrays if they are flat, and else a flat copy."""
        import numpy as np

        if isinstance(adjacency, cls):
            return adjacency
        offsets = np.cumsum([0, *map(len, adjacency)], dtype=np.int64)
        return cls(offsets, np.fromiter(chain.from_iterable(adjacency), np.int32, offsets[-1]))

    def chunks(self, size: int = 1 << 16) -> Iterator[tuple[Ints, Ints]]:
        """The owner and the value of every entry, a bounded number at a time."""
        import numpy as np

        for owners, starts, values in self.runs(size):
            yield np.repeat(owners, np.diff(starts, append=len(values))), values

    def count_edges(self, directed: bool) -> int:
        """What the function of this name does for lists, vectorised."""
        import numpy as np

        n, neighbours = len(self), self.neighbours
        if len(neighbours) and neighbours.view(np.uint32).max() >= n:  # unsigned, a negative entry is large
            bad = min(neighbours.min(), 0) or neighbours.max()
            raise InputError(f"neighbours holds {bad}, but {vertex_range(n)}.")
        if directed:
            return len(neighbours)
        if (loops := loops_if_symmetric(self)) is None:
            raise InputError(_describe_asymmetry(self, range(n)))
        return (len(neighbours) + loops) // 2

    def runs(self, size: int = 1 << 16) -> Iterator[tuple[Ints, Ints, Ints]]:
        """The entries, a bounded number at a time: the rows that own any, where each begins, and the values."""
        import numpy as np

        for begin in range(0, len(self.neighbours), size):
            stop = min(begin + size, len(self.neighbours))
            first, last = np.searchsorted(self.offsets, [begin, stop - 1], side="right") - 1
            bounds = self.offsets[first : last + 2].clip(begin, stop) - begin
            filled = np.flatnonzero(bounds[1:] != bounds[:-1])
            yield (filled + first).astype(np.int32), bounds[filled], self.neighbours[begin:stop]

    def __len__(self) -> int:
        return len(self._bounds) - 1

    def __getitem__(self, v: Any) -> Any:
        return self._entries[self._bounds[v] : self._bounds[v + 1]]

    def __iter__(self) -> Iterator[Sequence[int]]:
        return (self._entries[begin:end] for begin, end in pairwise(self._bounds))

    def __reduce__(self) -> tuple[Any, ...]:
        return FlatRows, (self.offsets, self.neighbours)


class ChunkedWalk(Iterator[int]):
    """A walk of integer labels that comes in arrays. Code that can use them whole calls `chunks`."""

    def __init__(self, chunks: Callable[[], Iterator[Ints]], repeatable: bool = False) -> None:
        self.chunks, self.repeatable = chunks, repeatable
        self._items: Iterator[int] | None = None

    @property
    def is_fresh(self) -> bool:
        return self._items is None

    def __iter__(self) -> Iterator[int]:
        if self._items is None:
            self._items = chain.from_iterable(chunk.data for chunk in self.chunks())
        return self._items

    def __next__(self) -> int:
        return next(iter(self))


def _stable_order(keys: Ints) -> Ints:
    """A stable argsort of vertices. With its position in its low bits, each key can take NumPy's far faster sort."""
    import numpy as np

    if len(keys) >= 2**32:
        return np.argsort(keys, kind="stable")
    order = keys.astype(np.int64)
    order <<= 32
    order |= np.arange(len(keys), dtype=np.uint32)
    order.sort()
    order &= 2**32 - 1
    return order


def find_mates(rows: FlatRows) -> Ints:
    """Cross pointers: the j-th v in the row of u pairs with the j-th u in the row of v. A loop is its own mate."""
    import numpy as np

    owners = np.repeat(np.arange(len(rows)), np.diff(rows.offsets))
    mates = np.empty(len(owners), np.int64)
    mates[np.lexsort((rows.neighbours, owners))] = np.lexsort((owners, rows.neighbours))
    return mates


def as_vertex(value: Any, n: int) -> int | None:
    """`value` as a plain int if it is one of 0..n-1. Floats and booleans are not vertices."""
    if type(value) is not int:
        if isinstance(value, bool):
            return None
        try:
            value = operator.index(value)
        except TypeError:
            return None
    return value if 0 <= value < n else None


def vertex_range(n: int) -> str:
    return f"vertices are the integers 0 to {n - 1}" if n else "the graph has no vertices"


def count_edges(adjacency: Adjacency, directed: bool, labels: Sequence[object] | None = None) -> int:
    """Validate adjacency arrays in O(n + m) time and O(n) words, and return m."""
    n = len(adjacency)
    if not _holds_plain_vertices(adjacency):
        _name_a_bad_entry(adjacency)
    entries = sum(map(len, adjacency))
    if directed:
        return entries
    if not seems_transposed(adjacency, adjacency):
        raise InputError(_describe_asymmetry(adjacency, labels or range(n)))
    return (entries + sum(map(operator.countOf, adjacency, range(n)))) // 2


def _holds_plain_vertices(adjacency: Adjacency) -> bool:
    """The usual case, decided without a loop in Python."""
    if not set(map(type, adjacency)) <= {list, tuple, memoryview}:
        return False
    if not set(map(type, chain.from_iterable(adjacency))) <= {int}:
        return False
    return all(map(range(len(adjacency)).__contains__, set(chain.from_iterable(adjacency))))


def _name_a_bad_entry(adjacency: Adjacency) -> None:
    n = len(adjacency)
    for u, row in enumerate(adjacency):
        if not hasattr(row, "__len__") or isinstance(row, (str, dict)):
            raise InputError(f"adjacency[{u}]={shown(row)} is not a list of neighbours.")
        for v in row:
            if as_vertex(v, n) is None:
                raise InputError(
                    f"adjacency[{u}] holds {shown_strictly(v)}, but {vertex_range(n)}. "
                    "For other labels, pass a dict of lists; for weighted edges, "
                    "Graph.from_edges(edge[:2] for edge in edges)."
                )


def _describe_asymmetry(adjacency: Adjacency, labels: Sequence[object]) -> str:
    keys = memoryview(os.urandom(8 * len(adjacency))).cast("Q")
    balance = [sum(map(keys.__getitem__, row)) for row in adjacency]
    for key, row in zip(keys, adjacency, strict=True):
        for v in row:
            balance[v] -= key
    u = next(u for u, difference in enumerate(balance) if difference)
    there = Counter(adjacency[u])
    v, back = next((v, back) for v, row in enumerate(adjacency) if (back := operator.countOf(row, u)) != there[v])
    first, second = shown(labels[u]), shown(labels[v])
    return (
        f"The adjacency arrays are not symmetric: vertex {first} lists {second} {times(there[v])}, "
        f"but {second} lists {first} {times(back)}. List each edge at both ends (a loop once), "
        "or say that the graph is directed: Graph.from_adjacency(lists, directed=True)."
    )
