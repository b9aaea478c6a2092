"""The shape of an edge list, judged from its first rows: titles, the header, and what each column holds."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from euler_oracle.formats.context import Context
from euler_oracle.formats.tables.cells import SAMPLE, Row, find_delimiter, rows_of, stated_direction, top_comments
from euler_oracle.model.text import counted

_THING = "(?:node|vertex|id|name|label|station|city|point)"
_TAIL = re.compile(rf"{_THING}?(?:source|src|from|start|origin|tail){_THING}*|{_THING}[1a]")
_HEAD = re.compile(rf"{_THING}?(?:target|tgt|dst|dest|destination|to|end|head){_THING}*|{_THING}[2b]")
_COUNTS = ("count", "multiplicity", "copies")
_NUMBER = re.compile(r"[-+]?(?:\d++(?:[.,]\d*+)?|\.\d++)(?:[eE][-+]?\d+)?")
_MAX_TITLES = 20
ARROWS = {"->": True, "→": True, "-->": True, ">": True, "--": False, "-": False}
KINDS = {"directed": True, "undirected": False}


@dataclass(frozen=True)
class Layout:
    delimiter: str
    sample: list[Row]  # the first rows below the titles and the header
    header: list[str] | None
    width: int
    tail: int
    head: int
    count: int | None  # the column that holds the number of copies
    kind: int | None  # the column that holds an arrow, or Gephi's Directed and Undirected
    directed: bool | None  # as the comments say
    promised: int | None  # the number of edges, as the comments say


def find_layout(context: Context, lines: list[str]) -> Layout:
    comments, delimiter = top_comments(lines), find_delimiter(context, lines)
    quiet = Context(context.name, context.options, lambda _: None)  # these rows will be read again
    rows = list(islice(rows_of(quiet, lines, delimiter), SAMPLE))
    counts = (re.search(r"\bnodes: *\d+\s+edges: *(\d{1,18})\b", comment) for comment in comments)
    promised = next((int(match[1]) for match in counts if match), None)
    # SNAP keeps all that is no edge in comments.
    is_bare = promised is not None and not (context.options.header or context.options.columns)
    titles, header = (0, None) if is_bare or context.options.header is False else _find_header(context, rows)
    if titles:
        what = f"{' '.join(rows[0].cells).strip()[:40]!r}" + f" and {counted(titles - 1, 'more line')}" * (titles > 1)
        context.say(rows[0].line, f"skipped {what} as a title. --no-header reads every line as an edge.")
    sample = rows[titles + (header is not None) :]
    width = max(len(header or ()), _usual_width(sample))
    tail, head, *chosen = _find_ends(context, header, sample)
    others = [column for column in range(width) if column not in (tail, head)]
    kind = next((column for column in others if _holds_directions(sample, column)), None)
    others = [column for column in others if column != kind]
    count = chosen[0] if chosen else _find_count(context, header, sample, others)
    width = len(header) if header else width
    return Layout(delimiter, sample, header, width, tail, head, count, kind, stated_direction(comments), promised)


def _find_header(context: Context, rows: list[Row]) -> tuple[int, list[str] | None]:
    """How many rows are titles, and the names of the columns if a row of them follows."""
    uses = Counter(cell for _, cells in rows for cell in set(cells))

    def stands_alone(cells: list[str]) -> bool:
        """Vertices come back in other rows, and the words of a title do not."""
        copies = sum(row.cells == cells for row in rows) if _named_ends(cells) else 1
        return all(uses[cell] <= copies for cell in cells[:2] if cell)

    top = [cells for _, cells in rows[:_MAX_TITLES]]
    asked = {_plain(name) for name in (context.options.columns or "").split(",") if not name.strip().isdecimal()} - {""}
    for at, cells in enumerate(top):
        if asked <= set(map(_plain, cells)) if asked else _named_ends(cells) and stands_alone(cells):
            return at, cells
        if len(cells) > 1 and uses[cells[0]] > 1 and uses[cells[1]] > 1:
            break
    width, titles = _usual_width(rows), 0
    for cells in top[: len(rows) - 1]:
        is_sizes = len(cells) == 2 and _are_numbers(cells)
        is_prose = len(cells) != width and stands_alone(cells[:1]) and not _are_numbers(cells)
        if is_sizes or not (is_prose or len(cells) == 1):
            break
        titles += 1
    if len(rows) <= titles or _are_numbers(rows[titles].cells[:2]):
        is_forced = context.options.header and len(rows) > titles and len(rows[titles].cells) > 2
        return (titles, rows[titles].cells) if is_forced else (titles, None)
    (line, first), below = rows[titles], rows[titles + 1 :]
    heads_numbers = any(
        cell and not _NUMBER.fullmatch(cell) and below and _are_numbers(_column(below, column))
        for column, cell in enumerate(first)
    )
    if context.options.header is None and heads_numbers and stands_alone(first):
        context.say(line, f"took {' '.join(first)[:60]!r} for the names of the columns. --no-header makes it an edge.")
        return titles, first
    return titles, first if context.options.header else None


def _find_ends(context: Context, header: list[str] | None, sample: list[Row]) -> list[int]:
    if context.options.columns:
        return [_column_called(context, header, name.strip()) for name in context.options.columns.split(",")]
    if header and (named := _named_ends(header)):
        return named
    width = _usual_width(sample)
    used = [column for column in range(width) if any(_column(sample, column))]
    if header and not header[0] and len(used) > 2 and used[0] == 0:  # the row numbers that pandas and R write
        used.pop(0)
    if len(used) > 2 and _holds_directions(sample, used[1]):
        used.pop(1)
    return used[:2] if len(used) > 1 else [0, 1]


def _find_count(context: Context, header: list[str] | None, sample: list[Row], others: list[int]) -> int | None:
    third, names = context.options.third, dict(enumerate(header or ()))
    named = next((column for column in others if _plain(names.get(column, "")) in _COUNTS), None)
    others = [c for c in others if any(_column(sample, c)) and _plain(names.get(c, "x")) not in ("", "id", "key")]
    numeric = next((column for column in others if _are_numbers(list(filter(None, _column(sample, column))))), None)
    if third == "count" and sample and named is None and numeric is None:
        raise context.error(sample[0].line, "no column beside the two ends holds only numbers. Leave out --third.")
    if third or not sample:
        return (numeric if named is None else named) if third == "count" else None
    if named is not None:
        context.say(None, f"read the column {names[named]!r} as a count of parallel edges. --third weight ignores it.")
    elif numeric is not None:
        column = repr(names[numeric]) if numeric in names else numeric + 1
        context.say(None, f"ignored column {column} as a weight. --third count reads it as a count of parallel edges.")
    if others and not context.options.columns and not _named_ends(header or []) and others not in ([numeric], [named]):
        context.say(
            None,
            "took the first two columns for the ends and ignored the rest. "
            "--columns chooses others, and --format adjacency reads them as neighbours.",
        )
    return named


def _column_called(context: Context, header: list[str] | None, name: str) -> int:
    if re.fullmatch("[1-9][0-9]{0,5}", name):
        return int(name) - 1
    if header and _plain(name) in (names := list(map(_plain, header))):
        return names.index(_plain(name))
    raise context.error(None, f"no column is called {name!r}. Give names from the header row, or numbers from 1.")


def _named_ends(cells: list[str]) -> list[int] | None:
    """The columns called Source and Target, or the like. These two words win over start and end times."""
    names = list(map(_plain, cells))
    for pair in (("source", "target"), ("from", "to")):
        if set(pair) <= set(names):
            return list(map(names.index, pair))
    ends = [next((at for at, name in enumerate(names) if end.fullmatch(name)), -1) for end in (_TAIL, _HEAD)]
    return None if -1 in ends else ends


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name[:100].casefold())


def _usual_width(rows: list[Row]) -> int:
    """A tie goes to the last row, which is no title."""
    widths = Counter(len(cells) for _, cells in reversed(rows) if len(cells) > 1)
    return widths.most_common(1)[0][0] if widths else 2


def _column(rows: list[Row], column: int) -> list[str]:
    return [cells[column] if column < len(cells) else "" for _, cells in rows]


def _are_numbers(cells: list[str]) -> bool:
    return all(map(_NUMBER.fullmatch, cells))


def _holds_directions(rows: list[Row], column: int) -> bool:
    values = set(map(str.lower, _column(rows, column)))
    return bool(values) and (values <= KINDS.keys() or (column == 1 and values <= ARROWS.keys()))
