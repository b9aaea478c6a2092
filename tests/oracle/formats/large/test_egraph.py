import zlib
from dataclasses import replace

import numpy as np
import pytest

import euler_oracle as eo
from euler_oracle.formats.large.egraph import open_egraph, write_egraph
from euler_oracle.model import symmetry
from tests.support import SAMPLES

SAMPLE = (SAMPLES / "graph-1.egraph").read_bytes()


def test_format_1_opens_whole():
    graph = open_egraph(SAMPLES / "graph-1.egraph")
    assert ([list(row) for row in graph.adjacency], graph.labels) == ([[1, 1], [0, 0, 1], []], ["a", "b", 7])
    assert (graph.m, graph.directed, graph.adjacency.neighbours.flags.writeable) == (3, False, False)


@pytest.mark.parametrize("labels", [None, [5, -1, 2**40], ["é", "b c", 2**70]])
@pytest.mark.parametrize(("edges", "directed"), [([], False), ([(0, 1), (2, 2)], False), ([(1, 0)], True)])
def test_what_is_written_is_read(tmp_path, labels, edges, directed):
    graph = replace(eo.Graph.from_edges(edges, 3, directed), labels=labels)
    write_egraph(graph, tmp_path / "g.egraph")
    read = open_egraph(tmp_path / "g.egraph")
    assert (list(read.edges()), read.directed) == (edges, directed)
    assert list(map(read.label, range(3))) == (labels or [0, 1, 2])


def test_every_cut_and_every_changed_byte_is_an_error(tmp_path):
    cuts = [SAMPLE[:size] for size in range(len(SAMPLE))]
    flips = [SAMPLE[:at] + bytes([SAMPLE[at] ^ 0x81]) + SAMPLE[at + 1 :] for at in range(len(SAMPLE))]
    for number, damaged in enumerate([*cuts, *flips, SAMPLE + b"\0"]):
        (tmp_path / f"{number}.egraph").write_bytes(damaged)
        with pytest.raises(eo.InputError, match=r"not a whole \.egraph"):
            open_egraph(tmp_path / f"{number}.egraph")


@pytest.mark.parametrize(
    ("at", "value", "message"),
    [(96, 3, "holds 3"), (96, 2, "not symmetric"), (72, 9, "offsets"), (24, 2, "header says 2")],
)
def test_a_right_checksum_does_not_excuse_wrong_arrays(tmp_path, at, value, message):
    data = bytearray(SAMPLE)
    data[at] = value
    data[60:64] = zlib.crc32(data[:60] + data[64:]).to_bytes(4, "little")
    (tmp_path / "g.egraph").write_bytes(data)
    with pytest.raises(eo.InputError, match=message):
        open_egraph(tmp_path / "g.egraph")


def test_wide_integers_do_not_wrap_into_range():
    with pytest.raises(eo.InputError, match="neighbours holds"):
        eo.Graph.from_arrays(np.array([0, 1]), np.array([2**32]))


@pytest.mark.parametrize("compiled", [False, True])
def test_long_arrays_are_tested_for_symmetry_and_their_loops_counted(monkeypatch, compiled):
    if compiled:
        pytest.importorskip("numba")
    monkeypatch.setattr(symmetry, "COMPILED_FROM", 0 if compiled else 10**9)
    random = np.random.default_rng(0)
    ends = random.integers(0, 40, (50_000, 2)) ** 2  # long rows between runs of empty ones
    rows = eo.Graph.from_edges(ends, 1600).adjacency
    assert eo.Graph.from_arrays(rows.offsets, rows.neighbours).m == 50_000
    for at in (0, 1023, 1024, 65_535, 65_536, len(rows.neighbours) - 1):
        changed = rows.neighbours.copy()
        changed[at] += 2
        with pytest.raises(eo.InputError, match="not symmetric"):
            eo.Graph.from_arrays(rows.offsets, changed)
