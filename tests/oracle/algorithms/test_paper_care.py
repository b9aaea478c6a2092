"""The places where the paper needs care. proofs_notes/care.md explains each."""

from collections import Counter
from itertools import pairwise

import pytest

import euler_oracle as eo
from euler_generators import generate
from euler_oracle.algorithms.naive import single_vertices
from euler_oracle.algorithms.skeleton import batches, find_skeleton, main_phase
from euler_oracle.algorithms.sparse import Difference, SparseGraph


def whole(edges):
    graph = eo.Graph.from_edges(edges)
    return Difference(graph.adjacency, SparseGraph(graph.n))


def random_graphs(n, m):
    return [generate("random-walk", n=n, m=m, seed=seed).adjacency() for seed in range(30)]


@pytest.mark.parametrize(("order", "expected"), [([0, 1, 2], [[1, 2], [2], []]), ([2, 0, 1], [[0, 1], [1], []])])
def test_an_edge_belongs_to_its_earlier_end_only(order, expected):
    steps = single_vertices(whole([(0, 1), (1, 2), (2, 0)]), order)
    assert [sorted(edges[root]) for (root,), edges in steps] == expected


def test_earlier_means_earlier_in_the_skeleton():
    triple_triangle = eo.Graph.from_edges([(0, 1), (1, 2), (2, 0)] * 3)
    first = next(main_phase(triple_triangle.adjacency, [2, 1, 0, 2], single_vertices))
    assert [sorted(circuit) for circuit in first.circuits] == [[0, 1, 2, 2]]


def test_a_loop_is_listed_once_and_has_degree_two():
    assert list(eo.tour([[0]])) == [0, 0]
    with pytest.raises(eo.NotEulerian):
        eo.tour([[0, 1], [1, 0]])  # arrays of even length, degrees of 3


def test_a_carried_edge_keeps_its_weight():
    graph = eo.Graph.from_edges([(0, 1)] * 4 + [(0, 2)] * 4 + [(1, 2)] * 2 + [(0, 0)])
    first, *_, last = main_phase(graph.adjacency, [0, 1, 2, 0], batches)
    assert (sorted(first.forest), last.forest) == ([(1, 0, 3), (2, 0, 3)], [])


def test_only_the_naive_version_holds_every_copy():
    rest = whole([(0, 1)] * 1000)
    assert [len(list(next(cut(rest, [0, 1])).edges[0])) for cut in (single_vertices, batches)] == [1000, 2]


def test_circuits_from_the_batch_vertices_leave_nothing():
    for rows in random_graphs(12, 80):
        skeleton = find_skeleton(rows, 0, 0)
        circuits = [list(circuit) for step in main_phase(rows, skeleton, batches) for circuit in step.circuits]
        assert all(c[-1] == root for root, c in zip(dict.fromkeys(skeleton), circuits, strict=True) if c)
        assert sum(map(len, circuits)) == 80 - (len(skeleton) - 1)


def test_subtraction_skips_one_copy_for_each_edge():
    assert Difference([[1] * 5, [0] * 5], SparseGraph(2, [(0, 1, 1), (0, 1, 1)]))[0] == {1: 3}


def test_a_refusal_comes_before_any_output():
    with pytest.raises(eo.NotEulerian):
        eo.tour([[1, 1], [0, 0], [2]])  # never iterated
    assert list(eo.tour([[], [2, 2], [1, 1]])) == [1, 2, 1]


def test_an_open_skeleton_ends_at_the_other_odd_vertex():
    graph = eo.Graph.from_edges([(0, 1), (1, 2), (2, 2)])
    assert list(find_skeleton(graph.adjacency, 0, 2)) == [0, 1, 2]  # W_n is empty
    assert list(eo.tour(graph, start=0, trail=True, check=True)) == [0, 1, 2, 2]


def test_pairs_and_loops_can_bypass_the_batch():
    for rows in random_graphs(6, 60):
        skeleton = find_skeleton(rows, 0, 0)
        order = list(dict.fromkeys(skeleton))
        rest = Difference(rows, SparseGraph(6, ((u, v, 1) for u, v in pairwise(skeleton))))
        detours, single = {u: [] for u in order}, Counter(pairwise(skeleton))
        for i, u in enumerate(order):
            detours[u] += [u] * rest[u].get(u, 0)
            for v in order[i + 1 :]:
                pairs, single_copy = divmod(rest[u].get(v, 0), 2)
                detours[u] += [v, u] * pairs
                single[u, v] += single_copy
        steps = main_phase(eo.Graph.from_edges(list(single.elements())).adjacency, skeleton, batches)
        circuits = (circuit for step in steps for circuit in step.circuits)
        walk = []
        for v in skeleton:
            walk += [v, *detours.pop(v), *next(circuits)] if v in detours else [v]
        assert eo.verify(rows, walk)
