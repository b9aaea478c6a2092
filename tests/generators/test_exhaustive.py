from math import comb

import pytest

from euler_generators.case import classify
from euler_generators.exhaustive import all_multigraphs, all_simple_graphs
from tests.support import brute_force


def distinct(graphs, directed):
    return {tuple(sorted(edge if directed else tuple(sorted(edge)) for edge in edges)) for edges in graphs}


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("n", "most"), [(0, 2), (1, 6), (2, 6), (3, 5), (4, 3)])
def test_multigraphs_are_counted_by_stars_and_bars(n, most, directed):
    graphs = list(all_multigraphs(n, most, directed))
    places = n * n if directed else comb(n + 1, 2)
    assert len(graphs) == len(distinct(graphs, directed)) == comb(places + most, most)


@pytest.mark.parametrize(("n", "directed"), [(1, False), (4, False), (5, False), (2, True), (4, True)])
def test_simple_graphs_are_the_subsets_of_the_pairs(n, directed):
    graphs = list(all_simple_graphs(n, directed))
    assert len(graphs) == len(distinct(graphs, directed)) == 2 ** (comb(n, 2) * (1 + directed))


@pytest.mark.parametrize(("n", "most", "directed"), [(4, 4, False), (3, 4, True), (4, 3, True)])
def test_listed_graphs_get_the_answer_of_brute_force(n, most, directed):
    for edges in all_multigraphs(n, most, directed):
        closed = {walk[0] == walk[-1] for walk in brute_force(n, edges, directed)}
        assert closed == {"tour": {True}, "trail": {False}, "none": set()}[classify(edges, directed)], edges
