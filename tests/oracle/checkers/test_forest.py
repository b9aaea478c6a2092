from itertools import combinations

import networkx as nx
import pytest

import euler_oracle as eo
from euler_generators.exhaustive import all_multigraphs


def test_it_agrees_with_the_definition_on_every_subgraph_of_small_graphs():
    for edges in all_multigraphs(3, 4, directed=False):
        for chosen in (c for size in range(len(edges) + 1) for c in combinations(edges, size)):
            rest = nx.MultiGraph(edges)
            rest.remove_edges_from(chosen)
            right = all(d % 2 == 0 for _, d in rest.degree) and (not chosen or nx.is_forest(nx.MultiGraph(chosen)))
            assert eo.verify_forest(eo.Graph.from_edges(edges, 3), chosen).ok == right


@pytest.mark.parametrize(
    ("forest", "kind", "reason", "message"),
    [
        ([(1, 0, 3), (1, 2)], "ok", None, "A forest of 2 edges that leaves every degree even."),
        ([(0, 1, 5)], "wrong-forest", "not-a-subgraph", "F has 5 copies of 0-1, but G has 3."),
        ([(2, 0)], "wrong-forest", "not-a-subgraph", "F has 1 copy of 2-0, but G has 0."),
        ([(0, 1, -1)], "wrong-forest", "forest-odd", "Edge 0-1 stands for -1 copies, not for 1, 3, 5, ..."),
        ([(0, 1), (0, 1)], "wrong-forest", "forest-acyclic", "Edge 0-1 closes a cycle in the forest."),
        ([(0, 1)], "wrong-forest", "rest-even", "G - F has odd degree at 1 and 2."),
        ([7], "malformed", "not-an-edge", "The forest has 7, which is not (u, v, copies) with vertices u and v."),
        ([(0, 1, "x")], "malformed", "not-an-edge", None),
        ({(0, 1): 3, (1, 2): 1, (0, 2): 0}, "ok", None, None),
        ({(0, 1): 2, (1, 2): 1}, "wrong-forest", "forest-odd", None),
        ({(0, 1, 3): 1, (1, 2): None}, "ok", None, None),
        (nx.path_graph(3).edges, "ok", None, None),
        (nx.MultiGraph([(0, 1), (1, 2)]).edges, "ok", None, None),
        ({1: 0, 2: 0}, "malformed", "not-an-edge", None),
        ({(0,): 2}, "malformed", "not-an-edge", None),
        (7, "malformed", "not-an-edge", "7 is not a list of edges."),
        ([(9, 1)], "malformed", "not-an-edge", None),
    ],
)
def test_a_flaw_is_named(forest, kind, reason, message):
    verdict = eo.verify_forest([[1, 1, 1], [0, 0, 0, 2], [1]], forest)
    assert (verdict.kind, verdict.reason) == (kind, reason)
    assert message in (None, verdict.message)


def test_an_even_bundle_needs_no_forest():
    assert eo.verify_forest([[1, 1], [0, 0]], [])
