"""An adjacency matrix as a table: bare, under its size, or with the names of its vertices above or beside it."""

import re
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from euler_oracle.formats.context import Context
from euler_oracle.formats.direction import stated_direction
from euler_oracle.formats.fit import Fit
from euler_oracle.formats.graphs.matrix import graph_of_matrix, is_symmetric, is_zero_one, looks_like_matrix
from euler_oracle.formats.tables.cells import (
    NUMBER,
    SAMPLE,
    SPACE,
    Row,
    are_numbers,
    comments_in,
    find_delimiter,
    rows_of,
)
from euler_oracle.formats.tables.frames import MAX_TITLES, described_titles
from euler_oracle.formats.tables.headings import is_usual_header
from euler_oracle.model.errors import InputError
from euler_oracle.model.graph import Graph

_WORDS = {"true": 1.0} | dict.fromkeys(["", "-", ".", "false", "inf", "∞"], 0.0)


class _Square(NamedTuple):
    above: list[Row]  # titles, and the size
    top: list[str] | None  # the names of the columns
    side: list[str] | None  # and of the rows
    matrix: list[list[float]]

    @property
    def places(self) -> list[int] | None:
        """The column of each row's vertex, if the rows and the columns have the same names."""
        for spelling in (str, str.casefold):
            columns = {spelling(name): at for at, name in enumerate(self.top or ())}
            side = list(map(spelling, self.side or ()))
            if side and sorted(columns) == sorted(side):
                return [columns[name] for name in side]
        return None

    @property
    def has_labels(self) -> bool:
        """R puts X or V before the names of columns that are numbers."""
        if self.top is None or self.side is None:
            return False
        return self.places is not None or [re.sub("^[XV]", "", name) for name in self.top] == self.side


def matrix_fit(context: Context, lines: list[str]) -> Fit:
    try:
        square = _find_square(context, lines)
    except InputError:
        return Fit.NONE
    if square is None or (n := len(square.matrix)) < 2:
        return Fit.NONE
    if square.has_labels:
        return Fit.SURE if n > 2 or not are_numbers(square.top or ()) else Fit.FAINT
    if not looks_like_matrix(square.matrix):
        has_zeros = any(row[-1] == 0 for row in square.matrix)  # a weight seldom is
        is_bare = square.top is square.side is None and not square.above
        return Fit.FAINT if is_bare and (is_zero_one(square.matrix) or (n > 2 and has_zeros)) else Fit.NONE
    is_named = square.side is not None or (square.top is not None and is_symmetric(square.matrix))
    return Fit.SURE if n > 3 or is_named else Fit.CLEAR


def read_matrix(context: Context, lines: list[str]) -> Graph:
    if (square := _find_square(context, lines)) is None:
        raise context.error(None, "an adjacency matrix has n rows of n numbers, perhaps with names above or beside.")
    above, top, side, matrix = square
    if places := square.places:
        matrix = [[row[at] for at in places] for row in matrix]
    elif top and side and not square.has_labels and side not in (_numbers(len(top), 0), _numbers(len(top), 1)):
        raise context.error(None, "the rows of this matrix have other names than its columns. Give it as an edge list.")
    elif top and not square.has_labels:
        side = top
    if side and (len(set(side)) < len(side) or "" in side):
        raise context.error(None, "each vertex of a matrix needs a name of its own.")
    if titles := [row for row in above if set(row.cells) != {str(len(matrix))}]:
        context.say(titles[0].line, f"skipped {described_titles(' '.join(titles[0].cells), len(titles))} as a title.")
    stated = stated_direction(context, comments_in(lines) + [" ".join(cells).lower() for _, cells in titles])
    return graph_of_matrix(context, matrix, side, stated)


def _numbers(n: int, base: int) -> list[str]:
    return list(map(str, range(base, base + n)))


def _find_square(context: Context, lines: list[str]) -> _Square | None:
    """The last n rows, for the largest n that fits. A spreadsheet may leave the zeros out."""
    is_printed_by_r = any("[,1]" in line for line in lines[:MAX_TITLES])
    lines = [re.sub(r"\[,?(\d+),?\]", r"\1", line) for line in lines] if is_printed_by_r else lines
    delimiter = find_delimiter(context, lines)
    stream = rows_of(context.quiet(), lines, delimiter)
    rows = [_spread(row) for row in islice(stream, SAMPLE)]
    width = max((len(cells) for _, cells in rows), default=0)
    rows += map(_spread, islice(stream, width + MAX_TITLES))
    if not rows or len(rows) > width + MAX_TITLES:
        return None
    sizes = range(min(len(rows), width), max(len(rows) - MAX_TITLES, len(rows) // 2, 1) - 1, -1)
    tries = (_square(rows, n, has_side, delimiter != SPACE) for n in sizes for has_side in (True, False))
    squares = list(filter(None, tries))
    return next((square for square in squares if square.has_labels), squares[0] if squares else None)


def _spread(row: Row) -> Row:
    """`0110` is four cells."""
    line, cells = row
    return Row(line, list(cells[0])) if len(cells) == 1 and re.fullmatch("[01]{3,}", cells[0]) else row


def _square(rows: list[Row], n: int, has_side: bool, may_be_short: bool) -> _Square | None:
    above, body = rows[:-n], [cells for _, cells in rows[-n:]]
    top, above_body = None, above[-1].cells if above else []
    if above and n <= len(cells := above[-1].cells) <= n + has_side and set(cells) != {str(n)}:
        is_prose = len(set(cells[-n:])) < n or is_usual_header(cells)
        is_data = are_numbers(cells) and not has_side and cells not in (_numbers(n, 0), _numbers(n, 1))
        has_number_in_corner = len(cells) > n and NUMBER.fullmatch(cells[0].rstrip(":"))
        if is_prose or is_data or has_number_in_corner:
            return None
        above, top = above[:-1], cells[-n:]
    widths = {len(cells) - has_side for cells in body}
    if max(widths) > n or (widths != {n} and not (may_be_short and top and has_side and not are_numbers(above_body))):
        return None
    if any(are_numbers(cells) and set(cells) != {str(n)} and len(cells) > 2 for _, cells in above):
        return None
    try:
        matrix = [[*map(_entry, cells[has_side:]), *[0.0] * (n + has_side - len(cells))] for cells in body]
    except KeyError:
        return None
    square = _Square(above, top, [cells[0].rstrip(":") for cells in body] if has_side else None, matrix)
    if square.has_labels:
        return square
    has_a_dash = any("-" in cells[has_side : u + has_side] + cells[u + has_side + 1 :] for u, cells in enumerate(body))
    if has_a_dash or any(is_usual_header(cells) for _, cells in above):  # off the diagonal, `a - b` is an edge
        return None
    if square.side is None:
        return square
    is_side = not are_numbers(square.side) or (top is not None and square.side in (_numbers(n, 0), _numbers(n, 1)))
    return square if is_side and widths == {n} and len(set(square.side)) == n else None


@lru_cache(maxsize=1024)  # a large matrix has few different entries, which can then share their floats
def _entry(cell: str) -> float:
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else _WORDS[cell.lower()]
