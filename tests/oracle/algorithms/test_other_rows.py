"""What is particular to `directed`, `bits` and `streaming`."""

import tracemalloc
from collections import deque
from dataclasses import replace
from itertools import cycle, islice

import pytest

import euler_oracle as eo
from euler_generators import case_by_id, generate
from euler_generators.exhaustive import all_multigraphs
from euler_generators.suite import suite
from euler_oracle.arrays import find_mates


def peak_bytes(run):
    tracemalloc.start()
    try:
        deque(run(), maxlen=0)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def with_in_arrays(case):
    incoming = eo.Graph.from_edges([(v, u) for u, v in case.edges], case.n, directed=True).adjacency
    return eo.Graph.from_adjacency(case.adjacency(), directed=True, incoming=incoming)


def test_in_arrays_give_a_right_walk_on_the_whole_corpus():
    for case in map(case_by_id, suite("full", directed=True).small):
        if case.answer != "none":
            assert eo.verify(case, eo.tour(with_in_arrays(case), trail=True), trail=True), case.id


def test_in_arrays_must_list_the_same_arcs():
    with pytest.raises(eo.InputError, match="same arcs"):
        eo.Graph.from_adjacency([[1], [2], [0]], directed=True, incoming=[[1], [2], [0]])


@pytest.mark.parametrize("build", [with_in_arrays, lambda case: eo.Graph.from_edges(case.edges, case.n, True)])
def test_directed_takes_a_few_words_a_vertex(build):
    graph = build(generate("random-walk", n=200, m=20_000, directed=True))
    assert peak_bytes(lambda: eo.tour(graph)) < 100 * 200


def test_bits_are_really_packed():
    graph = eo.Graph.from_edges(generate("random-walk", n=50, m=6000).edge_array)
    graph = replace(graph, mates=find_mates(graph.adjacency))
    assert peak_bytes(lambda: eo.tour(graph, "bits")) < 6000 + 3000


def test_a_partition_of_every_small_graph_is_right_and_fewest():
    small = (eo.Graph.from_edges(edges, 4) for edges in all_multigraphs(4, 4, directed=False))
    for graph in [*small, *(generate(family, n=30) for family in ("star", "four-odd", "many-components"))]:
        assert eo.verify_partition(graph, eo.partition(graph))


@pytest.mark.parametrize(
    ("trails", "message"),
    [
        ([[1, 0, 2], [0, 3], [4, 4]], "A partition of 4 edges into 3 trails, the fewest possible."),
        ([[1, 0], [0, 2], [0, 3], [4, 4]], "The 4 trails use every edge once, but 3 would do."),
        ([[1, 0, 2], [4, 4]], "Edge 0-3 is never walked."),
        ([[1, 0, 2], [3, 0, 1]], "Trail 2: Step 2 walks edge 0-1 once too often: it has 1 copy."),
        ([[1, 0, 2], [3]], "Trail 2: It has no edge."),
        (cycle([[4, 4]]), "Trail 2: Step 1 walks edge 4-4 once too often: it has 1 copy."),
    ],
)
def test_the_partition_checker(trails, message):
    verdict = eo.verify_partition([[1, 2, 3], [0], [0], [0], [4]], trails)
    assert (verdict.message, verdict.kind) == (message, "ok" if "fewest" in message else "wrong-tour")


def test_the_reasons_of_the_partition_checker():
    verdicts = [eo.verify_partition([[0, 0]], trails) for trails in ([], [[]], [[0, 0], [0, 0]], [[0, 0, 0, 0]])]
    assert [(v.reason, v.step) for v in verdicts] == [
        ("edges-left", 0),
        ("not-fewest", None),
        ("not-fewest", None),
        ("edge-overused", 3),
    ]
    assert eo.verify_partition([[]], [])


def test_records_are_right_or_refused_on_the_whole_corpus():
    for case in map(case_by_id, suite("full").small[::2]):
        try:
            records = list(eo.successors(iter(case.edges), trail=True))
        except eo.NotEulerian as refusal:
            assert eo.verify_witness(case, refusal.witness, trail=True), case.id
        else:
            assert eo.verify(case, eo.decode_successors(case.edges, records, trail=True), trail=True), case.id


def test_a_stream_is_never_held():
    edges = generate("complete", n=21).edges
    short, long = (peak_bytes(lambda k=k: eo.successors(islice(cycle(edges), k * len(edges)))) for k in (5, 50))
    assert long < 1.5 * short


EDGES = [(0, 1), (1, 2), (2, 0), (0, 1), (0, 1)]
RECORDS = [(4, 0, 1, 1), (3, 1, 0, 4), (2, 2, 0, 0), (0, 0, 1, 3), (1, 1, 2, 2)]


@pytest.mark.parametrize(
    ("changes", "reason", "message"),
    [
        ({}, None, "The records form one closed walk over 5 edges."),
        (
            {1: (3, 1, 0, 0), 2: (2, 2, 0, 4)},
            "several-cycles",
            "The successors of edge 0 lead back to it after 2 of 5 edges.",
        ),
        ({2: (2, 2, 0, 4)}, "several-cycles", "The successors of edge 0 lead never back to it."),
        ({0: (4, 0, 1, 2)}, "not-connected", "Edge 4 ends at 1, but its successor 2 does not begin there."),
        ({0: (4, 0, 2, 2)}, "no-such-edge", "Edge 4 is (0, 1), but its record has (0, 2)."),
        ({0: (0, 0, 1, 1)}, "edge-overused", "Edge 0 has two records."),
        ({0: None}, "edges-left", "Edge 4 has no record."),
        ({0: (4, 0, 1, 5)}, "edge-id", "(4, 0, 1, 5) has an id outside 0 to 4."),
        ({0: (4, 0)}, "not-a-record", "(4, 0) is not (id, tail, head, successor)."),
    ],
)
def test_the_successor_checker(changes, reason, message):
    records = filter(None, (changes.get(position, record) for position, record in enumerate(RECORDS)))
    verdict = eo.verify_successors(EDGES, records)
    kind = {None: "ok", "edge-id": "malformed", "not-a-record": "malformed"}.get(reason, "wrong-tour")
    assert (verdict.kind, verdict.reason, verdict.message) == (kind, reason, message)


def test_only_a_trail_may_have_the_closing_edge():
    path, records = [(0, 1), (1, 2)], [(0, 0, 1, 1), (1, 1, 2, 2), (2, 2, 0, 0)]
    assert eo.verify_successors(path, records, trail=True).message == "The records form one open walk over 2 edges."
    assert eo.verify_successors(path, records).reason == "edge-id"


def test_decoding():
    assert eo.decode_successors(EDGES, RECORDS) == [0, 1, 0, 1, 2, 0]
    with pytest.raises(eo.InputError, match="no record"):
        eo.decode_successors(EDGES, RECORDS[1:])
