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
    with pytest.raises(eo.NotEulerian) as refusal:
        eo.tour(nx.path_graph("abc"))
    assert pickle.loads(pickle.dumps(refusal.value)).witness == eo.Witness("odd-degree", ("a", "c"))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: eo.Graph.from_edges([(0, 3)], n=3), r"edges\[0\]=\(0, 3\) is out of range.* 0 to 2"),
        (lambda: eo.Graph.from_edges([(0, 1), (-1, 0)]), r"edges\[1\]"),
        (lambda: eo.Graph.from_edges([(0, 1.0)]), "out of range"),
        (lambda: eo.Graph.from_edges([(0, 1, 2)]), "not a pair"),
        (lambda: eo.Graph.from_edges(np.array([[0, 1], [1, 2**40]])), r"edges\[1\]"),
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
