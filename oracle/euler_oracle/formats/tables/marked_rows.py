"""Rows that look like comments, because their first cell begins with `#` or `%`."""

import re

from euler_oracle.formats.context import Context
from euler_oracle.formats.tables.cells import SPACE, SPREADSHEET_ERROR, as_word, is_comment

_MARKED = re.compile(r"\s*+[#%][^\s#%,;|]")


def marked_rows(lines: list[str], delimiter: str) -> dict[int, list[str]]:
    """By line number, the cells of each line that has no space after its mark."""
    found = {number: line for number, line in enumerate(lines, 1) if line[:1] in "#% " and _MARKED.match(line)}
    return {number: _cells(line, delimiter) for number, line in found.items()}


def with_marked_rows(context: Context, lines: list[str], delimiter: str) -> list[str]:
    """Quote the first cell of such rows, if the file uses one of these names where no comment can begin."""
    if not (rows := marked_rows(lines, delimiter)):
        return lines
    if delimiter == SPACE:  # here a mark begins a comment anywhere, so both ends must have one
        are_edges = all(len(cells) == 2 and _MARKED.match(cells[1]) for cells in rows.values())
        if not are_edges:
            return lines
        return [" ".join(map(as_word, rows[at])) if at in rows else line for at, line in enumerate(lines, 1)]
    rows = {number: cells for number, cells in rows.items() if len(cells) > 1}
    plain = (_cells(line, delimiter) for line in lines if ("#" in line or "%" in line) and not is_comment(line))
    inside = {cell for cells in plain for cell in cells} | {cell for cells in rows.values() for cell in cells[1:]}
    if not any(cells[0] in inside for cells in rows.values()):
        rows = {number: cells for number, cells in rows.items() if SPREADSHEET_ERROR.fullmatch(cells[0])}
    if not rows:
        return lines
    context.say(min(rows), f"read {rows[min(rows)][0][:40]!r} as a name. A space after its mark makes it a comment.")
    lines = list(lines)
    for number, cells in rows.items():
        lines[number - 1] = as_word(cells[0]) + delimiter + lines[number - 1].partition(delimiter)[2]
    return lines


def _cells(line: str, delimiter: str) -> list[str]:
    return line.split() if delimiter == SPACE else [cell.strip(' "') for cell in line.split(delimiter)]
