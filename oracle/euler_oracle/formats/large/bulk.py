"""A large edge list of plain integers, in two passes: count the degrees, then put each entry in its place.

The text is parsed once, into a spool of eight bytes an edge. With that on disk, memory is O(n) words and one
block. Every doubt is settled by the general reader's own functions, so the graph and the notes are the same.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from io import BufferedIOBase
from typing import BinaryIO, cast

import numpy as np

from euler_oracle.formats.catalogue import TABLES, guess_format
from euler_oracle.formats.context import Context
from euler_oracle.formats.edges import should_fold
from euler_oracle.formats.large import id_table
from euler_oracle.formats.large.egraph import building_egraph
from euler_oracle.formats.large.id_table import IdTable
from euler_oracle.formats.large.integers import Irregular, integer_rows
from euler_oracle.formats.output import PathLike
from euler_oracle.formats.source import Source, normalised
from euler_oracle.formats.tables.cells import SAMPLE, SPACE, find_delimiter, is_comment
from euler_oracle.formats.tables.edge_list import CASE_MARK
from euler_oracle.formats.tables.layout import Layout, find_layout
from euler_oracle.formats.tables.sizes import (
    Body,
    check_count,
    is_counted_already,
    possible_sizes,
    settle_sizes,
)
from euler_oracle.model.arrays import FlatRows, Ints
from euler_oracle.model.errors import InputError
from euler_oracle.model.graph import Graph
from euler_oracle.model.jit import has_numba
from euler_oracle.model.symmetry import seems_symmetric

Progress = Callable[[str, int, int], None]

TOP = 1 << 18  # bytes in which to find the layout
BATCH = 1 << 20  # edges that are placed at a time
_PIECE = 1 << 16  # edges that are numbered at a time, few enough for the cache


def survey_of(context: Context, source: Source, spool: BinaryIO, progress: Progress) -> "Survey | None":
    """The first pass. None if the file needs the general reader."""
    notes: list[str] = []  # held back, as the general reader would repeat them
    try:
        table = _find_table(held := replace(context, note=notes.append), source, progress)
        survey = None if table is None else _survey(held, table, _Tally(spool))
    except Irregular:
        context.say(None, "this is large, and not all plain integers, so it is read line by line and held in memory.")
        return None
    for note in notes if survey else ():
        context.note(note)
    return survey


@dataclass(frozen=True)
class _Table:
    """The rows of a file from a byte on."""

    source: Source
    layout: Layout
    offset: int
    progress: Progress

    def chunks(self) -> Iterator[Ints]:
        """The ids at the two ends of each row."""
        layout, rows = self.layout, 0
        with self.source.open() as stream:
            stream.read(self.offset)
            spaced = _Spaced(stream, layout.delimiter)
            for chunk in integer_rows(stream if layout.delimiter == SPACE else cast(BinaryIO, spaced), layout.width):
                rows += len(chunk)
                ends = [*layout.tail, *layout.head]
                yield chunk if layout.width == 2 and ends == [0, 1] else chunk[:, ends]
                self.progress("Counting degrees", self.source.position, self.source.size)
            if layout.delimiter != SPACE and spaced.delimiters != rows * (layout.width - 1):  # an empty cell
                raise Irregular


class _Spaced(BufferedIOBase):
    """A stream in which a delimiter has become a space."""

    def __init__(self, stream: BinaryIO, delimiter: str) -> None:
        self._stream, self._delimiter, self.delimiters = stream, delimiter.encode(), 0

    def read(self, size: int | None = -1) -> bytes:
        block = self._stream.read(size or -1)
        if b" " in block or (self._delimiter != b"\t" and b"\t" in block):
            raise Irregular
        self.delimiters += int(np.count_nonzero(np.frombuffer(block, np.uint8) == self._delimiter[0]))
        return block.translate(bytes.maketrans(self._delimiter, b" "))


class _Tally:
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

    tally: _Tally
    vertices: Ints  # for each number in the tally, its vertex
    offsets: Ints
    labels: Ints | None
    m: int
    directed: bool
    is_folded: bool
    progress: Progress

    def graph(self) -> Graph:
        neighbours = np.empty(self.offsets[-1], np.int32)
        self._fill(neighbours)
        labels = None if self.labels is None else self.labels.tolist()
        return Graph(FlatRows(self.offsets, neighbours), self.m, self.directed, labels)

    def write_egraph(self, path: PathLike) -> None:
        with building_egraph(path, self.offsets, self.m, self.directed, self.labels) as neighbours:
            self._fill(neighbours)

    def _fill(self, neighbours: Ints) -> None:
        place, cursors, done = _place, self.offsets[:-1].copy(), 0
        if self.m >= id_table.COMPILED_FROM and has_numba():
            from euler_oracle.formats.large.bulk_compiled import place
        for numbers in self.tally.batches():
            ends = self.vertices[numbers]
            place(ends[ends[:, 0] <= ends[:, 1]] if self.is_folded else ends, self.directed, cursors, neighbours)
            self.progress("Placing edges", done := done + len(ends), self.tally.rows)


def _place(ends: Ints, directed: bool, cursors: Ints, neighbours: Ints) -> None:
    rows = FlatRows.from_edges(len(cursors), ends, directed)
    lengths = np.diff(rows.offsets)
    neighbours[np.repeat(cursors - rows.offsets[:-1], lengths) + np.arange(len(rows.neighbours))] = rows.neighbours
    cursors += lengths


def _survey(context: Context, table: _Table, tally: _Tally) -> Survey:
    """Step for step what `read_edge_list` does."""
    layout, sizes = table.layout, None
    for chunk in table.chunks():
        for start in range(0, len(chunk), _PIECE):
            tally.add(chunk[start : start + _PIECE])
    if (row := possible_sizes(context, layout)) is not None:
        ids = tally.table.ids
        sizes = settle_sizes(context, layout, row, Body(tally.rows, len(ids), (int(ids.min()), int(ids.max()))))
        if sizes is None:
            if layout.width > 2:  # a short row, for the general reader to judge
                raise Irregular
            tally.add(np.array([int(row.cells[layout.tail[0]]), int(row.cells[layout.head[0]])]), is_first=True)
    directed = context.direction(layout.directed)
    is_folded = not (directed or is_counted_already(context, sizes, tally.rows)) and should_fold(
        context, tally.is_mirrored(), tally.rows, tally.loops, sizes.m if sizes else layout.promised, usual=False
    )
    m = (tally.rows + tally.loops) // 2 if is_folded else tally.rows
    check_count(context, layout, sizes, tally.rows, m)

    ids = tally.table.ids
    labels = np.sort(ids) if sizes is None or sizes.base is None else np.arange(sizes.n) + sizes.base
    vertices = np.searchsorted(labels, ids).astype(np.int32)
    lengths = np.zeros(len(labels) + 1, np.int64)
    leaving, entering = tally.degrees[: len(ids)].T
    lengths[vertices + 1] = leaving if directed or is_folded else leaving + entering
    kept = None if labels[-1] == len(labels) - 1 else labels
    return Survey(tally, vertices, lengths.cumsum(), kept, m, directed, is_folded, table.progress)


def _find_table(context: Context, source: Source, progress: Progress) -> _Table | None:
    """None if the file is no edge list at all."""
    options = context.options
    with source.open() as stream:
        top = stream.read(TOP).split(b"\n", 10 * SAMPLE)[:-1]
    text = normalised(b"\n".join(top).decode(errors="replace"))
    if (options.format or guess_format(context, source.path, text)) not in TABLES or text.startswith(CASE_MARK):
        return None
    lines = [normalised(line.decode(errors="replace").removesuffix("\r")) for line in top]
    if options.encoding or not top or re.search("[\0\n\ufffd]", "".join(lines)):
        raise Irregular
    try:
        layout = find_layout(context, lines, find_delimiter(context, lines))
    except InputError:  # perhaps only because the top was cut off
        raise Irregular from None
    is_plain = all(re.fullmatch("0|[1-9][0-9]{0,17}", cell) for _, cells in layout.sample for cell in cells)
    has_ends = max(layout.tail + layout.head) < layout.width and layout.count is None and layout.kind is None
    is_judged_in_full = sum(bool(line.strip()) and not is_comment(line) for line in lines) > SAMPLE
    if not (is_plain and has_ends and is_judged_in_full and layout.delimiter in " \t,;|"):
        raise Irregular
    above = layout.sample[0].line - (possible_sizes(context, layout) is None)
    return _Table(source, layout, sum(map(len, top[:above])) + above, progress)
