"""Graphs whose degrees are left to chance, for problems that have an answer all the same."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from euler_generators.case import Case, Edge, classify
from euler_generators.randomness import Dice

# Each is connected; with direction, strongly so, but for `one-way`. `apart` is two of `simple`.
KINDS = ("simple", "multi", "one-way", "apart")
SMALL = {"quick": 200, "full": 1200, "deep": 12_000}  # cases
LARGEST = {"quick": 40, "full": 160, "deep": 2560}  # vertices

_ID = re.compile(rf"(directed/)?uneven/({'|'.join(KINDS)})/n(\d{{1,4}})-m(\d{{1,5}})-s(\d+)", re.ASCII)


def uneven_ids(level: str, directed: bool, seed: int) -> tuple[list[str], list[list[str]]]:
    """The small cases, and ladders of growing ones."""
    dice, prefix = Dice(f"uneven/{seed}"), "directed/" * directed + "uneven"
    kinds = ["simple", "multi", "simple", "one-way" if directed else "simple", "simple", "multi", "simple", "apart"]
    small = []
    for number in range(SMALL[level]):
        kind = kinds[number % len(kinds)]
        n = (8 if kind == "apart" else 5) + dice.one_below(10)
        m = n - 1 + 2 * directed + dice.one_below(n)
        small.append(f"{prefix}/{kind}/n{n}-m{m}-s{seed * SMALL[level] + number}")
    sizes = [n for n in (20 * 2**k for k in range(8)) if n <= LARGEST[level]]
    return small, [[f"{prefix}/{kind}/n{n}-m{3 * n // 2}-s{seed}" for n in sizes] for kind in ("simple", "multi")]


def uneven_case(case_id: str) -> Case | None:
    """It has n vertices, and m edges unless so many do not fit or so few do not connect it."""
    if not (match := _ID.fullmatch(case_id)) or int(match[3]) < (8 if match[2] == "apart" else 4):
        return None
    directed, kind, n, m = bool(match[1]), match[2], int(match[3]), int(match[4])
    dice = Dice(case_id)
    if kind == "apart":
        half = n // 2
        second = _connected(n - half, m - m // 2, directed, False, dice)
        edges = _connected(half, m // 2, directed, False, dice) + [(u + half, v + half) for u, v in second]
    else:
        edges = _connected(n, m, directed and kind != "one-way", kind == "multi", dice)
    array = dice.permutation(n)[np.array(edges, dtype=np.int64)[dice.permutation(len(edges))]]
    return Case(case_id, n, array, directed, classify(array.tolist(), directed))


def _connected(n: int, m: int, strongly: bool, is_multi: bool, dice: Dice) -> list[Edge]:
    """A random tree, or with `strongly` a cycle with ears; then edges at random."""
    edges = list(_ears(n, m - n + 1, dice)) if strongly else [(dice.one_below(v), v) for v in range(1, n)]
    taken = {edge if strongly else frozenset(edge) for edge in edges}
    for u, v in dice.below(n, 8 * m).reshape(-1, 2).tolist():
        if len(edges) >= m:
            break
        if is_multi and dice.one_below(2):
            u, v = edges[dice.one_below(len(edges))]
        key = (u, v) if strongly else frozenset((u, v))
        if is_multi or (u != v and key not in taken):
            taken.add(key)
            edges.append((u, v))
    return edges


def _ears(n: int, most: int, dice: Dice) -> Iterator[Edge]:
    """Each leaves the vertices so far, visits new ones, and returns."""
    cuts = sorted({1, n, *(3 + dice.below(n - 3, max(0, most // 2))).tolist()})
    for first, stop in pairwise(cuts):
        yield from pairwise([dice.one_below(first), *range(first, stop), dice.one_below(first)])
