import pickle

import networkx as nx
import numpy as np
import pytest

import euler_oracle as eo
from euler_generators import generate


@pytest.mark.parametrize("directed", [False, True])
def test_an_array_of_edges_gives_the_same_rows_as_a_list(directed):
    case = generate("random-walk", n=9, m=60, directed=directed, order="shuffled")
    flat = pickle.loads(pickle.dumps(eo.Graph.from_edges(case.edge_array, case.n, directed)))
    assert [list(row) for row in flat.adjacency] == case.adjacency()
    assert eo.Graph.from_edges(case.edges, case.n, directed).adjacency == case.adjacency()


def test_adjacency_lists_are_viewed_and_a_loop_counts_once():
    lists = [[0, 1, 1], [0, 0]]
    graph = eo.Graph.from_adjacency(lists)
    assert graph.adjacency is lists
    assert (graph.n, graph.m) == (2, 3)


def test_labels_come_back_in_answers_and_witnesses():
    assert list(eo.tour(nx.path_graph("abc"), start="c", trail=True)) == ["c", "b", "a"]
    assert list(eo.tour({"x": ["y"], "y": ["x"]}, trail=True)) == ["x", "y"]
    with pytest.raises(eo.NotEulerian, match="trail=True") as refusal:
        eo.tour(nx.path_graph("abc"))
    assert pickle.loads(pickle.dumps(refusal.value)).witness == eo.Witness("odd-degree", ("a", "c"))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: eo.Graph.from_edges([(0, 3)], n=3), r"edges\[0\]=\(0, 3\) is out of range.* 0 to 2"),
        (lambda: eo.Graph.from_edges([(0, 1), (-1, 0)], n=2), r"edges\[1\]"),
        (lambda: eo.Graph.from_edges([(0, 1.0)], n=2), "out of range"),
        (lambda: eo.Graph.from_edges([(0, [1])]), "not hashable"),
        (lambda: eo.Graph.from_edges([(0, float("nan"))]), "lacks an end"),
        (lambda: eo.Graph.from_edges(["ab"]), "not a pair"),
        (lambda: eo.Graph.from_matrix([[0, 1], [1]]), "differ in length"),
        (lambda: eo.Graph.from_matrix([[0, 1]]), "must be square"),
        (lambda: eo.Graph.from_matrix([["a"]]), "n rows of n numbers"),
        (lambda: eo.Graph.from_matrix([[-1]]), r"matrix\[0\]\[0\]=-1"),
        (lambda: eo.Graph.from_matrix([[1]], loops_twice=True), "is odd"),
        (lambda: eo.Graph.from_adjacency([[0]], loops_twice=True), "odd number"),
        (lambda: eo.tour(nx.DiGraph([(0, 1)]).edges), "Pass the graph itself"),
        (lambda: eo.Graph.from_edges([(0, 1, 2)]), "not a pair"),
        (lambda: eo.Graph.from_edges(np.array([[0, 1], [1, 2**40]]), n=2), r"edges\[1\]"),
        (lambda: eo.Graph.from_edges(np.zeros((2, 2))), "must be integers"),
        (lambda: eo.Graph.from_edges([], n=-1), "n=-1"),
        (lambda: eo.tour([[1], [-1]]), r"adjacency\[1\] holds -1"),
        (lambda: eo.Graph.from_edges(None), "must be pairs"),
        (lambda: eo.Graph.from_networkx([[0]]), "not a NetworkX graph"),
        (lambda: eo.tour([1, 0]), "not a list of neighbours"),
        (lambda: eo.tour([[1, 1], [0]]), "0 lists 1 twice, but 1 lists 0 once"),
        (lambda: eo.tour([[1], [2], [0]]), "not symmetric"),
        (lambda: eo.tour({"a": ["b"]}), "a lists b once, but b lists a 0 times"),
        (lambda: eo.tour("roads.csv"), "read_graph"),
        (lambda: eo.tour([[0]], start=1), "start=1 is not a vertex"),
        (lambda: eo.tour([[0]], algorithm="fleury"), "Choose from: skeleton"),
        (lambda: eo.tour(nx.DiGraph([(0, 0)]), algorithm="skeleton"), "cannot walk directed"),
    ],
)
def test_bad_input_names_its_cause(build, message):
    with pytest.raises(eo.InputError, match=message):
        build()


def edges_of(graph):
    return sorted((graph.label(u), graph.label(v)) for u, v in graph.edges())


@pytest.mark.parametrize(
    "labels", [["a", "b", "c"], [-5, 0, 7], [1, 10**9, 10**12], [0, 1, 2**70], [(0, 0), (0, 1), "x"]]
)
@pytest.mark.parametrize("wrap", [list, iter, set, lambda pairs: np.array(pairs, dtype=object)])
def test_pairs_of_any_labels_are_a_graph(labels, wrap):
    pairs = list(zip(labels, [*labels[1:], labels[0]], strict=True))
    graph = eo.Graph.from_edges(wrap(pairs), directed=True)
    assert (graph.n, list(eo.tour(graph, start=labels[0]))) == (3, [*labels, labels[0]])
    assert eo.verify(wrap(pairs), [*labels, labels[0]])


def test_large_ids_in_an_array_are_labels_and_small_ones_vertices():
    assert eo.Graph.from_edges(np.array([[2**40, -3]])).labels == [-3, 2**40]
    assert eo.Graph.from_edges(np.array([["a", "b"]])).labels == ["a", "b"]
    assert (eo.Graph.from_edges([(0, 999)]).n, eo.Graph.from_edges([(0, 999)]).labels) == (1000, None)


@pytest.mark.parametrize("form", ["list", "array", "coo_array", "csr_matrix", "dok_array"])
def test_a_matrix_counts_edges(form):
    rows = [[2, 2, 0], [2, 0, 1], [0, 1, 0]]
    convert = {"list": list, "array": np.array}.get(form) or getattr(pytest.importorskip("scipy.sparse"), form)
    matrix = convert(rows)
    assert edges_of(eo.Graph.from_matrix(matrix)) == [(0, 0), (0, 0), (0, 1), (0, 1), (1, 2)]
    assert edges_of(eo.Graph.from_matrix(matrix, loops_twice=True)) == [(0, 0), (0, 1), (0, 1), (1, 2)]
    assert eo.Graph.from_matrix(matrix, directed=True).m == 8


def test_a_loop_may_be_listed_twice():
    for lists in [[0, 1, 0], [1, 0, 1, 1, 1]], {0: [0, 1, 0], 1: [1, 0, 1, 1, 1]}:
        graph = eo.Graph.from_adjacency(lists, loops_twice=True)
        assert (graph.m, edges_of(graph)) == (4, [(0, 0), (0, 1), (1, 1), (1, 1)])


def test_pairs_that_are_lists_too_stay_lists_with_a_warning():
    with pytest.warns(UserWarning, match="Graph.from_edges") as caught:
        assert eo.verify([[1, 3], [0, 2], [1, 3], [0, 2]], [0, 1, 2, 3, 0])
    assert caught[0].filename == __file__


def test_a_matrix_as_arcs_gets_a_warning():
    with pytest.warns(UserWarning, match="Graph.from_matrix"):
        eo.Graph.from_adjacency([[0, 1, 0], [0, 0, 1], [1, 0, 0]], directed=True)


TRIANGLE, ARCS = [(0, 1), (0, 2), (1, 2)], [(0, 1), (1, 2), (2, 0)]
MATRIX = [[0, 1, 1], [1, 0, 1], [1, 1, 0]]
WEIGHTED = [(0, 1, 9), (0, 2, 8), (1, 2, 7)]


@pytest.mark.parametrize(
    ("call", "data", "advice", "follow", "edges"),
    [
        (eo.tour, MATRIX, "Graph.from_matrix", eo.Graph.from_matrix, TRIANGLE),
        (eo.tour, np.array(MATRIX), "Graph.from_matrix", eo.Graph.from_matrix, TRIANGLE),
        (eo.Graph.from_edges, MATRIX, "Graph.from_matrix", eo.Graph.from_matrix, TRIANGLE),
        (eo.Graph.from_edges, np.array(MATRIX), "Graph.from_matrix", eo.Graph.from_matrix, TRIANGLE),
        (eo.Graph.from_adjacency, [("a", "b")], "Graph.from_edges", eo.Graph.from_edges, [("a", "b")]),
        (eo.Graph.from_matrix, TRIANGLE, "Graph.from_edges", eo.Graph.from_edges, TRIANGLE),
        (eo.Graph.from_matrix, [[1], [0, 1]], "Graph.from_adjacency", eo.Graph.from_adjacency, [(0, 1), (1, 1)]),
        (lambda e: eo.Graph.from_edges(e, 2), [("a", "b")], "Leave out n", eo.Graph.from_edges, [("a", "b")]),
        (eo.tour, [[1], [2], [0]], "directed=True", lambda x: eo.Graph.from_adjacency(x, directed=True), ARCS),
        (eo.tour, WEIGHTED, "edge[:2] for", lambda x: eo.Graph.from_edges(edge[:2] for edge in x), TRIANGLE),
        (eo.tour, WEIGHTED[:2], "edge[:2] for", lambda x: eo.Graph.from_edges(e[:2] for e in x), TRIANGLE[:2]),
        (eo.Graph.from_edges, np.array(TRIANGLE).T, "edges.T", lambda x: eo.Graph.from_edges(x.T), TRIANGLE),
        (eo.Graph.from_edges, np.ones((1, 2)), "astype(int)", lambda x: eo.Graph.from_edges(x.astype(int)), [(1, 1)]),
        (eo.Graph.from_matrix, np.array(MATRIX) / 2, "array > 0", lambda x: eo.Graph.from_matrix(x > 0), TRIANGLE),
        (eo.Graph.from_matrix, np.eye(3)[[1, 2, 0]], "directed=True", lambda x: eo.Graph.from_matrix(x, True), ARCS),
    ],
)
def test_following_the_advice_gives_the_graph_that_was_meant(call, data, advice, follow, edges):
    with pytest.raises(eo.InputError) as refusal:
        call(data)
    assert advice in str(refusal.value)
    assert edges_of(follow(data)) == edges


def test_a_matrix_is_never_sent_to_directed_lists():
    with pytest.raises(eo.InputError) as refusal:
        eo.tour(MATRIX)
    assert "directed" not in str(refusal.value)
