import random
from array import array
from itertools import pairwise

import pytest

from euler_oracle.checkers.shortcut import is_plainly_right
from euler_oracle.checkers.tour import check_answer
from euler_oracle.model.instance import FLAT_FROM, Instance


def variants(walk, n, rng):
    at, other = rng.randrange(len(walk)), rng.randrange(len(walk))
    yield from (walk, walk[::-1], walk[:-1], [*walk, walk[0]], [*walk[1:], walk[1]])
    for value in (walk[other], -1, n, walk[at] + n, walk[at] - n, walk[at] + 2**32, 2**70):
        yield [*walk[:at], value, *walk[at + 1 :]]
    yield [*walk[:at], *walk[at:other][::-1], *walk[max(at, other) :]]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("m", "count"), [(1, 40), (4, 150), (FLAT_FROM - 1, 8), (FLAT_FROM, 24)])
def test_it_accepts_the_lists_of_integers_that_the_full_check_does(m, count, directed):
    rng, seen = random.Random(m), set()
    for _ in range(count):
        n, trail = rng.randint(1, 2 + m // 2), rng.random() < 0.5
        walk = rng.choices(range(n), k=m + 1)
        walk[-1] = rng.choice([walk[0], walk[-1]])
        edges = [edge if directed or rng.random() < 0.5 else edge[::-1] for edge in pairwise(walk)]
        start, end = (rng.choice([None, None, v, rng.randrange(n)]) for v in (walk[0], walk[-1]))
        instance = Instance(n, rng.sample(edges, m), directed, start, end)
        graph = instance.to_graph()
        for answer in variants(walk, n, rng):
            expected = check_answer(graph, answer, start, trail, end).ok
            assert is_plainly_right(instance, answer, trail) == expected, (instance, answer)
            if max(answer) < 2**31:
                assert is_plainly_right(instance, array("i", answer), trail) == expected
            seen.add(expected)
    assert seen == {False, True}


@pytest.mark.parametrize("m", [2, FLAT_FROM])
@pytest.mark.parametrize("convert", [float, bool, str])
def test_what_only_equals_a_vertex_is_left_to_the_full_check(convert, m):
    instance, walk = Instance(2, [(0, 1)] * m, False), [step % 2 for step in range(m + 1)]
    assert is_plainly_right(instance, walk, trail=False)
    assert not is_plainly_right(instance, [walk[0], convert(1), *walk[2:]], trail=False)
