"""How programs talk. A judge's protocol brings the judge's problem and limits with it."""

import json
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from euler_oracle.formats.saved_case import plain_text
from euler_oracle.instance import Instance
from euler_oracle.subjects.base import Reply, Unreadable
from euler_oracle.text import printable


class Malformed(Exception):
    """The output does not follow the protocol."""


@dataclass(frozen=True)
class Protocol:
    encode: Callable[[Sequence[Instance]], str]
    decode: Callable[[str, Sequence[Instance]], list[Reply]]
    batches: bool = False
    stays_alive: bool = False
    problem: Mapping[str, Any] = field(default_factory=dict)  # the options that it implies
    vertices: tuple[int, float] = (0, math.inf)
    edges: tuple[int, float] = (0, math.inf)
    cases: float = math.inf  # in one input
    total: float = math.inf  # the limit on the sum of n, and on the sum of m, in one input

    def runs(self, instances: Sequence[Instance]) -> Iterator[Sequence[Instance]]:
        """Cut a batch into inputs that keep to the limits."""
        first = n = m = 0
        for position, instance in enumerate(instances):
            n, m = n + instance.n, m + instance.m
            if position > first and (max(n, m) > self.total or position - first >= self.cases):
                yield instances[first:position]
                first, n, m = position, instance.n, instance.m
        yield instances[first:]


def _numbers(words: Iterator[str], count: int | None, base: int = 0) -> list[Any]:
    chosen = islice(words, count)
    return [int(w) - base if w.isascii() and w.isdigit() and len(w) < 20 else Unreadable(repr(w[:30])) for w in chosen]


def _decode_one(text: str, instances: Sequence[Instance], base: int = 0) -> list[Reply]:
    words = text.split()
    if words == ["IMPOSSIBLE"]:
        return [Reply(message="It printed IMPOSSIBLE.")]
    if not words and instances[0].m:
        raise Malformed("It printed nothing. It must print the vertices, or IMPOSSIBLE.")
    return [Reply(_numbers(iter(words), instances[0].m + 2, base))]


def _encode_jsonl(instances: Sequence[Instance]) -> str:
    [graph] = instances
    start = {} if graph.start is None else {"start": graph.start}
    record = {"n": graph.n, "directed": graph.directed, "edges": graph.edges, **start}
    return json.dumps(record, separators=(",", ":")) + "\n"


def _decode_jsonl(text: str, instances: Sequence[Instance]) -> list[Reply]:
    try:
        tour = json.loads(text)["tour"]
    except (ValueError, KeyError, TypeError, RecursionError):
        tour = False
    if tour is None:
        return [Reply(message="It answered null.")]
    if not isinstance(tour, list):
        raise Malformed('It must answer each line with one line, {"tour": [...]} or {"tour": null}.')
    items = tour[: instances[0].m + 2]
    return [Reply([item if type(item) is int else Unreadable(json.dumps(item)[:30]) for item in items])]


def _decode_each(read: Callable[[str, Iterator[str], int], Reply]) -> Callable[[str, Sequence[Instance]], list[Reply]]:
    def decode(text: str, instances: Sequence[Instance]) -> list[Reply]:
        words, replies = iter(text.split()), []
        for instance in instances:
            if (first := next(words, None)) is None:
                raise Malformed("Its output ends before it has answered.")
            replies.append(read(first, words, instance.m))
        if (extra := next(words, None)) is not None:
            raise Malformed(f"It goes on after its answer, with {printable(repr(extra), 40)}.")
        return replies

    return decode


def _read_library_checker(first: str, words: Iterator[str], m: int) -> Reply:
    if first not in ("Yes", "No"):
        raise Malformed(f"An answer must begin with Yes or No, not {printable(repr(first), 40)}.")
    if first == "No":
        return Reply(message="It printed No.")
    return Reply(_numbers(words, m + 1), edge_ids=_numbers(words, m))


def _read_kattis(first: str, words: Iterator[str], m: int) -> Reply:
    if first == "Impossible":
        return Reply(message="It printed Impossible.")
    return Reply(_numbers(iter([first]), 1) + _numbers(words, m))


_JUDGE = {"isolated": "ignore", "start": False}
_ANY_TRAIL = {**_JUDGE, "trail": True, "closed_trail": "allow"}

PROTOCOLS = {
    "plain": Protocol(lambda graphs: plain_text(graphs[0]), _decode_one),
    "jsonl": Protocol(_encode_jsonl, _decode_jsonl, stays_alive=True),
    "library-checker": Protocol(
        lambda graphs: f"{len(graphs)}\n" + "".join(map(plain_text, graphs)),
        _decode_each(_read_library_checker),
        batches=True,
        problem={**_ANY_TRAIL, "edgeless": "vertex"},
        vertices=(1, 200_000),
        edges=(0, 200_000),
        cases=100_000,
        total=200_000,
    ),
    "cses": Protocol(
        lambda graphs: plain_text(graphs[0], base=1),
        lambda text, graphs: _decode_one(text, graphs, base=1),
        problem=_JUDGE,
        vertices=(2, 100_000),
        edges=(1, 200_000),
    ),
    "kattis": Protocol(
        lambda graphs: "".join(map(plain_text, graphs)) + "0 0\n",
        _decode_each(_read_kattis),
        batches=True,
        problem={**_ANY_TRAIL, "directed": True},
        vertices=(2, 10_000),
        edges=(1, 50_000),
    ),
}
