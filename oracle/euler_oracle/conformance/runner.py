"""Run units of cases, and stop early where going on would take too long."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass

from euler_oracle.conformance.cases import Unit
from euler_oracle.conformance.judging import Failure
from euler_oracle.conformance.lanes import in_lanes
from euler_oracle.conformance.scope import SCOPES
from euler_oracle.conformance.session import Session
from euler_oracle.instance import Instance
from euler_oracle.subjects.base import Reply
from euler_oracle.subjects.process import PATIENCE

TOO_SLOW = "too large for the subject's speed"
GAVE_UP = "not run after repeated hangs or crashes"

Progress = Callable[[str, int, int], None]  # what is going on, how much is done, out of how much


@dataclass(frozen=True)
class Outcome:
    case: str
    n: int = 0
    m: int = 0
    failure: Failure | None = None
    skipped: str | None = None  # the reason
    features: frozenset[str] = frozenset()  # of a failed case, among the scopes
    seconds: float = 0.0
    cost: int = 0
    known: bool = False  # it failed, as the list of known failures foretold


def run_units(session: Session, units: list[Unit], expected: Collection[str], progress: Progress) -> list[Outcome]:
    """`expected` are the ids whose failure is no reason to give up."""
    outcomes: list[Outcome] = []
    total, spent = sum(len(unit.ids) for unit in units), 0

    def run(unit: Unit) -> list[Outcome]:
        return _until_patience_ends(_run_unit(session, unit), unit.ids, expected)

    session.subject.close()  # each lane starts a child of its own
    with in_lanes(run, units, session.options.lanes, session.subject.close) as results:
        for batch in results:
            outcomes += batch
            progress("Running cases", len(outcomes), total)
            spent += sum(outcome.cost for outcome in batch if outcome.case not in expected)
            if spent >= PATIENCE:
                break
    ids = [case_id for unit in units for case_id in unit.ids]
    return outcomes + [Outcome(case_id, skipped=GAVE_UP) for case_id in ids[len(outcomes) :]]


def outcome_of(session: Session, case_id: str, instance: Instance, reply: Reply) -> Outcome:
    failure = session.judge(instance, reply)
    scopes = SCOPES.items() if failure else ()
    features = frozenset(name for name, scope in scopes if scope.applies(instance, session.options.trail))
    return Outcome(case_id, instance.n, instance.m, failure, None, features, reply.seconds, reply.cost)


def _until_patience_ends(outcomes: Iterator[Outcome], ids: list[str], expected: Collection[str]) -> list[Outcome]:
    done, spent = {}, 0
    for outcome in outcomes:
        done[outcome.case] = outcome
        spent += 0 if outcome.case in expected else outcome.cost
        if spent >= PATIENCE:
            break
    return [done.get(case_id) or Outcome(case_id, skipped=GAVE_UP) for case_id in ids]


def _run_unit(session: Session, unit: Unit) -> Iterator[Outcome]:
    timings: list[tuple[int, float]] = []
    waiting: list[tuple[str, Instance]] = []
    for position, case_id in enumerate(unit.ids):
        instance = session.instance(case_id)
        expected = _foretell(timings, instance.size) if unit.is_ladder else 0.0
        if reason := session.skip_reason(instance):
            yield Outcome(case_id, skipped=reason)
        elif expected > session.allowance:
            yield from (Outcome(larger, skipped=TOO_SLOW) for larger in unit.ids[position:])
            return
        elif session.subject.batches and not unit.is_ladder:
            waiting.append((case_id, instance))
        else:
            reply = session.subject.ask(instance, session.time_limit(instance.size, expected))
            timings.append((instance.size, reply.seconds))
            yield outcome_of(session, case_id, instance, reply)
    if waiting:
        yield from _run_batch(session, waiting)


def _foretell(timings: Sequence[tuple[int, float]], size: int) -> float:
    """Extend the growth between the last two rungs, taken to be between linear and cubic."""
    if not timings:
        return 0.0
    last_size, last_seconds = timings[-1]
    exponent = 1.0
    if len(timings) > 1 and last_size >= 2 * timings[-2][0] and last_seconds > timings[-2][1] > 0:
        exponent = math.log(last_seconds / timings[-2][1]) / math.log(last_size / timings[-2][0])
    growth: float = (size / last_size) ** min(max(exponent, 1), 3)
    return last_seconds * growth


def _run_batch(session: Session, cases: Sequence[tuple[str, Instance]]) -> Iterator[Outcome]:
    """One process for all. If any fails, bisect for the shortest failing prefix, whose last case is guilty."""

    def attempt(first: int, stop: int) -> list[Outcome]:
        part = cases[first:stop]
        instances = [instance for _, instance in part]
        replies = session.subject.ask_all(instances, session.time_limit(sum(i.size for i in instances)))
        return [outcome_of(session, *case, reply) for case, reply in zip(part, replies, strict=True)]

    first, width = 0, len(cases)
    while first < len(cases):
        low, high = first, min(first + width, len(cases))  # up to low, all pass
        passed: list[Outcome] = []
        outcomes = attempt(first, high)
        failed = any(outcome.failure for outcome in outcomes)
        while failed and high - low > 1:
            middle = (low + high) // 2
            shorter = attempt(first, middle)
            if any(outcome.failure for outcome in shorter):
                high, outcomes = middle, shorter
            else:
                low, passed = middle, shorter
        if outcomes[-1].failure:  # a crash spoils the whole attempt, but the shorter one passed
            outcomes[: len(passed)] = passed
        yield from outcomes
        first, width = high, 2 * (high - first)
