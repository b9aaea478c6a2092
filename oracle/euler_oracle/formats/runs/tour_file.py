"""Files that hold an answer: vertices or edges, a line each or on one line, or JSON."""

import contextlib
import json
import re
from collections.abc import Hashable
from typing import Any

from euler_oracle.formats.building import label_from
from euler_oracle.formats.context import Context, Options
from euler_oracle.formats.graphs.literals import parse_literal
from euler_oracle.formats.output import PathLike
from euler_oracle.formats.source import Note, name_of, read_text, to_stderr
from euler_oracle.formats.tables.cells import is_comment, rows_of, unquoted
from euler_oracle.model.graph import Graph

_REFUSAL = re.compile(r"(?:impossible|none|null|false|no(?: tour| trail| solution)?|not eulerian)[.!]?", re.IGNORECASE)
_WALK_NAMES = ("tour", "trail", "walk", "path", "circuit", "cycle", "route", "vertices", "edges")
_VERTEX_COLUMNS = ("vertex", "node", "name", "label", *_WALK_NAMES, "id")
_CAPTION = re.compile(rf"(?:euler\w* )?(?:{'|'.join(_WALK_NAMES)}) ?[:=]\s*", re.IGNORECASE)
_QUOTED = r""""(?:[^"\\]|\\.|"")*+"|(?<!\w)'[^']*+'(?!\w)"""
_LINK = r"-{1,2}>|=>|→|--"
_DASH = r"(?<=\w)[-\u2013>](?=\w)"
# In order: the first that splits a line into vertices is taken, so that names may hold the later ones.
_SEPARATORS = (_LINK, r"\t", ";", ",", r"\|", r"\s-\s", r"\s", rf"{_LINK}|[\s,;]", rf"{_DASH}|[\s,;]")
_STEP = re.compile(rf"(\w++ ?(?:{_LINK}|{_DASH}) ?\w++)(?:[\s,;]++|$)")
_PIECES = [re.compile(rf"\s*+({_QUOTED}|(?:(?!{separator}).)++)|{separator}") for separator in _SEPARATORS]


def label_line(label: Hashable) -> str:
    r"""A label as a line of a tour file: as it is where that is safe, and else as a JSON string.

    >>> print(label_line("New York"), label_line("#1"), label_line("a\x1b[0m"))
    New York "#1" "a\u001b[0m"
    """
    text = str(label)
    if type(label) is int:
        return text
    is_mistakable = isinstance(label, str) and (label_from(text) != text or _REFUSAL.fullmatch(text))
    if text.isprintable() and text == text.strip() and re.match(r"[^\"'#%/]", text) and not is_mistakable:
        return text
    return '"' + "".join(c if c.isprintable() and c not in '"\\' else json.dumps(c)[1:-1] for c in text) + '"'


def label_of(graph: Graph, word: str) -> Hashable:
    """The label that a user means by `word`. If there is none, what a message should call it."""
    return _Names(graph).label(word)


def read_tour(path: PathLike, graph: Graph, *, note: Note = to_stderr) -> list[Any] | None:
    """Labels, or pairs of them; None if the file says that there is no tour. Judging them is left to `verify`."""
    context, names = Context(name_of(path), Options(), note), _Names(graph)
    text = read_text(path, note)
    lines = [line for line in map(str.strip, text.split("\n")) if line and not is_comment(line)]
    if len(lines) == 1 and _REFUSAL.fullmatch(lines[0].rstrip(",;")):
        return None
    if all(map(names.knows, set(lines))):
        labels = {line: names.label(line) for line in set(lines)}
        return [labels[line] for line in lines]
    if not names.knows(lines[0]) and (caption := _CAPTION.match(lines[0])):
        lines[0] = lines[0][caption.end() :]
    whole = "\n".join(lines).strip()
    if whole.startswith(("[", "(", "{")) and not names.knows(lines[0]):
        if whole.startswith("{") or re.match(r"\[\s*[{\[\"]", whole):
            return _from_data(context, names, parse_literal(context, text if text.strip() == whole else whole))
        lines = _unbracketed(whole)
    rows = _table(context, names, lines)
    if rows is None:
        rows = [row for line in lines for part in names.steps(line) if (row := names.split(part))]
    if len(rows) > 1 and all(len(row) == 2 for row in rows):
        return [(names.label(u), names.label(v)) for u, v in rows]
    return [names.label(word) for row in rows for word in row]


class _Names:
    """Finds a graph's labels by their spelling."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._spelled: dict[str, Hashable] | None = None

    def knows(self, word: str) -> bool:
        return self.graph.number(self.label(word)) is not None

    def label(self, word: str) -> Hashable:
        text = _unquoted(word)
        for label in (label_from(word), word) if text == word else (text, label_from(text), word):
            if self.graph.number(label) is not None:
                return label
        if self._spelled is None:
            self._spelled = {str(v): v for v in self.graph.labels or () if not isinstance(v, (int, str))}
        return self._spelled.get(text, label_from(text))

    def steps(self, line: str) -> list[str]:
        """A line such as `0-1, 1-2` as its edges, and any other line whole."""
        steps, at = [], 0
        while step := _STEP.match(line, at):
            steps.append(step[1])
            at = step.end()
        return steps if at == len(line) and not self.knows(line) else [line]

    def split(self, line: str) -> list[str]:
        """The words of a line, by the separator that leaves the fewest which are no vertices."""
        if self.knows(line):
            return [line]
        if "\t" not in line and all(map(self.knows, set(line.split()))):
            return line.split()
        best, fewest = [line], 1.0
        for pieces in _PIECES:
            words = [word for word in map(str.strip, pieces.findall(line)) if word]
            unknown = sum(not self.knows(word) for word in set(words)) / max(len(set(words)), 1)
            if not unknown:
                return words
            if unknown < fewest:
                best, fewest = words, unknown
        return best


def _unquoted(word: str) -> str:
    if word.startswith('"'):
        with contextlib.suppress(ValueError):
            return str(json.loads(word))
    return unquoted(word)


def _unbracketed(text: str) -> list[str]:
    """`[0, 1, 0]` as one line, and `(0, 1), (1, 0)` as two. The keys of NetworkX's edges are left out."""
    groups = [" ".join(group.split("\n")) for group in re.findall(rf"(?:{_QUOTED}|[^()\[\]])++", text)]
    groups = [group for group in groups if group.strip(" \t,;->")]
    is_keyed = text.startswith(("[(", "((")) or len(groups) > 1
    return [re.sub(r"^([^,]++,[^,]++),\s*+\d++\s*$", r"\1", group) if is_keyed else group for group in groups]


def _table(context: Context, names: _Names, lines: list[str]) -> list[list[str]] | None:
    """Under a row of column names, and any titles above that, the columns that hold the walk."""
    for at, line in enumerate(lines[:10]):
        if all(map(names.knows, cells := names.split(line))) and cells:
            break
        delimiter = next((mark for mark in "\t;," if mark in line), " ")
        heading = [cell.strip("\"': ").lower() for cell in line.split(delimiter)]
        wanted = (("source", "target"), ("from", "to"), *((name,) for name in _VERTEX_COLUMNS))
        chosen = next((columns for columns in wanted if set(columns) <= set(heading)), None)
        if chosen is None or (delimiter == " " and not {"step", *chosen}.issuperset(heading)):
            continue
        context.say(None, f"took {line[:40]!r} for a heading, and read the walk below it.")
        if len(heading) == 1:
            return [row for row in map(names.split, lines[at + 1 :]) if row]
        columns = list(map(heading.index, chosen))
        rows = rows_of(context, lines[at + 1 :], delimiter)
        return [[cells[c] if c < len(cells) else "" for c in columns] for _, cells in rows]
    return None


def _from_data(context: Context, names: _Names, data: Any) -> list[Any] | None:
    if isinstance(data, dict):
        keys = [key for key in _WALK_NAMES if key in data]
        if not keys:
            raise context.error(None, 'a tour in JSON is a list, or an object such as {"tour": [0, 1, 0]}.')
        data = data[keys[0]]
    if data is None or data is False:
        return None
    if not isinstance(data, list):
        raise context.error(None, "the tour must be a list of vertices or of edges, or null.")

    def vertex(value: Any) -> Any:
        return names.label(json.dumps(value)) if type(value) in (int, str) else value

    steps = ([s.get("source", s.get("from")), s.get("target", s.get("to"))] if isinstance(s, dict) else s for s in data)
    return [(*map(vertex, step[:2]), *step[2:]) if isinstance(step, list) else vertex(step) for step in steps]
