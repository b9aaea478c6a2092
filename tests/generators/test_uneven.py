import hashlib

import networkx as nx
import pytest

from euler_generators import case_by_id
from euler_generators.uneven import uneven_ids


def cases(directed):
    small, ladders = uneven_ids("quick", directed, 0)
    return [case_by_id(case_id) for case_id in [*small, *ladders[0], *ladders[1]]]


@pytest.mark.parametrize("directed", [False, True])
def test_each_kind_is_what_it_says(directed):
    for case in cases(directed):
        graph, kind = case.to_networkx(), case.id.split("/")[-2]
        strongly = directed and kind != "one-way"
        pieces = nx.strongly_connected_components(graph) if strongly else nx.connected_components(nx.Graph(graph))
        assert len(list(pieces)) == (2 if kind == "apart" else 1), case.id
        is_simple = nx.number_of_selfloops(graph) == 0 and all(key == 0 for *_, key in graph.edges)
        assert is_simple or kind == "multi", case.id


def test_an_id_always_means_the_same_graph():
    digest = hashlib.sha256(repr([(case.id, case.edges) for case in cases(False) + cases(True)]).encode())
    assert digest.hexdigest()[:16] == "b0e7f2d049820bae"
