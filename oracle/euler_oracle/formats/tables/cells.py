"""Lines of text as rows of cells, with the delimiter found and the comments set aside."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from euler_oracle.formats.context import Context

SAMPLE = 200  # rows from which the shape of a table is judged
SPACE = " "  # as a delimiter: any run of white space

_COMMENT = re.compile(r"\s*(?:#|%|//|```)")
_WORD = re.compile(r"""("(?:[^"]|"")*+"|'[^']*+')(?!\S)|#.*|//.*|\{(?:\}\s*$|["'].*)|(\S+)""")
_NUMBERS = re.compile(r"\s*+-?\d++\s++-?\d++(?:\s++[-+.,\deE]++)*+\s*+(?:#.*|\{.*)?")
_REMARK = re.compile(r"^([-\d\s.,;|]++)#\s.*")
_STATED_DELIMITER = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_DIRECTION = re.compile(r"(?:(undirected|sym)|directed|asym)(?:$|[.:]| (?:multi)?graph\b| (?:un)?weighted| positive)")


class Row(NamedTuple):
    line: int
    cells: list[str]


def is_comment(line: str) -> bool:
    return _COMMENT.match(line) is not None


def top_comments(lines: list[str]) -> list[str]:
    """Those above the first row, in lower case and without their marks."""
    comments = []
    for line in filter(str.strip, lines):
        if not is_comment(line):
            break
        comments.append(line.strip("#%/ \t,;").lower())
    return comments


def stated_direction(comments: list[str]) -> bool | None:
    """From `# directed`, SNAP's `# Undirected graph: ...` or KONECT's `% asym unweighted`."""
    return next((match[1] is None for match in map(_DIRECTION.match, comments) if match), None)


def words(line: str) -> list[str]:
    """Split at white space, up to a comment or NetworkX's attributes.

    >>> words('"New York" C# {"weight": 3}')
    ['New York', 'C#']
    """
    if not re.search(r"""["'#{/]""", line):
        return line.split()
    return [word or unquoted(quoted) for quoted, word in _WORD.findall(line) if word or quoted]


def unquoted(word: str) -> str:
    if len(word) < 2 or word[0] != word[-1] or word[0] not in "\"'":
        return word
    return word[1:-1].replace('""', '"')


def as_word(name: str) -> str:
    """The inverse of `words`, and as good in CSV."""
    return name if re.fullmatch(r"[\w.+-]+", name) else '"' + name.replace('"', '""') + '"'


def find_delimiter(context: Context, lines: list[str]) -> str:
    if asked := context.options.delimiter:
        return {"tab": "\t", "space": SPACE}.get(asked, asked)
    if stated := _STATED_DELIMITER.fullmatch(lines[0]):  # Excel's hint
        return stated[1]
    content = (line for line in lines if line.strip(" \t,;") and not is_comment(line))
    sample = [re.sub(r'"[^"]*"|\s\{[^{]*\}\s*$', "x", line[:2000]).strip() for line in islice(content, SAMPLE)]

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
    done = 0

    def content() -> Iterator[str]:
        for number, line in enumerate(lines, 1):
            if number > done + 1:  # inside a quoted cell
                yield line + "\n"
            elif is_comment(line) or (number == 1 and _STATED_DELIMITER.fullmatch(line)):
                yield "\n"
            elif delimiter == "\t" and " " in line and _NUMBERS.fullmatch(line):
                yield "\t".join(words(line))
            else:
                yield (_REMARK.sub(r"\1", line) if "#" in line else line) + "\n"
        yield "\n"  # a record that swallows this has an open quotation mark

    reader = csv.reader(content(), delimiter=delimiter, skipinitialspace=True)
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
