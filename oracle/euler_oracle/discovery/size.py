"""Tell a limit of size from a bug that shows only at size, and find the size.

A limit is running out of stack, memory or time, or out of a fixed array, which a crash or a sanitizer confirms.
A wrong walk is never one by itself.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from euler_oracle.conformance.narrowing import EXHAUSTED_FROM, round_below
from euler_oracle.conformance.outcomes import Outcome, outcome_of
from euler_oracle.conformance.session import Session
from euler_oracle.discovery.limits import what_happens
from euler_oracle.discovery.results import Limit
from euler_oracle.model.instance import Instance
from euler_oracle.model.reply import EXHAUSTED, WAIT_COST, Reply
from euler_oracle.model.text import counted

SMALLEST_ARRAY = 9  # vertices or edges
SLOW_FROM = 16  # edges; even trying every order of fewer ends soon
SLOWER = 200  # times its usual time for each edge: code that is ever this slow may be just slow where it seems to hang
SURVIVORS = 0.25  # the share of the graphs beyond a fixed array that may still be answered
MOST_SCRUTINISED = 12


class Region(NamedTuple):
    """The graphs with at least that many vertices, or at least that many edges."""

    n: float = math.inf
    m: float = math.inf

    def holds(self, outcome: Outcome) -> bool:
        return outcome.n >= self.n or outcome.m >= self.m


def find_size_limits(session: Session, outcomes: Sequence[Outcome]) -> list[Limit]:
    """Narrows the session's contract to them, unless a wrong answer would go out of scope with them."""
    ran = [o for o in outcomes if not o.skipped and o.graph_class.isdisjoint({"degrees", "disconnected"})]
    passed = [outcome for outcome in ran if outcome.failure is None]
    failed = sorted((o for o in outcomes if o.failure and not o.known), key=lambda o: (o.m + o.n, o.case))
    if not failed or max(failed[0].n, failed[0].m) < SMALLEST_ARRAY:
        return []
    failed = _scrutinised(session, failed)
    is_slow = _is_ever_slow(passed)
    exhausted = [outcome for outcome in failed if _is_exhausted(outcome, is_slow)]
    crashed = [o for o in failed if o not in exhausted and o.failure and o.failure.kind == "crash"]
    beyond_array = _tightest(crashed, passed)
    survivors, victims = sum(map(beyond_array.holds, passed)), sum(map(beyond_array.holds, failed))
    if survivors > SURVIVORS * (survivors + victims) and not all(map(_is_overflow, crashed)):
        return []
    # Past the end of an array anything may happen, also a wrong answer.
    if not all(outcome in exhausted or beyond_array.holds(outcome) for outcome in failed):
        return []
    return list(_limits(session, _tightest(failed, passed), [*exhausted, *crashed]))


def _scrutinised(session: Session, failed: list[Outcome]) -> list[Outcome]:
    """The smallest failures again, with any checks that are too slow for a whole run."""
    if not session.subject.scrutinise():
        return failed
    again = []
    for outcome in failed[:MOST_SCRUTINISED]:
        instance = session.instance(outcome.case)
        retried = outcome
        if not _is_exhausted(outcome, is_slow=False) and not _is_overflow(outcome):
            reply = session.subject.ask(instance, session.time_limit(instance.size, outcome.seconds))
            retried = outcome_of(session, outcome.case, instance, reply) if reply.fault == "crash" else outcome
        again.append(retried)
    return again + failed[MOST_SCRUTINISED:]


def _is_exhausted(outcome: Outcome, is_slow: bool) -> bool:
    assert outcome.failure is not None
    if outcome.cost >= WAIT_COST and outcome.failure.kind == "timeout":
        return is_slow and outcome.m >= SLOW_FROM
    return outcome.failure.cause in EXHAUSTED and max(outcome.n, outcome.m) >= EXHAUSTED_FROM


def _is_overflow(outcome: Outcome) -> bool:
    """A sanitizer has seen it leave an array whose size is fixed, which only some large graphs may reach."""
    return outcome.failure is not None and outcome.failure.cause.startswith("fixed array")


def _is_ever_slow(passed: Sequence[Outcome]) -> bool:
    rates = [outcome.seconds / (outcome.n + outcome.m) for outcome in passed if outcome.m]
    usual = median(rates) if rates else 0
    slow = (o for o in passed if o.seconds > max(0.05, SLOWER * usual * (o.n + o.m)))
    return len(list(slow)) > 1  # one may have been a warm-up


def _tightest(failed: Sequence[Outcome], passed: Sequence[Outcome]) -> Region:
    """The region that holds all the failures and the fewest passes."""
    bounds = sorted({outcome.n for outcome in failed})
    regions = (Region(n, min((o.m for o in failed if o.n < n), default=math.inf)) for n in [math.inf, *bounds[:60]])
    return min(regions, key=lambda region: (sum(map(region.holds, passed)), region.n + region.m < math.inf))


def _limits(session: Session, region: Region, failed: Sequence[Outcome]) -> Iterator[Limit]:
    contract = session.contract
    if region.n < math.inf:
        graph, name, reply, size = _smallest(session, min(failed, key=lambda o: (o.n < region.n, o.n)), lambda g: g.n)
        most = round_below(min(size, int(region.n)), with_room=reply.cause in EXHAUSTED)
        contract = replace(contract, max_vertices=most)
        yield Limit(
            "max-vertices", f"under {counted(size, 'vertex', 'vertices')}", graph, what_happens(graph, reply), name
        )
    if region.m < math.inf:
        first = min(failed, key=lambda o: (o.n >= region.n, o.m))
        graph, name, reply, size = _smallest(session, first, lambda g: g.m, most_vertices=contract.max_vertices)
        contract = replace(
            contract, max_edges=round_below(min(size, int(region.m)), with_room=reply.cause in EXHAUSTED)
        )
        yield Limit("max-edges", f"under {counted(size, 'edge')}", graph, what_happens(graph, reply), name)
    session.contract = contract


def _smallest(
    session: Session, outcome: Outcome, size_of: Callable[[Instance], int], most_vertices: int | None = None
) -> tuple[Instance, str, Reply, int]:
    """The shortest cycle on which it crashes, if that is no larger than the failed case; else that case."""
    assert outcome.failure is not None
    graph, failure = session.instance(outcome.case).listed(), outcome.failure
    reply = Reply(fault=failure.kind, message=failure.message, cause=failure.cause)
    name = f"{counted(graph.n, 'vertex', 'vertices')}, {counted(graph.m, 'edge')}"
    low, high = 3, size_of(graph) + 1  # it answers at low, and crashes at high or nowhere below it
    size = high - 1
    while low < size < high and outcome.cost < WAIT_COST and size <= (most_vertices or size):
        ring, noun = _ring(session, size)
        answer = session.subject.ask(ring, session.time_limit(ring.size, outcome.seconds))
        if answer.fault == "crash":
            high, graph, reply, name = size, ring, answer, f"a {noun} of {size:,}"
        else:
            low = size
        size = (low + high) // 2
    return graph, name, reply, size_of(graph)


def _ring(session: Session, m: int) -> tuple[Instance, str]:
    """A cycle; or a path, for code that wants its trails open."""
    is_open = session.problem.to_last or "closed" in session.contract.without
    is_open |= session.conventions.get("closed trails") == "refuse"
    walk = [*range(m), m if is_open else 0]
    return session.problem.probe(max(walk) + 1, list(pairwise(walk))), "path" if is_open else "cycle"
