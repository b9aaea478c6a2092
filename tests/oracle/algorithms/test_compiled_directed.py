"""The two compiled methods for directed graphs, each on graphs of any density."""

from random import Random

import numpy as np
import pytest

import euler_oracle as eo

pytest.importorskip("numba")
from euler_oracle.algorithms.compiled import directed


def walks(random):
    """Closed walks that may or may not meet, of which the first may be open."""
    n, arcs = random.choice([2, 5, 30, 400]), []
    for _ in range(random.randint(1, 4)):
        walk = [random.randrange(n) for _ in range(random.choice([1, 2, 7, 300]))]
        arcs += zip(walk, [*walk[1:], walk[0]], strict=True)
    arcs = arcs[random.random() < 0.5 and len(arcs) > 1 :]
    return eo.Graph.from_edges(np.array(random.sample(arcs, len(arcs))), n, directed=True)


@pytest.mark.parametrize("sparse", [0, 10**6])
def test_each_method_finds_a_trail_or_a_witness(monkeypatch, sparse):
    monkeypatch.setattr(directed, "SPARSE", sparse)
    monkeypatch.setattr(directed, "CHUNK", 50)
    random, refused = Random(0), 0
    for graph in (walks(random) for _ in range(400)):
        try:
            assert eo.verify(graph, list(eo.tour(graph, trail=True, compiled=True)), trail=True)
        except eo.NotEulerian as refusal:
            assert eo.verify_witness(graph, refusal.witness, trail=True)
            refused += 1
    assert 20 < refused < 300
