"""Ways to write down one graph. None changes its answer, and each breaks some hidden assumption."""

from itertools import product
from typing import NamedTuple

import numpy as np

from euler_generators.randomness import Dice, Ints

NUMBERINGS = ("natural", "reversed", "shuffled", "scattered")
ORDERS = ("built", "sorted", "reversed", "shuffled", "apart")
ENDS = ("built", "low", "high", "random")

SCATTER = 37  # scattered ids spread n vertices over this many times as many numbers


class Presentation(NamedTuple):
    numbering: str = "natural"
    order: str = "built"
    ends: str = "built"

    def validate(self) -> None:
        for name, value, choices in zip(self._fields, self, (NUMBERINGS, ORDERS, ENDS), strict=True):
            if value not in choices:
                raise ValueError(f"{name}={value!r} is not known. Choose from: {', '.join(choices)}.")

    def apply(self, n: int, edges: Ints, directed: bool, dice: Dice) -> tuple[int, Ints]:
        n, edges = self._renumber(n, edges, dice)
        if not directed:
            edges = self._orient(edges, dice)
        return n, np.ascontiguousarray(self._reorder(n, edges, dice))

    def _renumber(self, n: int, edges: Ints, dice: Dice) -> tuple[int, Ints]:
        if self.numbering == "natural":
            return n, edges
        if self.numbering == "reversed":
            return n, n - 1 - edges
        numbers = dice.permutation(n)
        if self.numbering == "scattered":
            return n * SCATTER, (numbers * SCATTER + dice.below(SCATTER, n))[edges]
        return n, numbers[edges]

    def _orient(self, edges: Ints, dice: Dice) -> Ints:
        if self.ends == "built":
            return edges
        if self.ends == "random":
            flip = dice.below(2, len(edges)) == 1
        else:
            flip = (edges[:, 0] > edges[:, 1]) == (self.ends == "low")
        return np.where(flip[:, None], edges[:, ::-1], edges)

    def _reorder(self, n: int, edges: Ints, dice: Dice) -> Ints:
        if self.order == "built":
            return edges
        if self.order == "shuffled":
            return edges[dice.permutation(len(edges))]
        if self.order == "apart":  # first copies of all edges, then second copies, and so on
            keys = edges.min(axis=1) * n + edges.max(axis=1)
            by_key = np.argsort(keys, kind="stable")
            copy_number = np.arange(len(edges)) - np.searchsorted(keys[by_key], keys[by_key])
            return edges[by_key[np.argsort(copy_number, kind="stable")]]
        ascending = edges[np.argsort(edges[:, 0] * n + edges[:, 1])]
        return ascending if self.order == "sorted" else ascending[::-1]


PRESENTATIONS = tuple(Presentation(*choice) for choice in product(NUMBERINGS, ORDERS, ENDS))
