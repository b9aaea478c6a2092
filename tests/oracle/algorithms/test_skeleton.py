"""The resource bounds of the paper's algorithm, by counting."""

from collections import deque

import pytest

import euler_oracle as eo
from euler_generators import generate
from euler_oracle.algorithms.skeleton import find_skeleton
from tests.support import peak_bytes


class CountingRow(tuple):
    reads = 0

    def __iter__(self):
        CountingRow.reads += len(self)
        return super().__iter__()

    def __getitem__(self, index):
        CountingRow.reads += 1
        return super().__getitem__(index)


def peak_of_tour(graph):
    return peak_bytes(lambda: eo.tour(graph))


@pytest.mark.parametrize(
    ("family", "n", "m"),
    [("doubled-star", 2000, None), ("bouquet", 1, 4000), ("cycle", 4000, None), ("complete", 91, None)],
)
def test_each_array_entry_is_read_at_most_five_times(family, n, m):
    rows = [CountingRow(row) for row in generate(family, n=n, m=m).adjacency()]
    graph = eo.Graph.from_adjacency(rows)
    CountingRow.reads = 0
    deque(eo.tour(graph), maxlen=0)
    assert 0 < CountingRow.reads <= 5 * sum(map(len, rows))


@pytest.mark.parametrize("family", ["random-walk", "random-simple", "mixed-bundles"])
def test_memory_stays_flat_when_m_grows_tenfold(family):
    small, large = (peak_of_tour(generate(family, n=300, m=m).adjacency()) for m in (3000, 30_000))
    assert large < 1.5 * small  # a batch holds between n and 2n edges
    assert large < 500 * 300


@pytest.mark.slow
def test_a_million_copies_are_expanded_while_they_are_written():
    graph = eo.Graph.from_adjacency([[1] * 10**6, [0] * 10**6])
    assert peak_of_tour(graph) < 20_000
    assert sum(1 for _ in eo.tour(graph)) == 10**6 + 1


def test_the_skeleton_spans_with_at_most_2n_minus_2_edges():
    for seed in range(50):
        skeleton = find_skeleton(generate("random-walk", n=12, m=40, seed=seed).adjacency(), 3, 3)
        assert set(skeleton) == set(range(12))
        assert skeleton[0] == skeleton[-1] == 3
        assert len(skeleton) - 1 <= 22
