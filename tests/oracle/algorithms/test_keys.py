import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import euler_oracle as eo
from euler_oracle.formats import reading


def shuffled_tour(directed):
    dice = random.Random(0)
    edges = list(pairwise([0, *dice.choices(range(5), k=60), 0]))
    return [edge if directed or dice.random() < 0.5 else edge[::-1] for edge in dice.sample(edges, len(edges))]


def assert_positions(steps, edges, directed):
    assert sorted(key for *_, key in steps) == list(range(len(edges)))
    assert all(edges[key] == (u, v) or (not directed and edges[key] == (v, u)) for u, v, key in steps)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("convert", [list, np.array])
def test_a_key_is_the_position_in_the_input(directed, convert):
    edges = shuffled_tour(directed)
    graph = eo.Graph.from_edges(convert(edges), directed=directed)
    steps = list(eo.tour(graph, edges=True))
    assert eo.verify(graph, steps)
    assert_positions(steps, edges, directed)


@pytest.mark.parametrize("large", [1, 1 << 20], ids=["in bulk", "line by line"])
def test_or_in_the_file(tmp_path, monkeypatch, large):
    monkeypatch.setattr(reading, "LARGE", large)
    edges = [(u + 10, v + 10) for u, v in shuffled_tour(False)]
    (tmp_path / "g.txt").write_text("".join(f"{u} {v}\n" for u, v in edges))
    graph = eo.read_graph(tmp_path / "g.txt", header=False, both_ways=False)
    assert_positions(list(eo.tour(graph, edges=True)), edges, False)


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_or_that_of_a_networkx_multigraph(kind):
    graph = kind()
    graph.add_edges_from((u, v, f"road {k}", {}) for k, (u, v) in enumerate(shuffled_tour(graph.is_directed())))
    steps = list(eo.tour(graph, edges=True))
    assert len({key for *_, key in steps}) == 61 and all(graph.has_edge(*step) for step in steps)
    assert eo.verify(graph, [(*step, graph.edges[step]) for step in steps])
    assert not eo.verify(graph, [(u, v, "road 0", {}) for u, v, _ in steps])


def test_on_the_command_line(cli, tmp_path):
    (tmp_path / "g.csv").write_text("from,to\nb,New York\nc,b\nb,New York\n")
    done = cli("tour", "g.csv", "--trail", "--end", "c", "--edges")
    assert done.stdout == 'b "New York" 0\n"New York" b 2\nb c 1\n'
    statuses = [cli("verify", "g.csv", "-", "--trail", "--end", end, stdin=done.stdout).returncode for end in "cbx"]
    assert statuses == [0, 1, 2]
