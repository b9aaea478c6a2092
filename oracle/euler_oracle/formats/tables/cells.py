"""Lines of text as rows of cells, with the delimiter found and the comments set aside."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from euler_oracle.formats.context import Context

SAMPLE = 200  # rows from which the shape of a table is judged
SPACE = " "  # as a delimiter: any run of white space
NUMBER = re.compile(r"[-+]?(?:\d++(?:[.,]\d*+)?|\.\d++)(?:[eE][-+]?\d+)?")
SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NV|[A-Z/0]++[!?])")

_COMMENT = re.compile(r"\s*(?:#|%|//|```)")
_POINT = r"\([^(),\"]*+,[^()\"]*+\)"  # one name, though it has a comma
_WORD = re.compile(rf"""("(?:[^"]|"")*+"|'[^']*+'|{_POINT})(?!\S)|#.*|//.*|\{{(?:\}}\s*$|["'].*)|(\S+)""")
_ATTRIBUTES = r"\{(?:'[^\"]*)?\}\s*$"  # as NetworkX writes them
_NUMBERS = re.compile(r"\s*+-?\d++\s++-?\d++(?:\s++[-+.,\deE]++)*+\s*+(?:#.*|\{.*)?")
_REMARK = re.compile(r"^([-\d\s.,;|]++)#\s.*")
_STATED_DELIMITER = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]


def is_comment(line: str) -> bool:
    return _COMMENT.match(line) is not None


def content(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor comments, stripped, with their numbers."""
    return ((number, text) for number, line in enumerate(lines, 1) if (text := line.strip()) and not is_comment(text))


def comments_in(lines: Iterable[str]) -> list[str]:
    """In lower case and without their marks."""
    return [line.strip("#%/ \t,;").lower() for line in filter(_COMMENT.match, lines)]


def are_numbers(cells: Iterable[str]) -> bool:
    return all(map(NUMBER.fullmatch, cells))


def cell_at(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def column_of(rows: list[Row], column: int) -> list[str]:
    return [cell_at(cells, column) for _, cells in rows]


def words(line: str) -> list[str]:
    """Split at white space, up to a comment or NetworkX's attributes.

    >>> words('"New York" C# (0, 1) {"weight": 3}')
    ['New York', 'C#', '(0, 1)']
    """
    if not re.search(r"""["'#{/(]""", line):
        return line.split()
    return [word or unquoted(quoted) for quoted, word in _WORD.findall(line) if word or quoted]


def unquoted(word: str) -> str:
    if len(word) < 2 or word[0] != word[-1] or word[0] not in "\"'":
        return word
    return word[1:-1].replace('""', '"')


def as_word(name: str) -> str:
    """The inverse of `words`, and as good in CSV."""
    return name if re.fullmatch(r"(?!--|-$)[\w.+-]+", name) else '"' + name.replace('"', '""') + '"'


def find_delimiter(context: Context, lines: list[str]) -> str:
    if asked := context.options.delimiter:
        return {"tab": "\t", "space": SPACE}.get(asked, asked)
    if stated := _STATED_DELIMITER.fullmatch(lines[0]):  # Excel's hint
        return stated[1]
    filled = (line for line in lines if line.strip(" \t,;") and not is_comment(line))
    whole = rf'"[^"]*"|\s\{{[^{{]*\}}\s*$|{_ATTRIBUTES}|{_POINT}'
    sample = [re.sub(whole, "x", line[:2000]).strip() for line in list(islice(filled, SAMPLE)) or lines[:SAMPLE]]

    def lines_split_by(delimiter: str) -> int:
        return sum(
            delimiter in line.strip(delimiter) and (delimiter == "\t" or not _NUMBERS.fullmatch(line))
            for line in sample
        )

    best = max("\t;,|", key=lines_split_by)
    split = lines_split_by(best)
    if best == "\t" and split < len(sample) and len({len(words(line)) for line in sample}) == 1:  # tabs or spaces
        return SPACE
    return best if 2 * split > len(sample) or (split and best in sample[-1]) else SPACE


def rows_of(context: Context, lines: list[str], delimiter: str) -> Iterator[Row]:
    """The rows that hold anything, without empty cells at their ends."""
    if delimiter == SPACE:
        for number, line in enumerate(lines, 1):
            if not is_comment(line) and (cells := words(line)):
                if any(word.startswith('"') for _, word in (_WORD.findall(line) if '"' in line else ())):
                    raise context.error(number, "a quotation mark is not closed.")
                yield Row(number, cells)
        return
    done, mark = 0, re.escape(delimiter)
    points, attributes = re.compile(rf"(^|{mark}) *+({_POINT}) *+(?={mark}|$)"), re.compile(mark + _ATTRIBUTES)

    def records() -> Iterator[str]:
        for number, line in enumerate(lines, 1):
            if number > done + 1:  # inside a quoted cell
                yield line + "\n"
            elif is_comment(line) or (number == 1 and _STATED_DELIMITER.fullmatch(line)):
                yield "\n"
            elif delimiter == "\t" and " " in line and _NUMBERS.fullmatch(line):
                yield "\t".join(words(line))
            elif '"' not in line and ("(" in line or "{" in line):
                yield points.sub(r'\1"\2"', attributes.sub("", line)) + "\n"
            else:
                yield (_REMARK.sub(r"\1", line) if "#" in line else line) + "\n"
        yield "\n"  # a record that swallows this has an open quotation mark

    reader = csv.reader(records(), delimiter=delimiter, skipinitialspace=True)
    try:
        for record in reader:
            first, done = done + 1, reader.line_num
            if record and done > len(lines):
                raise context.error(first, "a quotation mark is not closed.")
            if done > first and any(cell.count("\n") and delimiter in cell for cell in record):
                context.say(first, f"a quoted cell runs on to line {done}, so these lines were read as one row.")
            cells = [cell.strip() for cell in record]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(first, cells)
    except csv.Error as error:
        raise context.error(done + 1, f"{error}. Is a quotation mark not closed?") from None


def regular_cells(lines: list[str], delimiter: str, width: int) -> list[str] | None:
    """What `rows_of` gives, as one list and many times faster. None unless each row is `width` plain cells."""
    lines = list(filter(None, lines))
    text = "\n".join(lines)
    if any(mark in text for mark in ('"', "#", "%", "//", "```", "{", "(")):
        return None
    if delimiter == SPACE:
        return text.split() if "'" not in text and set(map(len, map(str.split, lines))) <= {0, width} else None
    if {line.count(delimiter) for line in lines} - {width - 1} or (delimiter == "\t" and re.search(r" [-+.\d]", text)):
        return None
    return list(map(str.strip, text.replace("\n", delimiter).split(delimiter))) if lines else []
