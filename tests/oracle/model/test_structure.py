import random

import networkx as nx
import numpy as np
import pytest

from euler_oracle.model.instance import FLAT_FROM, EdgeArray, Instance
from euler_oracle.model.structure import Structure, structure_of_array, structure_of_list


def by_networkx(n, edges, directed):
    graph = (nx.MultiDiGraph if directed else nx.MultiGraph)(edges)
    defects = {v: graph.out_degree(v) - graph.in_degree(v) if directed else graph.degree(v) % 2 for v in graph}
    return Structure(
        nx.number_of_selfloops(graph) > 0,
        any(graph.number_of_edges(u, v) > 1 for u, v in edges),
        len(graph) < n,
        nx.number_connected_components(graph.to_undirected()),
        {v: defect for v, defect in defects.items() if defect},
    )


@pytest.mark.parametrize("directed", [False, True])
def test_lists_and_arrays_agree_with_networkx(directed):
    rng = random.Random(0)
    for _ in range(600):
        n = rng.randint(1, rng.choice([4, 12, 60]))
        edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, n + 3))]
        array = np.array(edges, np.int32).reshape(-1, 2)
        expected = by_networkx(n, edges, directed)
        assert structure_of_list(n, edges, directed) == structure_of_array(n, array, directed) == expected, edges


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("m", [FLAT_FROM - 1, FLAT_FROM, 3000])
def test_long_paths_with_large_numbers(m, directed):
    rng, n = random.Random(m), 100_000  # n * n overflows 32 bits
    vertices = rng.sample(range(n), m + 3)
    edges = [(vertices[at], vertices[at + 1]) for at in range(m + 2) if at not in (7, m // 2)]
    rng.shuffle(edges)
    expected = by_networkx(n, edges, directed)
    assert expected.components == 3
    for form in (edges, EdgeArray(np.array(edges))):
        assert Instance(n, form, directed).structure == expected
