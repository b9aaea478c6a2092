"""Matrix Market: an entry that is not zero is an edge, and on the diagonal it is one loop."""

from collections.abc import Iterator
from typing import NamedTuple

from euler_oracle.formats.building import numbered_graph
from euler_oracle.formats.context import Context
from euler_oracle.formats.edges import Edges, settle_both_ways
from euler_oracle.formats.graphs.numbered import Numbering
from euler_oracle.formats.tables.cells import Row, content
from euler_oracle.model.graph import Graph
from euler_oracle.model.text import counted

_VALUES = {"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


class Header(NamedTuple):
    line: int  # that of the sizes
    n: int
    entries: int | None  # None for a dense matrix
    values: int  # in each entry
    symmetry: str


def read_matrix_market(context: Context, text: str) -> Graph:
    lines = text.split("\n")
    header = read_header(context, lines)
    entries = [Row(number, line.split()) for number, line in content(lines) if number > header.line]
    if header.entries is None:
        entries = _with_coordinates(context, header.line, entries, header.n, header.symmetry)
    elif header.entries != len(entries):
        raise context.error(
            header.line, f"{header.entries:,} entries are declared, but the file lists {len(entries):,}."
        )
    numbering = Numbering(context, header.n)
    edges = _edges(context, numbering, entries, header.values, is_dense=header.entries is None)
    directed = settle_direction(context, header, edges.is_mirrored() and edges.loops() < len(edges))
    base = numbering.base()
    edges = settle_both_ways(context, edges, directed, usual=header.symmetry == "general")
    return numbered_graph(header.n, base, edges, directed)


def read_header(context: Context, lines: list[str]) -> Header:
    banner = next(filter(str.strip, lines), "").lower().lstrip("% \t").split()
    if len(banner) != 5 or banner[0] != "matrixmarket" or banner[3] not in _VALUES or banner[4] not in _SYMMETRIES:
        raise context.error(1, "expected a line such as `%%MatrixMarket matrix coordinate pattern symmetric`.")
    is_dense = banner[2] == "array"
    top, first = next(content(lines), (len(lines) + 1, ""))
    sizes, above = first.split(), lines[top - 2].lstrip("% \t").split()
    # Network Repository puts a `%` before the sizes, so that the file is an edge list too.
    is_commented = len(above) == 3 and all(map(str.isdecimal, above)) and above[0] == above[1]
    if is_commented and not is_dense and (len(sizes) != 3 or sizes[0] != sizes[1]):
        top, sizes = top - 1, above
    if len(sizes) != 3 - is_dense:
        raise context.error(min(top, len(lines)), "expected the numbers of rows, columns and entries.")
    n = context.vertex_count(top, sizes[0])
    if context.vertex_count(top, sizes[1]) != n:
        raise context.error(top, f"an adjacency matrix is square, and this is {sizes[0]} by {sizes[1]}.")
    entries = None if is_dense else context.natural(top, sizes[2], "the number of entries")
    return Header(top, n, entries, _VALUES[banner[3]], banner[4])


def settle_direction(context: Context, header: Header, has_only_pairs: bool) -> bool:
    if header.symmetry != "general":
        context.require_undirected("a symmetric matrix")
        return False
    if has_only_pairs and context.options.directed is None:
        context.say(None, "a general matrix is directed, though this one is symmetric. --undirected pairs its arcs.")
    return context.options.directed is not False


def mention_values(context: Context, zeros: int, is_weighted: bool) -> None:
    if zeros:
        context.say(None, f"{counted(zeros, 'entry is', 'entries are')} zero, which was read as no edge.")
    if is_weighted:
        context.mention_weights()


def _with_coordinates(context: Context, top: int, entries: list[Row], n: int, symmetry: str) -> list[Row]:
    """A dense matrix is listed column by column, and only its lower triangle if it has a symmetry."""
    gap = int(symmetry == "skew-symmetric")
    expected = n * n if symmetry == "general" else n * (n + 1) // 2 - gap * n
    if len(entries) != expected:
        raise context.error(top, f"{expected:,} entries are due, but the file lists {len(entries):,}.")
    places = ((i, j) for j in range(1, n + 1) for i in range(1 if symmetry == "general" else j + gap, n + 1))
    return [Row(line, [str(i), str(j), *cells]) for (i, j), (line, cells) in zip(places, entries, strict=True)]


def _edges(context: Context, numbering: Numbering, entries: list[Row], values: int, is_dense: bool) -> Edges[int]:
    edges: Edges[int] = Edges()
    zeros, is_weighted = 0, False
    for line, cells in entries:
        if len(cells) != 2 + values:
            raise context.error(line, f"an entry of this matrix is a row, a column and {counted(values, 'value')}.")
        edge = numbering.vertex(line, cells[0]), numbering.vertex(line, cells[1])
        try:
            value = complex(*map(float, cells[2:])) if values else 1
        except ValueError:
            raise context.error(line, f"{' '.join(cells[2:])[:40]!r} is not a number.") from None
        if value == 0:
            zeros += 1
        elif context.options.third == "count":
            edges.add(*edge, context.copies(line, repr(value.real), len(edges)))
        else:
            edges.add(*edge)
            is_weighted = is_weighted or value != 1
    mention_values(context, 0 if is_dense else zeros, is_weighted)
    return edges


def write_matrix_market(graph: Graph) -> Iterator[str]:
    """A parallel edge is a repeated entry, which matrix libraries add up."""
    yield f"%%MatrixMarket matrix coordinate pattern {'general' if graph.directed else 'symmetric'}\n"
    yield f"{graph.n} {graph.n} {graph.m}\n"
    yield from (f"{u + 1} {v + 1}\n" if graph.directed else f"{v + 1} {u + 1}\n" for u, v in graph.edges())
