from itertools import combinations, product

import pytest

import euler_oracle as eo
from euler_generators import generate
from euler_generators.exhaustive import all_multigraphs
from euler_oracle.checkers import chunks, refusal
from tests.support import brute_force


@pytest.mark.parametrize("directed", [False, True])
def test_a_witness_holds_for_exactly_the_graphs_without_an_answer(directed):
    subsets = [subset for size in range(4) for subset in combinations(range(3), size)]
    witnesses = list(
        map(
            eo.Witness,
            *zip(*product(("odd-degree", "unbalanced", "disconnected", "wrong-start"), subsets), strict=True),
        )
    )
    for edges in all_multigraphs(3, 3, directed):
        graph, walks = eo.Graph.from_edges(edges, 3, directed), brute_force(3, edges, directed)
        for trail, start in product((False, True), (None, 1)):
            solvable = any((trail or w[0] == w[-1]) and start in (None, w[0]) for w in walks)
            holding = [witness for witness in witnesses if eo.verify_witness(graph, witness, start, trail)]
            assert bool(holding) != solvable
            assert solvable or eo.verify(graph, None, start, trail).witness in holding


@pytest.mark.parametrize("directed", [False, True])
def test_the_vectorised_search_finds_witnesses_for_the_same_graphs(directed, monkeypatch):
    monkeypatch.setattr(refusal, "VECTORISED_FROM", 0)
    monkeypatch.setattr(chunks, "CHUNK", 7)
    for family, seed in product(["random-walk", "open-walk", "two-components", "four-odd", "stray-loop"], range(8)):
        case = generate(family, n=8, m=60, seed=seed, directed=directed)
        verdict = eo.verify(case, None, trail=True)
        assert verdict.ok == (case.answer == "none")
        assert not verdict or eo.verify_witness(case, verdict.witness, trail=True)


@pytest.mark.parametrize(
    ("witness", "kind"),
    [
        (eo.Witness("odd-degree", (0, 2)), "ok"),
        (eo.Witness("odd-degree", (0, 1, 2)), "false-no"),
        (eo.Witness("unbalanced", (0, 2)), "false-no"),
        (eo.Witness("disconnected", (0,)), "false-no"),
        (eo.Witness("wrong-start", (1,)), "false-no"),
        (eo.Witness("odd-degree", (0, 0)), "malformed"),
        (eo.Witness("odd-degree", (0, 9)), "malformed"),
    ],
)
def test_a_witness_must_be_true_even_when_its_conclusion_is(witness, kind):
    assert eo.verify_witness([[1], [0, 2], [1]], witness).kind == kind


@pytest.mark.parametrize(
    ("arcs", "start", "kind", "message"),
    [
        ([(0, 1)], None, "false-no", "there is one: the edges are connected and the degrees allow it."),
        ([(0, 1)], 1, "ok", "Rightly refused: no walk that starts at 1 can use every edge."),
        ([(0, 1), (0, 1)], None, "ok", "Rightly refused: in-degree and out-degree differ at vertices 0 and 1."),
        (
            [(0, 0), (1, 1)],
            None,
            "ok",
            "Rightly refused: no edge joins {0} to the other vertices, and both sides have edges.",
        ),
    ],
)
def test_a_refusal_is_explained_and_its_witness_comes_back(arcs, start, kind, message):
    graph = eo.Graph.from_edges(arcs, directed=True)
    verdict = eo.verify(graph, None, start, trail=True)
    assert (verdict.kind, verdict.message.endswith(message)) == (kind, True)
    if verdict:
        held = eo.Verdict("ok", f"The witness holds: {verdict.witness}.", witness=verdict.witness)
        assert eo.verify_witness(graph, verdict.witness, start, trail=True) == held


def test_a_witness_against_a_tour_is_none_against_a_trail():
    verdict = eo.verify_witness([[1], [0]], eo.Witness("odd-degree", (0, 1)), trail=True)
    assert verdict.message == "The witness proves nothing. It says that vertices 0 and 1 have odd degree."


def test_a_witness_that_names_no_set_of_vertices_is_told_so():
    verdict = eo.verify_witness([[1], [0]], eo.Witness("odd-degree", (0, 0)))
    assert verdict.message == "The witness repeats a vertex, or names one that the graph lacks."


def test_three_of_four_odd_vertices_rule_out_a_trail():
    assert eo.verify_witness([[1, 2, 3], [0], [0], [0]], eo.Witness("odd-degree", (0, 1, 2)), trail=True)
