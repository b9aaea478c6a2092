"""Large files of DIMACS, METIS, Matrix Market and Pajek.

Their headers are read by the general readers' own functions. An error below the header is left for those readers to
name, with its line.
"""

import re
from collections.abc import Iterator
from itertools import chain

import numpy as np

from euler_oracle.formats.building import are_positions, numbered_names
from euler_oracle.formats.context import Context
from euler_oracle.formats.edges import should_fold
from euler_oracle.formats.graphs import matrix_market, pajek
from euler_oracle.formats.graphs.numbered import Numbering, dimacs_direction, dimacs_header, dimacs_rows, metis_header
from euler_oracle.formats.large.blocks import Cells, Irregular
from euler_oracle.formats.large.scan import Scan
from euler_oracle.formats.large.survey import Survey
from euler_oracle.formats.source import MAX_BYTES, normalised
from euler_oracle.formats.tables.cells import content
from euler_oracle.model.arrays import Ints
from euler_oracle.model.errors import InputError

_SECTION = re.compile(rb"^\*(edges|arcs)[ \t]*+\n", re.IGNORECASE | re.MULTILINE)


def survey_matrix_market(context: Context, scan: Scan) -> Survey:
    if not any(content(scan.top)):
        raise Irregular
    header, tally = matrix_market.read_header(context, scan.top), scan.tally
    if header.entries is None or header.values > 1:
        raise Irregular
    zeros, is_weighted, numbering = 0, False, Numbering(context, header.n)
    for cells in map(Cells, scan.blocks(header.line)):
        ends = cells.ends(2 + header.values)
        _check_range(numbering, ends)
        if header.values:
            values = cells.floats(slice(2, None, 3))
            ends, zeros = ends[values != 0], zeros + int(np.count_nonzero(values == 0))
            is_weighted = is_weighted or bool(((values != 0) & (values != 1)).any())
        tally.add(ends)
    if tally.rows + zeros != header.entries:
        raise Irregular
    matrix_market.mention_values(context, zeros, is_weighted)
    is_mirrored = tally.is_mirrored()
    directed = matrix_market.settle_direction(context, header, is_mirrored and tally.loops < tally.rows)
    base, usual = numbering.base(), header.symmetry == "general"
    is_folded = not directed and should_fold(context, is_mirrored, tally.rows, tally.loops, None, usual)
    return _survey(scan, header.n, base, directed, is_folded)


def survey_dimacs(context: Context, scan: Scan) -> Survey:
    rows, tally = dimacs_rows(scan.top), scan.tally
    if not any(dimacs_rows(scan.top)):
        raise Irregular
    header = dimacs_header(context, rows)
    line, words = next(rows, (0, ["?"]))
    letter = words[0] if words[0] in ("e", "a") else ""
    if (width := len(words) - len(letter)) < 2:
        raise Irregular
    numbering = Numbering(context, header.n)
    for block in scan.blocks(line - 1):
        if b"c" in block or b"n" in block:
            block = re.sub(rb"(?m)^[cn](?:[ \t][ -~\t]*+)?\n", b"", block)
        text = b"\n" + block
        ends = Cells(text.replace(f"\n{letter} ".encode(), b"\n")).ends(width)
        if letter and len(ends) != text.count(f"\n{letter} ".encode()):
            raise Irregular
        _check_range(numbering, ends)
        tally.add(ends)
    if width > 2:
        context.mention_weights()
    directed = dimacs_direction(context, scan.top, {letter == "a": line}, header.directed)
    is_folded = not directed and should_fold(context, tally.is_mirrored(), tally.rows, tally.loops, header.m, False)
    survey = _survey(scan, header.n, numbering.base(), directed, is_folded)
    if header.m not in (tally.rows, survey.m):
        raise Irregular
    return survey


def survey_metis(context: Context, scan: Scan) -> Survey:
    if not any(content(scan.top)):
        raise Irregular
    header, tally, done = metis_header(context, scan.top), scan.tally, 0
    for cells in map(Cells, scan.blocks(header.line)):
        counts = cells.per_line
        if (counts[counts > 0] < header.skipped).any() or ((counts[counts > 0] - header.skipped) % header.step).any():
            raise Irregular
        owners = np.repeat(np.arange(done + 1, done + 1 + len(counts)), counts)
        places = np.arange(len(owners)) - np.repeat(counts.cumsum() - counts, counts) - header.skipped
        is_neighbour = (places >= 0) & (places % header.step == 0)
        ends = np.stack([owners[is_neighbour], cells.integers(is_neighbour)], axis=1)
        if max(owners.max(initial=0), ends.max(initial=0)) > header.n or ends.min(initial=1) < 1:
            raise Irregular
        tally.add(ends)
        done += len(counts)
    survey = _survey(scan, header.n, 1, directed=False, is_folded=True)
    if survey.m != header.m or not tally.is_mirrored():
        raise Irregular
    return survey


def survey_pajek(context: Context, scan: Scan) -> Survey:
    blocks, tally = scan.blocks(0), scan.tally
    head, rest = _up_to_the_edges(blocks)
    try:
        ((top, opening), *rows), *others = pajek.networks_in(context, normalised(head.decode()))
        numbering = Numbering(context, context.vertex_count(top, "".join(opening[1:2])))
        labels = {numbering.vertex(line, words[0]): pajek.label_in(words) for line, words in rows}
    except ValueError:  # no network, a section of another kind, or a code page
        raise Irregular from None
    if others or context.options.both_ways or re.search(rb"(?im)^\s*+\*(?!vertices|network)|\0", head):
        raise Irregular
    kinds, is_weighted = dict[bool, int](), False
    for is_arcs, cells in _pajek_sections(chain([rest], blocks)):
        if (width := int(cells.per_line.max(initial=0))) == 1:
            raise Irregular
        if width:
            kinds[is_arcs] = top
            _check_range(numbering, ends := cells.ends(width))
            tally.add(ends)
            is_weighted = is_weighted or (width > 2 and bool((cells.floats(slice(2, None, width)) != 1).any()))
    if len(kinds) != 1:
        raise Irregular
    if is_weighted:
        context.mention_weights()
    directed, base = context.common_direction(kinds), numbering.base()
    if not (names := pajek.vertex_names(context, labels, range(base, base + numbering.n))):
        return _survey(scan, numbering.n, base, directed, is_folded=False)
    numbers, kept = numbered_names(context, names)
    vertices = np.array([numbers[name] for name in names], np.int32)[tally.table.ids - base]
    return Survey(tally, vertices, numbering.n, None if are_positions(kept) else kept, directed, False, scan.progress)


def _up_to_the_edges(blocks: Iterator[bytes]) -> tuple[bytes, bytes]:
    """The text above the first section of edges or arcs, and the rest of the block in which that begins."""
    head = bytearray()
    for block in blocks:
        if section := _SECTION.search(block):
            return bytes(head + block[: section.start()]), block[section.start() :]
        head += block
        if len(head) > MAX_BYTES:
            break
    raise Irregular


def _pajek_sections(blocks: Iterator[bytes]) -> Iterator[tuple[bool, Cells]]:
    is_arcs = False
    for block in blocks:
        first, *parts = _SECTION.split(block) if b"*" in block else [block]
        yield is_arcs, Cells(first)
        for name, text in zip(parts[::2], parts[1::2], strict=True):
            yield (is_arcs := name.lower() == b"arcs"), Cells(text)


def _check_range(numbering: Numbering, ends: Ints) -> None:
    try:
        for extreme in (ends.min(), ends.max()) if len(ends) else ():
            numbering.vertex(0, str(extreme))
    except InputError:
        raise Irregular from None


def _survey(scan: Scan, n: int, base: int, directed: bool, is_folded: bool) -> Survey:
    vertices = (scan.tally.table.ids - base).astype(np.int32)
    return Survey(scan.tally, vertices, n, range(1, n + 1) if base else None, directed, is_folded, scan.progress)
