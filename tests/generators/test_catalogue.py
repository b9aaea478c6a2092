"""Requests: sizes that are filled in, errors that say what would do, and ids."""

import re

import pytest

from euler_generators import case_by_id, generate
from euler_generators.catalogue import GROUPS
from euler_generators.family import FAMILIES


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_near_gives_a_possible_size_close_to_the_request(family):
    for density in (1, 3, 20):
        assert all(family.allows(*family.near(m, density)) for m in range(60))
        for m in (1000, 100_000):
            n, found = family.near(m, density)
            assert family.allows(n, found)
            assert 0.85 * m <= found <= m or family.edges(n) == range(1)


def test_near_follows_the_density_where_there_is_a_choice():
    assert FAMILIES["random-walk"].near(600, density=20) == (30, 600)
    assert FAMILIES["cycle"].near(600, density=20) == (600, 600)
    assert FAMILIES["random-simple"].near(600, density=100) == (37, 600)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_size_keeps_what_was_given_and_fills_in_the_rest(family):
    assert family.allows(*family.size(None, None))
    for n in family.vertices[:12]:
        assert family.size(n, None)[0] == n and family.allows(*family.size(n, None))
        for m in family.edges(n)[:4]:
            assert family.size(n, m) == (n, m)
            assert family.size(None, m)[1] == m and family.allows(*family.size(None, m))


@pytest.mark.parametrize(
    ("name", "request_", "advice"),
    [
        ("random-simple", {"n": 9, "m": 100}, "m must be one of 9, 10, 11, ... 27"),
        ("complete", {"n": 4}, "n must be one of 3, 5, 7, ..."),
        ("complete", {"m": 11}, "Try n=5, m=10"),
        ("complete", {"n": 100_001}, "the limit is 200,000,000"),
        ("cycle", {"n": 5, "m": 6}, "m must be 5"),
        ("cycle", {"n": -1}, "n=-1 must be an integer, 0 or more"),
        ("cycle", {"m": 2.5}, "m=2.5 must be an integer"),
        ("cycle", {"seed": True}, "seed=True must be an integer"),
        ("cycle", {"order": "upside-down"}, "Choose from: built, sorted"),
        ("cyclone", {}, "doubled-path"),
        ("surplus", {}, "pass directed=True"),
    ],
)
def test_an_impossible_request_says_what_would_do(name, request_, advice):
    with pytest.raises(ValueError, match=re.escape(advice)):
        generate(name, **request_)


@pytest.mark.parametrize("group", GROUPS)
def test_a_group_stands_for_its_families_with_one_answer(group):
    cases = [generate(group, n=21, seed=seed) for seed in range(12)]
    assert {(case.id.split("/")[0], case.n, case.answer) for case in cases} == {(group, 21, cases[0].answer)}
    assert len({case.id.split("/")[1] for case in cases}) > 1


@pytest.mark.parametrize("name", FAMILIES)
def test_an_id_gives_its_case_back(name):
    for directed in {True, FAMILIES[name].directed_only}:
        case = generate(name, seed=3, directed=directed, numbering="scattered", order="apart", ends="random")
        again = case_by_id(case.id)
        assert (again, again.id, again.answer) == (case, case.id, case.answer)


@pytest.mark.parametrize(
    "text", ["", "cycle", "exhaustive/n2/0-2", "dense/cycle/n5-m5-s0", "path-like/cycle/n05-m5-s0"]
)
def test_a_bad_id_shows_a_good_one(text):
    with pytest.raises(ValueError, match="Ids look like path-like/cycle/n5-m5-s0"):
        case_by_id(text)
