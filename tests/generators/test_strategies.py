import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from euler_generators import strategies
from euler_generators.exhaustive import all_multigraphs
from tests.support import brute_force

KINDS = {
    "tour": (strategies.eulerian_graphs, {}, {"tour"}),
    "trail": (strategies.trail_graphs, {}, {"trail"}),
    "no tour": (strategies.non_eulerian_graphs, {}, {"trail", "none"}),
    "no trail": (strategies.non_eulerian_graphs, {"trail": True}, {"none"}),
    "any": (strategies.multigraphs, {}, {"tour", "trail", "none"}),
}
every_kind = pytest.mark.parametrize(("strategy", "fixed", "answers"), KINDS.values(), ids=KINDS)
SWITCHES = st.fixed_dictionaries(dict.fromkeys(["loops", "parallel", "isolated", "directed"], st.booleans()))


def true_answer(n, edges, directed):
    walks = brute_force(max(n, 1), edges, directed)
    return "tour" if any(walk[0] == walk[-1] for walk in walks) else "trail" if walks else "none"


def canonical(edges, directed):
    return tuple(sorted(edge if directed else tuple(sorted(edge)) for edge in edges))


@every_kind
@given(data=st.data(), switches=SWITCHES)
@settings(max_examples=60)
def test_every_graph_is_of_its_kind_and_keeps_to_the_options(strategy, fixed, answers, data, switches):
    case = data.draw(strategy(max_vertices=5, max_edges=6, **fixed, **switches))
    assert case.answer == true_answer(case.n, case.edges, case.directed)
    assert case.answer in answers
    assert (case.n <= 5, case.m <= 6, case.directed) == (True, True, switches["directed"])
    assert switches["loops"] or all(u != v for u, v in case.edges)
    assert switches["parallel"] or len(set(canonical(case.edges, case.directed))) == case.m
    assert switches["isolated"] or {v for edge in case.edges for v in edge} == set(range(case.n))


@pytest.mark.slow
@every_kind
@pytest.mark.parametrize(("n", "m", "directed"), [(3, 2, False), (2, 3, False), (2, 2, True)])
def test_every_small_graph_is_reached(strategy, fixed, answers, n, m, directed):
    missing = {e for e in all_multigraphs(n, m, directed) if e and true_answer(n, e, directed) in answers}

    @given(strategy(max_vertices=n, max_edges=m, isolated=True, directed=directed, **fixed))
    @settings(max_examples=300)
    def draw(case):
        missing.discard(canonical(case.edges, directed))

    draw()
    assert not missing


@pytest.mark.slow
@pytest.mark.parametrize(
    ("graphs", "fault", "n", "m"),
    [
        (strategies.eulerian_graphs(), lambda case: case.n > 1, 2, 2),
        (strategies.eulerian_graphs(loops=False, parallel=False), lambda case: case.m > 3, 4, 4),
        (strategies.trail_graphs(directed=True), lambda case: any(u == v for u, v in case.edges), 2, 2),
        (strategies.non_eulerian_graphs(trail=True), lambda case: True, 2, 2),
        (strategies.multigraphs(), lambda case: len(set(case.edges)) < case.m, 1, 2),
    ],
)
def test_a_failure_shrinks_to_the_least_size(graphs, fault, n, m):
    case = find(graphs, fault)
    assert (case.n, case.m) == (n, m)


def test_an_impossible_request_says_what_would_do():
    with pytest.raises(ValueError, match="4 vertices and 3 edges always do"):
        strategies.eulerian_graphs(max_vertices=2, loops=False, parallel=False)
    with pytest.raises(ValueError, match="max_vertices=0 must be an integer, 1 or more"):
        strategies.multigraphs(max_vertices=0)
