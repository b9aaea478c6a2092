"""The conformance suite: which cases each level runs, as ids.

Changing the list, or the graph behind any id, needs a new `SUITE_VERSION`; a test pins the digest of each version.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

from euler_generators import crossed_cases, first_cases
from euler_generators.levels import LEVELS

SUITE_VERSION = 2


@dataclass(frozen=True)
class Suite:
    """`small` cases are quick for any subject. Each of the `ladders` is one family in growing sizes."""

    small: list[str]
    ladders: list[list[str]]

    def ids(self) -> list[str]:
        return self.small + [case_id for ladder in self.ladders for case_id in ladder]


def suite(
    level: str = "full", *, directed: bool = False, seed: int = 0, trail: bool = False, version: int = SUITE_VERSION
) -> Suite:
    """With `trail`, more of the cases have an open trail, as those are then the ones that are hard to answer."""
    if level not in LEVELS:
        raise ValueError(f"level={level!r} is not known. Choose from: {', '.join(LEVELS)}.")
    if not 1 <= version <= SUITE_VERSION:
        raise ValueError(f"version={version!r} is not known. Choose from 1 to {SUITE_VERSION}.")
    plan = LEVELS[level]
    small: Iterable[str] = first_cases.small_cases(plan, directed, seed)
    ladders: Iterable[list[str]] = first_cases.ladders(plan, directed, seed)
    if version >= 2:
        small = chain(small, crossed_cases.small_cases(plan, directed, seed, trail))
        ladders = chain(ladders, crossed_cases.ladders(plan, directed, seed, trail))
    seen: set[str] = set()

    def unseen(ids: Iterable[str]) -> list[str]:
        fresh = [case_id for case_id in dict.fromkeys(ids) if case_id not in seen]
        seen.update(fresh)
        return fresh

    return Suite(unseen(small), list(filter(None, map(unseen, ladders))))
