"""Edge lists, CSV and TSV: an edge a row, perhaps under a row of column names or a line `n m`."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from euler_oracle.formats.building import INTEGER, Pairs, named_graph, names_of, numbered_graph, settle_both_ways
from euler_oracle.formats.context import MAX_DECLARED, Context
from euler_oracle.formats.tables.cells import SPACE, Row, as_word, is_comment, rows_of, words
from euler_oracle.formats.tables.layout import ARROWS, KINDS, Layout, find_layout
from euler_oracle.model.graph import Graph
from euler_oracle.model.text import counted

CASE_MARK = "# euler-oracle case, format "


class Body(NamedTuple):
    """What follows a line that may be `n m`."""

    rows: int
    vertices: int
    span: tuple[int, int] | None  # the least and the greatest vertex, if all are integers


class Sizes(NamedTuple):
    n: int
    m: int
    base: int | None  # the first vertex, if they are numbered from 0 or 1


def read_edge_list(context: Context, text: str) -> Graph:
    lines = text.split("\n")
    layout = find_layout(context, lines)
    if not layout.sample and layout.header is None and layout.promised != 0:
        raise context.error(None, "there is no graph in it. A graph without edges is the line `n 0`.")
    first = possible_sizes(context, layout)
    start = layout.sample[0].line + (first is not None) if layout.sample else len(lines) + 1
    rows = (row for row in rows_of(context, lines, layout.delimiter) if row.line >= start)
    kinds: dict[bool, int] = {}
    edges, listed = _edges(context, layout, rows, kinds)
    sizes = None if first is None else settle_sizes(context, layout, first, _body(edges, listed))
    if first is not None and sizes is None:
        edges[:0], listed = _edges(context, layout, iter([first]), kinds)[0], listed + 1
    _point_out_doubtful_lines(context, layout, lines, edges)
    directed = context.common_direction(kinds, layout.directed)
    if not is_counted_already(context, sizes, listed):
        edges = settle_both_ways(context, edges, directed, sizes.m if sizes else layout.promised)
    check_count(context, layout, sizes, listed, len(edges))
    if sizes is None or sizes.base is None:
        return named_graph(context, (), edges, directed)
    return numbered_graph(sizes.n, sizes.base, [(int(u), int(v)) for u, v in edges], directed)


def read_case(context: Context, text: str) -> Graph:
    """A saved failure, whose last graph is the one that fails."""
    starts = [match.start() for match in re.finditer(f"^{CASE_MARK}", text, re.MULTILINE)] or [0]
    start, end = context.choose(list(zip(starts, [*starts[1:], len(text)], strict=True)), default=len(starts))
    if re.match(rf"{CASE_MARK}(?!1\s)", text[start:end]):
        raise context.error(None, "this case was saved in a newer format. Upgrade euler-oracle.")
    in_place = "\n" * text.count("\n", 0, start) + text[start:end]
    return read_edge_list(replace(context, options=replace(context.options, header=True)), in_place)


def _edges(context: Context, layout: Layout, rows: Iterator[Row], kinds: dict[bool, int]) -> tuple[Pairs[str], int]:
    """The edges, and the number of rows that gave them. Fills in `kinds`."""
    edges: Pairs[str] = []
    listed, tail, head = 0, layout.tail, layout.head
    is_free = bool(context.options.columns or context.options.third)
    may_be_short = layout.delimiter != SPACE
    for line, cells in rows:
        if cells == layout.header and not cells[0].isdecimal():
            context.say(line, "skipped a repeat of the header row.")
            continue
        if len(cells) <= max(tail, head) or not cells[tail] or not cells[head]:
            hint = " For adjacency lists: --format adjacency." if layout.delimiter == SPACE else ""
            raise context.error(line, f"{layout.delimiter.join(cells)[:40]!r} lacks an end of its edge.{hint}")
        if len(cells) != layout.width and not (is_free or (may_be_short and len(cells) < layout.width)):
            raise context.error(
                line,
                f"this row has {len(cells)} columns, and others have {layout.width}. Put quotes around a name that "
                "holds the delimiter, or choose with --columns 1,2, --delimiter or --format adjacency.",
            )
        if layout.kind is not None:
            kind = (ARROWS | KINDS).get(_cell(cells, layout.kind).lower())
            if kind is None:
                raise context.error(line, f"column {layout.kind + 1} does not give a direction, as it does above.")
            kinds.setdefault(kind, line)
        edge = sys.intern(cells[tail]), sys.intern(cells[head])
        if layout.count is None:
            edges.append(edge)
        else:
            edges += [edge] * context.copies(line, _cell(cells, layout.count), len(edges))
        listed += 1
    return edges, listed


def _cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def _body(edges: Pairs[str], rows: int) -> Body:
    names = set(chain.from_iterable(edges))
    if not names or not all(map(INTEGER.fullmatch, names)):
        return Body(rows, len(names), None)
    return Body(rows, len(names), (min(map(int, names)), max(map(int, names))))


def possible_sizes(context: Context, layout: Layout) -> Row | None:
    """The first row, if it could be `n m`."""
    if context.options.header is False or layout.header or not layout.sample:
        return None
    first = layout.sample[0]
    return first if re.fullmatch("[0-9]{1,30} [0-9]{1,30}", " ".join(first.cells)) else None


def settle_sizes(context: Context, layout: Layout, first: Row, body: Body) -> Sizes | None:
    """What the first row says if it is `n m`, and None if it is an edge."""
    n, m = map(int, first.cells)
    low, high = body.span or (0, -1)
    base = next((base for base in (0, 1) if base <= low and high < base + n), None)
    if body.span is None and body.vertices:
        base = None
    fits = base is not None or body.vertices == n or (body.span is None and body.vertices <= n)
    if context.options.header:
        if not fits:
            raise context.error(first.line, f"the vertices below do not fit n = {n}, from 0 or from 1.")
    elif layout.promised == body.rows + 1:
        return None
    elif fits and (layout.width > 2 or (m == body.rows and layout.delimiter in (SPACE, "\t"))):
        context.say(first.line, f"took `{n} {m}` for the sizes n and m. --no-header makes it an edge.")
    else:
        if (m == body.rows and n > 1) or (fits and body.rows and (m > high or n > high)):
            follow = counted(body.rows, "row follows", "rows follow")
            context.say(first.line, f"took `{n} {m}` for an edge; {follow}. --header makes it the sizes n and m.")
        return None
    if n > MAX_DECLARED:
        raise context.error(first.line, f"{n:,} vertices are declared, and the limit is {MAX_DECLARED:,}.")
    return Sizes(n, m, base)


def is_counted_already(context: Context, sizes: Sizes | None, rows: int) -> bool:
    """Under `n m`, m rows are m edges, even if each has its reverse."""
    return sizes is not None and sizes.m == rows and not context.options.both_ways


def check_count(context: Context, layout: Layout, sizes: Sizes | None, rows: int, m: int) -> None:
    if sizes is not None and sizes.m not in (rows, m):
        raise context.error(layout.sample[0].line, f"m is {sizes.m:,}, but the file lists {counted(rows, 'edge')}.")
    if layout.promised not in (None, rows, m):
        context.say(None, f"a comment promises {layout.promised:,} edges, but the file lists {rows:,}. Is it whole?")


def _point_out_doubtful_lines(context: Context, layout: Layout, lines: list[str], edges: Pairs[str]) -> None:
    """Only among names: a first edge that may be a header, and comments that may be edges, such as hashtags."""
    if all(map(INTEGER.fullmatch, set(chain.from_iterable(edges)))):
        return
    uses = Counter(chain.from_iterable(edges))
    if layout.header is None and context.options.header is None and len(edges) > 1:
        names = [name for name in edges[0] if not INTEGER.fullmatch(name)]
        among_numbers = len(names) == sum(not INTEGER.fullmatch(name) for name in uses)
        if names and all(uses[name] == 1 for name in (names if among_numbers else edges[0])):
            context.say(layout.sample[0].line, "took this line for an edge. If it names the columns: --header.")
    for number, line in enumerate(lines, 1):
        if is_comment(line) and re.match(r"\s*[#%]\w", line):
            cells = words(line.lstrip()[1:]) if layout.delimiter == SPACE else line.split(layout.delimiter)
            if len(cells) == layout.width:
                context.say(number, f"skipped this line and all like it as comments. Quote a name that has {line[0]}.")
                return


def write_edge_list(graph: Graph) -> Iterator[str]:
    yield "# directed\n" if graph.directed else "# undirected\n"
    if graph.labels is None:
        yield f"{graph.n} {graph.m}\n"
        yield from (f"{u} {v}\n" for u, v in graph.edges())
    else:
        names = list(map(as_word, names_of(graph)))
        yield f"# Nodes: {graph.n} Edges: {graph.m}\n"
        yield from (f"{names[u]} {names[v]}\n" for u, v in graph.edges())


def write_csv(graph: Graph, delimiter: str = ",") -> Iterator[str]:
    """With the columns that Gephi reads."""
    names, kind = list(map(as_word, names_of(graph))), "Directed" if graph.directed else "Undirected"
    yield delimiter.join(["Source", "Target", "Type\n"])
    yield from (delimiter.join([names[u], names[v], kind]) + "\n" for u, v in graph.edges())


def write_tsv(graph: Graph) -> Iterator[str]:
    return write_csv(graph, "\t")
