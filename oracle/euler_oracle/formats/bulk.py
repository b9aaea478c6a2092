"""A large edge list of plain integers, in two passes: count the degrees, then put each entry in its place.

Memory is O(n) words and one block of text. Every doubt is settled by the general reader's own functions,
so the graph and the notes are the same.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from io import BufferedIOBase
from itertools import chain
from typing import BinaryIO, cast

import numpy as np

from euler_oracle.arrays import FlatRows, Ints, random_words
from euler_oracle.errors import InputError
from euler_oracle.formats.building import INTEGER, should_fold
from euler_oracle.formats.catalogue import TABLES, guess_format
from euler_oracle.formats.cells import SAMPLE, SPACE, is_comment
from euler_oracle.formats.context import Context
from euler_oracle.formats.edge_list import (
    CASE_MARK,
    Body,
    check_count,
    is_counted_already,
    possible_sizes,
    settle_sizes,
)
from euler_oracle.formats.egraph import building_egraph
from euler_oracle.formats.id_table import IdTable
from euler_oracle.formats.integers import Irregular, integer_rows
from euler_oracle.formats.layout import Layout, find_layout
from euler_oracle.formats.output import PathLike
from euler_oracle.formats.source import Source, normalised
from euler_oracle.graph import Graph
from euler_oracle.jit import has_numba

Progress = Callable[[str, int, int], None]

TOP = 1 << 18  # bytes in which to find the layout
_COMPILED_FROM = 500_000  # edges


def survey_of(context: Context, source: Source, progress: Progress = lambda *_: None) -> "Survey | None":
    """The first pass. None if the file needs the general reader."""
    notes: list[str] = []  # held back, as the general reader would repeat them
    try:
        survey = _survey(replace(context, note=notes.append), source, progress)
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

    def chunks(self, task: str) -> Iterator[tuple[Ints, Ints]]:
        layout, rows = self.layout, 0
        with self.source.open() as stream:
            stream.read(self.offset)
            spaced = _Spaced(stream, layout.delimiter)
            for chunk in integer_rows(stream if layout.delimiter == SPACE else cast(BinaryIO, spaced), layout.width):
                rows += len(chunk)
                yield chunk[:, layout.tail], chunk[:, layout.head]
                self.progress(task, self.source.position, self.source.size)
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
    """What one pass learns of the edges, in O(n) words."""

    def __init__(self) -> None:
        self.numbering, self.rows, self.loops = IdTable(), 0, 0
        # For each vertex: rows that leave it, other rows that enter it, and two random words.
        self.leaving, self.entering = np.zeros(0, np.int64), np.zeros(0, np.int64)
        self._keys, self._asymmetry = np.zeros((0, 2), np.uint64), 0

    def add(self, tail_ids: Ints, head_ids: Ints) -> None:
        tails, heads = self.numbering.add(tail_ids), self.numbering.add(head_ids)
        if len(self.numbering) > len(self.leaving):
            more = 2 * len(self.numbering) - len(self.leaving)
            self.leaving, self.entering = np.pad(self.leaving, (0, more)), np.pad(self.entering, (0, more))
            self._keys = np.concatenate([self._keys, random_words(2 * more).reshape(-1, 2)])
        loops = tails[tails == heads]
        np.add.at(self.leaving, tails, 1)
        np.add.at(self.entering, heads, 1)
        np.subtract.at(self.entering, loops, 1)
        at_tails, at_heads = self._keys.take(tails, axis=0), self._keys.take(heads, axis=0)
        self._asymmetry += int(at_tails[:, 0] @ at_heads[:, 1]) - int(at_tails[:, 1] @ at_heads[:, 0])
        self.rows, self.loops = self.rows + len(tails), self.loops + len(loops)

    @property
    def is_mirrored(self) -> bool:
        """Whether x A y = y A x modulo 2**64 for random x and y, which an asymmetric A all but never passes."""
        return self._asymmetry % 2**64 == 0


@dataclass(frozen=True)
class Survey:
    table: _Table
    first: tuple[Ints, Ints] | None  # an edge above the table that might have been `n m`
    numbering: IdTable
    vertices: Ints  # for each number in `numbering`, its vertex
    offsets: Ints
    labels: Ints | None
    m: int
    directed: bool
    is_folded: bool

    def graph(self) -> Graph:
        neighbours = np.empty(self.offsets[-1], np.int32)
        self._fill(neighbours)
        labels = None if self.labels is None else self.labels.tolist()
        return Graph(FlatRows(self.offsets, neighbours), self.m, self.directed, labels)

    def write_egraph(self, path: PathLike) -> None:
        with building_egraph(path, self.offsets, self.m, self.directed, self.labels) as neighbours:
            self._fill(neighbours)

    def _fill(self, neighbours: Ints) -> None:
        """The second pass."""
        place, cursors = _place, self.offsets[:-1].copy()
        if self.m >= _COMPILED_FROM and has_numba():
            from euler_oracle.formats.bulk_compiled import place
        try:
            for tails, heads in self._edges():
                place(tails, heads, self.directed, cursors, neighbours)
            if not np.array_equal(cursors, self.offsets[1:]):
                raise Irregular
        except (Irregular, IndexError):
            raise InputError(f"{self.table.source.name} changed while it was being read.") from None

    def _edges(self) -> Iterator[tuple[Ints, Ints]]:
        for ids in chain([self.first] if self.first else [], self.table.chunks("Placing edges")):
            tails, heads = (self.vertices.take(self.numbering.add(column)) for column in ids)
            yield (tails[tails <= heads], heads[tails <= heads]) if self.is_folded else (tails, heads)


def _place(tails: Ints, heads: Ints, directed: bool, cursors: Ints, neighbours: Ints) -> None:
    rows = FlatRows.from_edges(len(cursors), np.column_stack([tails, heads]), directed)
    lengths = np.diff(rows.offsets)
    neighbours[np.repeat(cursors - rows.offsets[:-1], lengths) + np.arange(len(rows.neighbours))] = rows.neighbours
    cursors += lengths


def _survey(context: Context, source: Source, progress: Progress) -> Survey | None:
    """Step for step what `read_edge_list` does."""
    if (table := _find_table(context, source, progress)) is None:
        return None
    layout, tally = table.layout, _Tally()
    for chunk in table.chunks("Counting degrees"):
        tally.add(*chunk)
    sizes = first = None
    if (row := possible_sizes(context, layout)) is not None:
        ids = tally.numbering.ids
        sizes = settle_sizes(context, layout, row, Body(tally.rows, len(ids), (int(ids.min()), int(ids.max()))))
        if sizes is None:
            first = np.array([int(row.cells[layout.tail])]), np.array([int(row.cells[layout.head])])
            tally.add(*first)
    directed = context.direction(layout.directed)
    is_folded = not (directed or is_counted_already(context, sizes, tally.rows)) and should_fold(
        context, tally.is_mirrored, tally.rows, tally.loops, sizes.m if sizes else layout.promised, usual=False
    )
    m = (tally.rows + tally.loops) // 2 if is_folded else tally.rows
    check_count(context, layout, sizes, tally.rows, m)

    ids = tally.numbering.ids
    labels = np.sort(ids) if sizes is None or sizes.base is None else np.arange(sizes.n) + sizes.base
    vertices = np.searchsorted(labels, ids).astype(np.int32)
    offsets = np.zeros(len(labels) + 1, np.int64)
    offsets[vertices + 1] = (tally.leaving if directed or is_folded else tally.leaving + tally.entering)[: len(ids)]
    kept = None if labels[-1] == len(labels) - 1 else labels
    return Survey(table, first, tally.numbering, vertices, offsets.cumsum(), kept, m, directed, is_folded)


def _find_table(context: Context, source: Source, progress: Progress) -> _Table | None:
    """None if the file is no edge list at all."""
    options = context.options
    with source.open() as stream:
        top = stream.read(TOP).split(b"\n")[:-1]
    text = normalised(b"\n".join(top).decode(errors="replace"))
    if (options.format or guess_format(source.path, text)) not in TABLES or text.startswith(CASE_MARK):
        return None
    lines = [normalised(line.decode(errors="replace").removesuffix("\r")) for line in top]
    if options.encoding or not top or re.search("[\0\n\ufffd]", "".join(lines)):
        raise Irregular
    try:
        layout = find_layout(context, lines)
    except InputError:  # perhaps only because the top was cut off
        raise Irregular from None
    is_plain = all(INTEGER.fullmatch(cell) and len(cell) <= 18 for _, cells in layout.sample for cell in cells)
    has_ends = max(layout.tail, layout.head) < layout.width and layout.count is None and layout.kind is None
    is_judged_in_full = sum(bool(line.strip()) and not is_comment(line) for line in lines) > SAMPLE
    if not (is_plain and has_ends and is_judged_in_full and layout.delimiter in " \t,;|"):
        raise Irregular
    above = layout.sample[0].line - (possible_sizes(context, layout) is None)
    return _Table(source, layout, sum(map(len, top[:above])) + above, progress)
