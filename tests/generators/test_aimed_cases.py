from collections import Counter

import pytest

from euler_generators import case_by_id
from euler_generators.aimed_cases import CASE_COST, aimed


def cases(*arguments, **keywords):
    return [case_by_id(case) for ladder in aimed(*arguments, **keywords).ladders for case in ladder]


@pytest.mark.parametrize("directed", [False, True])
def test_each_measure_lies_below_at_and_above_the_number(directed):
    built = cases([77], 10**7, directed=directed)
    ends = [[edge if directed else tuple(sorted(edge)) for edge in case.edges] for case in built]
    assert {case.n for case in built} >= {76, 77, 78} <= {case.m for case in built}
    assert {max(Counter(edges).values()) for edges in ends} >= {76, 77, 78}
    degrees = (Counter(v for edge in edges for v in edge[: 1 if directed else 2]) for edges in ends)
    assert {max(each.values()) for each in degrees} >= {76, 78}


def test_the_budget_is_kept_and_what_is_over_it_is_counted():
    assert sum(case.n + case.m + CASE_COST for case in cases([5000], 100_000)) <= 100_000
    assert aimed([5000], 100_000).over_budget > 0 == aimed([50], 10**7).over_budget


def test_limits_are_respected():
    built = cases([50, 5000], 10**7, allows=lambda addition: addition != "loops", fits=lambda n, m: m <= 60)
    assert built and all(case.m <= 60 and all(u != v for u, v in case.edges) for case in built)


def test_numbers_out_of_reach_get_no_case():
    assert aimed([0, 2, 10**9], 10**7).ladders == []
