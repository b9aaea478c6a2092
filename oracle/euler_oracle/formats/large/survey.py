"""A large graph in two passes over its edges: count the degrees, then put each entry in its place.

The text is parsed once, into a spool of eight bytes an edge. With that on disk, memory is O(n) words and one block.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import BinaryIO

import numpy as np

from euler_oracle.formats.large import id_table
from euler_oracle.formats.large.egraph import building_egraph
from euler_oracle.formats.large.id_table import IdTable
from euler_oracle.formats.output import PathLike
from euler_oracle.model.arrays import FlatRows, Ints
from euler_oracle.model.graph import Graph
from euler_oracle.model.jit import has_numba
from euler_oracle.model.symmetry import seems_symmetric

Progress = Callable[[str, int, int], None]

BATCH = 1 << 20  # edges that are placed at a time


class Tally:
    """What one pass learns of the edges. They go to the spool, under the numbers that `table` gives their ends."""

    def __init__(self, spool: BinaryIO) -> None:
        self.table, self.rows, self.loops = IdTable(), 0, 0
        self.degrees = np.zeros((0, 2), np.int64)  # the rows that leave a vertex, and the others that enter it
        self._spool, self._rising = spool, 0
        self._above: list[Ints] = []

    def add(self, ids: Ints, is_first: bool = False) -> None:
        ends = self.table.add(ids.ravel()).reshape(-1, 2)
        if (more := len(self.table) - len(self.degrees)) > 0:
            self.degrees = np.pad(self.degrees, ((0, more + len(self.degrees) // 2), (0, 0)))
        tails, heads = ends.T
        entered = heads[tails != heads]
        np.add.at(self.degrees[:, 0], tails, 1)
        np.add.at(self.degrees[:, 1], entered, 1)
        self.rows, self.loops = self.rows + len(ends), self.loops + len(ends) - len(entered)
        self._rising += int(np.count_nonzero(tails < heads))
        if is_first:
            self._above.append(ends)
        else:
            self._spool.write(ends.data)

    def batches(self) -> Iterator[Ints]:
        yield from self._above
        self._spool.seek(0)
        while block := self._spool.read(8 * BATCH):
            yield np.frombuffer(block, np.int32).reshape(-1, 2)

    def is_mirrored(self) -> bool:
        if 2 * self._rising + self.loops != self.rows:
            return False
        return seems_symmetric(len(self.table), ((ends[:, 0], ends[:, 1]) for ends in self.batches()))


@dataclass(frozen=True)
class Survey:
    """All of a graph but its `neighbours`, which the second pass fills in."""

    tally: Tally
    vertices: Ints  # for each number in the tally, its vertex
    n: int
    labels: Sequence[Hashable] | Ints | None
    directed: bool
    is_folded: bool  # `u v` and `v u` are one edge
    progress: Progress

    @property
    def m(self) -> int:
        return (self.tally.rows + self.tally.loops) // 2 if self.is_folded else self.tally.rows

    @cached_property
    def offsets(self) -> Ints:
        lengths = np.zeros(self.n + 1, np.int64)
        leaving, entering = self.tally.degrees[: len(self.vertices)].T
        lengths[self.vertices + 1] = leaving if self.directed or self.is_folded else leaving + entering
        return lengths.cumsum()

    def graph(self) -> Graph:
        neighbours = np.empty(self.offsets[-1], np.int32)
        self._fill(neighbours)
        labels = self.labels.tolist() if isinstance(self.labels, np.ndarray) else self.labels
        ends, done = np.empty((self.m, 2), np.int32), 0
        for batch in self._edges():
            ends[done : (done := done + len(batch))] = batch
        return Graph(FlatRows(self.offsets, neighbours), self.m, self.directed, labels, ends=ends.ravel())

    def write_egraph(self, path: PathLike) -> None:
        with building_egraph(path, self.offsets, self.m, self.directed, self.labels) as neighbours:
            self._fill(neighbours)

    def _fill(self, neighbours: Ints) -> None:
        place, cursors, done = _place, self.offsets[:-1].copy(), 0
        if self.m >= id_table.COMPILED_FROM and has_numba():
            from euler_oracle.formats.large.bulk_compiled import place
        for ends in self._edges():
            place(ends, self.directed, cursors, neighbours)
            self.progress("Placing edges", done := done + len(ends), self.m)

    def _edges(self) -> Iterator[Ints]:
        for numbers in self.tally.batches():
            ends = self.vertices.take(numbers)
            yield ends[ends[:, 0] <= ends[:, 1]] if self.is_folded else ends


def _place(ends: Ints, directed: bool, cursors: Ints, neighbours: Ints) -> None:
    rows = FlatRows.from_edges(len(cursors), ends, directed)
    lengths = np.diff(rows.offsets)
    neighbours[np.repeat(cursors - rows.offsets[:-1], lengths) + np.arange(len(rows.neighbours))] = rows.neighbours
    cursors += lengths
