"""What is particular to `directed`, `bits` and `streaming`."""

from dataclasses import replace
from itertools import cycle, islice

import pytest

import euler_oracle as eo
from euler_generators import case_by_id, generate
from euler_generators.exhaustive import all_multigraphs
from euler_generators.suite import suite
from euler_oracle.model.arrays import find_mates
from tests.support import peak_bytes


def with_in_arrays(case):
    incoming = eo.Graph.from_edges([(v, u) for u, v in case.edges], case.n, directed=True).adjacency
    return eo.Graph.from_adjacency(case.adjacency(), directed=True, incoming=incoming)


@pytest.mark.slow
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


@pytest.mark.slow
def test_bits_are_really_packed():
    def peak(m):
        graph = eo.Graph.from_edges(generate("random-walk", n=50, m=m).edge_array)
        graph = replace(graph, mates=find_mates(graph.adjacency))
        return peak_bytes(lambda: eo.tour(graph, "bits"))

    small, large = peak(1000), peak(6000)
    assert large - small < 1.1 * 5000  # four bits at each end of an edge
    assert small < 1000 + 4000  # the rest is the interpreter's frames and iterators


def test_a_partition_of_every_small_graph_is_right_and_fewest():
    small = (eo.Graph.from_edges(edges, 4) for edges in all_multigraphs(4, 4, directed=False))
    for graph in [*small, *(generate(family, n=30) for family in ("star", "four-odd", "many-components"))]:
        assert eo.verify_partition(graph, eo.partition(graph))


@pytest.mark.slow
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
