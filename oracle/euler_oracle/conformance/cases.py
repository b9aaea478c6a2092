"""Which cases a run covers, and the instance behind each id."""

import zlib
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

from euler_generators import Case, case_by_id
from euler_generators.suite import suite
from euler_oracle.model.errors import InputError
from euler_oracle.model.instance import FLAT_FROM, EdgeArray, Instance
from euler_oracle.model.settings import Settings, parse_shard
from euler_oracle.problems import Problem


class _TrailRows(list[list[int]]):
    asks_for_trail = True


class TrailCase(Case):
    """A case of a test that asks for trails. `verify` and `assert_tour` know that, also from the graphs it makes."""

    asks_for_trail = True

    def adjacency(self) -> list[list[int]]:
        return _TrailRows(super().adjacency())

    def to_networkx(self) -> Any:
        graph = super().to_networkx()
        graph.asks_for_trail = True
        return graph


class Plan(NamedTuple):
    small: list[str]
    ladders: list[list[str]]  # each is one family in growing sizes

    def ids(self) -> list[str]:
        return self.small + [case_id for ladder in self.ladders for case_id in ladder]


def plan(problem: Problem, settings: Settings) -> Plan:
    whole = suite(settings.level, directed=problem.directed, seed=settings.seed)
    small = [case_id for case_id in whole.small if "/n0/" not in case_id]
    if problem.start:
        small = [f"{case_id}/from{start}" for case_id in small for start in _starts_to_try(case_id)]
    small = _selected(small, settings)
    ladders = [chosen for ladder in whole.ladders if (chosen := _selected(ladder, settings))]
    if not small and not ladders:
        raise InputError(f"No case id matches {', '.join(settings.select)}. Ids look like path-like/cycle/n5-m5-s0.")
    if settings.shard:
        index, count = parse_shard(settings.shard)
        small, ladders = small[index - 1 :: count], ladders[index - 1 :: count]
    return Plan(small, ladders)


def instance_of(case_id: str, with_start: bool) -> Instance:
    graph_id, _, start = case_id.partition("/from")
    try:
        case = case_by_id(graph_id)
    except ValueError as error:
        raise InputError(str(error)) from None
    instance = Instance(case.n, case.edges if case.m < FLAT_FROM else EdgeArray(case.edge_array), case.directed)
    if start and not (start.isdecimal() and int(start) < case.n):
        raise InputError(f"{case_id!r} starts at a vertex that its graph does not have.")
    if not with_start:
        return instance
    return replace(instance, start=int(start) if start else instance.good_start(zlib.crc32(case_id.encode())))


def family_of(case_id: str) -> str:
    parts = case_id.removeprefix("directed/").split("/")
    return parts[0] if parts[0] == "exhaustive" else "/".join(parts[:2])


def _starts_to_try(case_id: str) -> list[int]:
    """A good start and one other; on the smallest graphs that have an answer, every start."""
    case = case_by_id(case_id)
    good = Instance(case.n, case.edges, case.directed).good_start(zlib.crc32(case_id.encode()))
    if case.answer == "none":
        return [good]
    return list(range(case.n)) if family_of(case_id) == "exhaustive" else sorted({good, case.m % case.n})


def _selected(ids: list[str], settings: Settings) -> list[str]:
    return [i for i in ids if not settings.select or any(fnmatchcase(i, f"*{p}*") for p in settings.select)]
