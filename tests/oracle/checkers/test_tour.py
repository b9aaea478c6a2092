from itertools import count, cycle, pairwise, product

import networkx as nx
import numpy as np
import pytest

import euler_oracle as eo
from euler_generators.exhaustive import all_multigraphs
from euler_oracle.checkers import chunks, tour
from tests.support import brute_force

BOWTIE = eo.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)])
BUNDLE = eo.Graph.from_edges([(0, 1), (0, 1)])
PATH = eo.Graph.from_edges([(0, 1), (1, 2)])
ARCS = eo.Graph.from_edges([(0, 1), (1, 2), (2, 0)], directed=True)


@pytest.fixture(params=["stepwise", "vectorised"])
def method(request, monkeypatch):
    if request.param == "vectorised":
        monkeypatch.setattr(tour, "VECTORISED_FROM", 1)
        monkeypatch.setattr(chunks, "CHUNK", 2)


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_every_short_sequence_on_every_tiny_multigraph(directed):
    for n, most in ((2, 4), (3, 3 - directed)):
        for edges in filter(None, all_multigraphs(n, most, directed)):
            graph, walks = eo.Graph.from_edges(edges, n, directed), brute_force(n, edges, directed)
            for trail, start in product((False, True), (None, 1)):
                right = {w for w in walks if (trail or w[0] == w[-1]) and start in (None, w[0])}
                assert eo.verify(graph, None, start, trail).ok == (not right)
                for walk in (w for length in range(len(edges) + 3) for w in product(range(n), repeat=length)):
                    kind = "ok" if walk in right else "wrong-tour" if right else "false-yes"
                    assert eo.verify(graph, walk, start, trail).kind == kind
                    assert eo.verify(graph, pairwise(walk), start, trail).kind == kind


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_the_vectorised_check_gives_the_same_verdicts(directed, monkeypatch):
    graphs = [eo.Graph.from_edges(edges, 2, directed) for edges in all_multigraphs(2, 3, directed)]
    questions = list(product(graphs, (w for length in range(6) for w in product(range(2), repeat=length))))
    stepwise = [eo.verify(*question) for question in questions]
    monkeypatch.setattr(tour, "VECTORISED_FROM", 1)
    assert [eo.verify(*question) for question in questions] == stepwise


@pytest.mark.parametrize(
    ("graph", "answer", "kind", "reason", "step", "message"),
    [
        (BOWTIE, [0, 1, 3], "wrong-tour", "no-such-edge", 2, "Step 2 walks 1-3, but there is no such edge."),
        (BOWTIE, [0, 1, 3, "x"], "wrong-tour", "no-such-edge", 2, "Step 2 walks 1-3, but there is no such edge."),
        (ARCS, [0, 2], "wrong-tour", "no-such-edge", 1, "Step 1 walks 0>2, but there is no such edge. There is only 2>0."),
        (BOWTIE, [0, 1, 0], "wrong-tour", "edge-overused", 2, "Step 2 walks edge 1-0 once too often: it has 1 copy."),
        (BUNDLE, cycle([0, 1]), "wrong-tour", "edge-overused", 3, None),
        (BOWTIE, [0, 1, 2, 0], "wrong-tour", "edges-left", 3, "3 edges are left: 2-3, 2-4 and 3-4."),
        (BOWTIE, [], "wrong-tour", "edges-left", 0, "The answer is empty, but the graph has 6 edges."),
        (BUNDLE, [0], "wrong-tour", "edges-left", 0, "Edge 0-1 has 2 copies but is never walked."),
        (BOWTIE, [0, 1, 5], "malformed", "not-a-vertex", 2, "Item 3 of the answer has 5, which is not a vertex of the graph."),
        (BOWTIE, [0, -1], "malformed", "not-a-vertex", 1, None),
        (BOWTIE, [0, 2**70], "malformed", "not-a-vertex", 1, None),
        (BUNDLE, [0, True, 0], "malformed", "not-a-vertex", 1, None),
        (BUNDLE, [0.0, 1.0, 0.0], "malformed", "not-a-vertex", 0, None),
        (BUNDLE, [(0, 1), (1, 7)], "malformed", "not-a-vertex", 2, "Item 2 of the answer has 7, which is not a vertex of the graph."),
        (BUNDLE, [(0, 1), 0], "malformed", "not-an-edge", 2, "Item 2 of the answer is 0, not an edge like the items before it."),
        (BUNDLE, [(0, 1, {})], "malformed", "not-an-edge", 1, "Step 1 has {} as its key. Give edges as (u, v) or (u, v, key)."),
        (BUNDLE, {0, 1}, "malformed", "not-a-walk", None, "The answer {0, 1} is not a sequence of vertices."),
        (BUNDLE, np.array(7), "malformed", "not-a-walk", None, None),
        (BOWTIE, [0, 1, 2, 3, 4], "wrong-tour", "edges-left", 4, "2 edges are left: 0-2 and 2-4, and the walk ends at 4, not at its start 0."),
        (ARCS, None, "false-no", None, None,
         "The answer is that there is no tour, but there is one: the edges are connected and every vertex is balanced."),
        ([[]], None, "ok", None, None, "The graph has no edges, and refusing it is a matter of convention."),
        (BUNDLE, 7, "malformed", "not-a-walk", None, None),
        (BUNDLE, [(0, 1), (0, 1)], "wrong-tour", "not-connected", 2, "Step 2 leaves from 0, but the walk is at 1."),
        (BUNDLE, [(0, 1, "a"), (1, 0, "a")], "wrong-tour", "edge-overused", 2, "Step 2 walks edge 0-1 with key a a second time."),
        (nx.MultiGraph([(0, 0)]), [(0, 0, 5)], "wrong-tour", "no-such-edge", 1, "Step 1 walks edge 0-0 with key 5, which no copy has."),
        (PATH, [0, 1, 2], "false-yes", "not-closed", 2,
         "The graph has no tour, as vertices 0 and 2 have odd degree, yet a walk was given. The walk ends at 2, not at its start 0."),
        (BOWTIE, None, "false-no", None, None,
         "The answer is that there is no tour, but there is one: the edges are connected and every vertex is even."),
        (PATH, None, "ok", None, None, "Rightly refused: vertices 0 and 2 have odd degree."),
        (BUNDLE, np.array([1, 0, 1], dtype=np.uint8), "ok", None, None, "A valid tour of 2 edges."),
        (BUNDLE, np.array([[0, 1, 0], [1, 0, 1]]), "ok", None, None, None),
    ],
)  # fmt: skip
def test_the_first_fault_is_named(method, graph, answer, kind, reason, step, message):
    verdict = eo.verify(graph, answer)
    assert (verdict.kind, verdict.reason, verdict.step, bool(verdict)) == (kind, reason, step, kind == "ok")
    assert message in (None, verdict.message)


def test_a_wrong_start(method):
    verdict = eo.verify(BUNDLE, [0, 1, 0], start=1)
    assert verdict == eo.Verdict("wrong-tour", "The walk starts at 0, not at 1.", "wrong-start", 0)


def test_a_trail_and_a_start_that_allows_none(method):
    assert eo.verify(PATH, [2, 1, 0], trail=True) == eo.Verdict("ok", "A valid trail of 2 edges.")
    verdict = eo.verify(PATH, [1, 0], start=1, trail=True)
    assert (verdict.kind, verdict.witness) == ("false-yes", eo.Witness("wrong-start", (1,)))


def test_many_edges_left_are_counted(method):
    graph = eo.Graph.from_edges([(v, (v + 1) % 9) for v in range(9)] + [(0, 0)] * 2)
    assert eo.verify(graph, [0]).message == "11 edges are left: 0-0 x2, 0-1, 0-8, 1-2, 2-3, 3-4 and 4 more."


def test_an_endless_answer_is_read_only_to_its_first_surplus_step(method):
    items = count()
    assert not eo.verify(BUNDLE, (i % 2 for i in items))
    assert next(items) == 4


def test_labels_that_are_pairs_are_vertices(method):
    grid = nx.grid_2d_graph(2, 2)
    assert eo.verify(grid, [(0, 0), (0, 1), (1, 1), (1, 0), (0, 0)])
    assert eo.verify(grid, nx.eulerian_circuit(grid))


def test_every_convention_for_a_graph_without_edges_passes():
    assert [eo.verify([[], []], answer).ok for answer in (None, [], [1], [0, 0], [2])] == [True] * 3 + [False] * 2


def test_assert_tour_explains():
    with pytest.raises(AssertionError, match="has 2 copies but is walked once, and the walk ends at 1"):
        eo.assert_tour(BUNDLE, [0, 1])


@pytest.mark.parametrize("n", [46_340, 46_342, 65_536, 2**17])
def test_edges_between_high_vertices_keep_their_own_keys(method, n):
    graph = eo.Graph.from_edges([(n - 2, n - 1)] * 2 + [(n - 1, n - 1)])
    assert eo.verify(graph, [n - 2, n - 1, n - 2]).message == f"Edge {n - 1}-{n - 1} is never walked."


def test_the_end_of_an_edge_that_is_no_vertex_is_named():
    assert eo.verify(BUNDLE, [(7, 1)]).message == "Item 1 of the answer has 7, which is not a vertex of the graph."


def test_a_vertex_of_the_wrong_type_is_told_from_the_right_one():
    assert "has the string '0', which" in eo.verify(BUNDLE, "010").message
    assert "has the integer 0, which" in eo.verify({"0": ["0"]}, [0, 0]).message
    with pytest.raises(eo.InputError, match="start=the string '0' is not"):
        eo.verify(BUNDLE, [0, 1, 0], start="0")
