from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest

import euler_oracle as eo
from euler_generators.exhaustive import all_multigraphs
from euler_oracle.checkers import chunks, tour


@pytest.fixture(autouse=True)
def at_any_size(monkeypatch):
    monkeypatch.setattr(tour, "VECTORISED_FROM", 1)
    monkeypatch.setattr(tour, "FINGERPRINT_FROM", 1)
    monkeypatch.setattr(chunks, "CHUNK", 2)


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_it_agrees_with_the_exact_check_and_names_a_step_that_is_bad(directed):
    for edges in filter(None, all_multigraphs(2, 3, directed)):
        graph = eo.Graph.from_edges(edges, 2, directed)
        for walk in (w for length in range(len(edges) + 3) for w in product(range(2), repeat=length)):
            verdict = eo.verify(replace(graph, mapped=True), walk, trail=True)
            assert verdict.kind == eo.verify(graph, walk, trail=True).kind
            if verdict.reason in ("edge-overused", "no-such-edge"):
                steps = [step if directed else tuple(sorted(step)) for step in pairwise(walk[: verdict.step + 1])]
                assert steps.count(steps[-1]) > edges.count(steps[-1])


def test_what_it_says():
    graph = replace(eo.Graph.from_edges([(0, 1), (0, 1), (1, 2), (1, 2)]), mapped=True, labels=[30, 10, 20])
    assert eo.verify(graph, np.array([10, 30, 10, 20, 10])).message == (
        "A valid tour of 4 edges. Checked by fingerprint: a wrong one passes with probability 1e-18 at most."
    )
    assert eo.verify(graph, [10, 20, 10, 20, 10]).message == "Step 3 walks edge 10-20 once too often: it has 2 copies."
    assert eo.verify(graph, [30, 10, 30]).message == "Edge 10-20 has 2 copies but is never walked."
    assert (
        eo.verify(graph, [30, 10, 30, 15]).message == "Item 4 of the answer has 15, which is not a vertex of the graph."
    )
    assert eo.verify(graph, [30, 10, 30], start=10).reason == "wrong-start"
    once = eo.verify(graph, iter([30, 10, 30]))
    assert (once.kind, once.reason, "edges at 10 are not" in once.message) == ("wrong-tour", "edges-differ", True)


@pytest.mark.parametrize(("m", "bound"), [(17, "1e-18"), (18, "1e-17")])  # 2**64 / 10**18 is 18.4
def test_the_error_bound_is_rounded_up(m, bound):
    graph = replace(eo.Graph.from_edges([(0, 0)] * m), mapped=True)
    assert f"probability {bound} at most" in eo.verify(graph, [0] * (m + 1)).message
