"""Which cases a run covers, and the instance behind each id."""

import zlib
from collections import Counter
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import NamedTuple

from euler_generators import case_by_id
from euler_generators.suite import suite
from euler_oracle.conformance.options import Options
from euler_oracle.errors import InputError
from euler_oracle.instance import Instance

CHUNK = 200


class Unit(NamedTuple):
    """Cases that one process runs in a row. Those of a ladder grow, so each foretells the next one's time."""

    ids: list[str]
    is_ladder: bool


def plan(options: Options) -> list[Unit]:
    whole = suite(options.level, directed=options.directed, seed=options.seed)
    small = [case_id for case_id in whole.small if "/n0/" not in case_id]
    if options.start:
        small = [f"{case_id}/from{start}" for case_id in small for start in _starts_to_try(case_id)]
    small = _selected(small, options)
    ladders = [rungs for ladder in whole.ladders if (rungs := _selected(ladder, options))]
    if not small and not ladders:
        raise InputError(f"No case id matches {', '.join(options.select)}. Ids look like path-like/cycle/n5-m5-s0.")
    if options.shard:
        index, count = map(int, options.shard.split("/"))
        small, ladders = small[index - 1 :: count], ladders[index - 1 :: count]
    chunks = [Unit(small[first : first + CHUNK], False) for first in range(0, len(small), CHUNK)]
    return chunks + [Unit(ladder, True) for ladder in ladders]


def instance_of(case_id: str, with_start: bool) -> Instance:
    graph_id, _, start = case_id.partition("/from")
    try:
        case = case_by_id(graph_id)
    except ValueError as error:
        raise InputError(str(error)) from None
    instance = Instance(case.n, case.edges, case.directed)
    if start and not (start.isdecimal() and int(start) < case.n):
        raise InputError(f"{case_id!r} starts at a vertex that its graph does not have.")
    if not with_start:
        return instance
    return replace(instance, start=int(start) if start else good_start(instance, zlib.crc32(case_id.encode())))


def good_start(instance: Instance, choice: int = 0) -> int:
    """One from which a walk over all edges can start, if there is any."""
    surplus = Counter(u for u, _ in instance.edges)
    surplus.subtract(v for _, v in instance.edges)
    ends = [v for v, s in surplus.items() if (s > 0 if instance.directed else s % 2)]
    vertices = ends or list(surplus) or [0]
    return vertices[choice % len(vertices)]


def family_of(case_id: str) -> str:
    parts = case_id.removeprefix("directed/").split("/")
    return parts[0] if parts[0] == "exhaustive" else "/".join(parts[:2])


def _starts_to_try(case_id: str) -> list[int]:
    """A good start and one other; on the smallest graphs that have an answer, every start."""
    case = case_by_id(case_id)
    good = good_start(Instance(case.n, case.edges, case.directed), zlib.crc32(case_id.encode()))
    if case.answer == "none":
        return [good]
    return list(range(case.n)) if family_of(case_id) == "exhaustive" else sorted({good, case.m % case.n})


def _selected(ids: list[str], options: Options) -> list[str]:
    return [i for i in ids if not options.select or any(fnmatchcase(i, f"*{p}*") for p in options.select)]
