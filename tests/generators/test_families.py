"""Each family's promises: its answer, its size, and the same graph for the same request."""

from collections import Counter

import numpy as np
import pytest

import euler_oracle as eo
from euler_generators import generate
from euler_generators.family import FAMILIES
from euler_generators.presentation import PRESENTATIONS, SCATTER
from tests.support import brute_force

VARIANTS = [(name, d) for name, family in FAMILIES.items() for d in (False, True) if d or not family.directed_only]
every_variant = pytest.mark.parametrize(("name", "directed"), VARIANTS)


def extreme_sizes(family):
    """The first few n, each with its least, next, middle and greatest m, up to a few hundred edges."""
    for n in [*family.vertices[:4], *family.vertices[11:12]]:
        possible = family.edges(n)[:150]
        yield from ((n, m) for m in sorted({*possible[:2], possible[len(possible) // 2], possible[-1]}))


def oracle_answer(case):
    if not eo.verify(case, None).witness:
        return "tour"
    return "none" if eo.verify(case, None, trail=True).witness else "trail"


@every_variant
def test_size_is_exact_and_answer_is_the_oracles(name, directed):
    for seed, (n, m) in enumerate([*extreme_sizes(FAMILIES[name]), FAMILIES[name].near(2000)]):
        presentation = PRESENTATIONS[27 * seed % len(PRESENTATIONS)]
        case = generate(name, n=n, m=m, seed=seed, directed=directed, **presentation._asdict())
        assert (case.n, case.m) == (n * SCATTER if presentation.numbering == "scattered" else n, m), case.id
        assert all(0 <= v < case.n for edge in case.edges for v in edge), case.id
        assert case.answer == oracle_answer(case), case.id


@pytest.mark.parametrize(("name", "directed"), [v for v in VARIANTS if 0 < FAMILIES[v[0]].near(8)[1] <= 8])
def test_answer_is_that_of_brute_force(name, directed):
    for seed, target in enumerate([1, 3, 5, 6, 7, 8]):
        n, m = FAMILIES[name].near(target, density=1.5)
        case = generate(name, n=n, m=m, seed=seed, directed=directed, **PRESENTATIONS[9 * seed]._asdict())
        closed = {walk[0] == walk[-1] for walk in brute_force(case.n, case.edges, directed)}
        assert closed == {"tour": {True}, "trail": {False}, "none": set()}[case.answer], case.id


@pytest.mark.parametrize("name", ["random-simple", "carried-forest", "many-batches", "cactus", "two-hubs", "torus"])
def test_families_for_simple_graphs_have_no_loops_or_parallel_edges(name):
    for seed, (n, m) in enumerate(extreme_sizes(FAMILIES[name])):
        edges = generate(name, n=n, m=m, seed=seed).edges
        assert len({frozenset(edge) for edge in edges if edge[0] != edge[1]}) == m


@pytest.mark.parametrize("name", FAMILIES)
def test_a_request_always_gives_the_same_graph_and_says_what_it_hunts(name):
    first, second = (generate(name, seed=5, directed=True, order="shuffled") for _ in range(2))
    assert first.edges == second.edges
    assert FAMILIES[name].hunts.endswith(".")


@pytest.mark.parametrize("name", ["random-walk", "random-simple", "cactus", "mixed-bundles", "open-walk", "four-odd"])
def test_seeds_give_different_graphs(name):
    assert len({generate(name, n=30, seed=seed) for seed in range(10)}) == 10


@pytest.mark.parametrize("copies", [2, 3, 255, 256, 257])
def test_heavy_edge_has_the_stated_number_of_copies(copies):
    counts = Counter(map(frozenset, generate("heavy-edge", n=4, m=copies + 3).edges))
    assert sorted(counts.values()) == [1, 1, 1, copies]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("base", [100, 128, 255, 256, 300])
def test_packed_keys_collide_in_two_hubs(base, directed):
    edges = generate("two-hubs", n=400, directed=directed).edge_array
    keys = (edges if directed else np.sort(edges)) @ [base, 1]
    assert len(set(keys)) < len(edges)


@pytest.mark.parametrize("directed", [False, True])
def test_presentations_differ_but_keep_the_graph(directed):
    def shape(case):
        """Degrees and multiplicities, which no renumbering changes."""
        ends = case.edges if directed else [tuple(sorted(edge)) for edge in case.edges]
        degrees = Counter(v for edge in ends for v in edge)
        return sorted((copies, sorted([degrees[u], degrees[v]])) for (u, v), copies in Counter(ends).items())

    cases = [generate("mixed-bundles", n=9, m=40, directed=directed, **p._asdict()) for p in PRESENTATIONS]
    assert all(shape(case) == shape(cases[0]) for case in cases)
    assert len(set(cases)) == (20 if directed else 80)


def test_presentations_do_what_their_names_say():
    def edges(**presentation):
        return generate("doubled-path", n=3, **presentation).edges

    assert edges(order="sorted", ends="low") == [(0, 1), (0, 1), (1, 2), (1, 2)]
    assert edges(order="reversed", ends="high") == [(2, 1), (2, 1), (1, 0), (1, 0)]
    assert edges(order="apart", ends="low") == [(0, 1), (1, 2), (0, 1), (1, 2)]
    assert edges(numbering="reversed") == [(2, 1), (1, 2), (1, 0), (0, 1)]
