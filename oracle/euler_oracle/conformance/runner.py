"""Run units of cases, and stop early where going on would take too long."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from euler_oracle.conformance.cases import Unit
from euler_oracle.conformance.judging import Failure
from euler_oracle.conformance.lanes import in_lanes
from euler_oracle.conformance.session import Session
from euler_oracle.model.instance import Instance
from euler_oracle.model.reply import Reply

TOO_SLOW = "too large for the subject's speed"
GAVE_UP = "not run after repeated hangs or crashes"
PATIENCE = 200  # a run stops early once its faults have cost this much
HASTE = 0.05  # the share of the time limit that counts as a hang while bisecting; the result is then confirmed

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
    opens_batch: bool = False  # a new process began with it


def run_units(session: Session, units: list[Unit], expected: Collection[str], progress: Progress) -> list[Outcome]:
    """`expected` are the ids whose failure is no reason to give up."""
    outcomes: list[Outcome] = []
    total, spent = sum(len(unit.ids) for unit in units), 0

    def run(unit: Unit) -> list[Outcome]:
        return _until_patience_ends(_run_unit(session, unit), unit.ids, expected)

    session.subject.close()  # each lane starts a child of its own
    with in_lanes(run, units, session.settings.lanes, session.subject.close) as results:
        for batch in results:
            outcomes += batch
            progress("Running cases", len(outcomes), total)
            spent += sum(outcome.cost for outcome in batch if outcome.case not in expected)
            if spent >= PATIENCE:
                break
    ids = [case_id for unit in units for case_id in unit.ids]
    return outcomes + [Outcome(case_id, skipped=GAVE_UP) for case_id in ids[len(outcomes) :]]


def as_batched(units: list[Unit], outcomes: Sequence[Outcome]) -> list[Unit]:
    """Cut the units where a batch began, so that each case follows just those that its process had seen."""
    openers = {outcome.case for outcome in outcomes if outcome.opens_batch}
    pieces = []
    for unit in units:
        cuts = [0, *(at for at, case_id in enumerate(unit.ids) if at and case_id in openers), len(unit.ids)]
        pieces += [unit._replace(ids=unit.ids[first:stop]) for first, stop in pairwise(cuts)]
    return pieces


def outcome_of(session: Session, case_id: str, instance: Instance, reply: Reply) -> Outcome:
    failure = session.judge(instance, reply)
    features = session.problem.features(instance) if failure else frozenset()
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
    if unit.is_ladder:
        yield from _run_ladder(session, unit.ids)
        return
    waiting: list[tuple[str, Instance]] = []
    for case_id in unit.ids:
        instance = session.instance(case_id)
        if reason := session.skip_reason(instance):
            yield Outcome(case_id, skipped=reason)
        elif session.subject.batches:
            waiting.append((case_id, instance))
        else:
            reply = session.subject.ask(instance, session.time_limit(instance.size))
            yield outcome_of(session, case_id, instance, reply)
    yield from _run_batch(session, waiting)


def _run_ladder(session: Session, ids: list[str]) -> Iterator[Outcome]:
    subject = session.subject
    timings: list[tuple[int, float]] = []
    answered = None
    for position, case_id in enumerate(ids):
        instance = session.instance(case_id)
        if reason := session.skip_reason(instance):
            yield Outcome(case_id, skipped=reason)
            continue
        expected = _foretell(timings, instance.size, session.subject.overhead)
        if expected > session.allowance and subject.overhead and answered:
            # One slow start of a process must not cost the rest of the ladder.
            size, seconds = timings[-1]
            timings[-1] = size, min(seconds, subject.ask(answered, session.time_limit(size, seconds)).seconds)
            expected = _foretell(timings, instance.size, subject.overhead)
        if expected > session.allowance:
            yield from (Outcome(larger, skipped=TOO_SLOW) for larger in ids[position:])
            return
        reply = subject.ask(instance, session.time_limit(instance.size, expected))
        timings.append((instance.size, reply.seconds))
        answered = None if reply.fault else instance
        yield outcome_of(session, case_id, instance, reply)


def _foretell(timings: Sequence[tuple[int, float]], size: int, overhead: float) -> float:
    """Extend the growth between the last two rungs, taken to be between linear and cubic. Overhead does not grow."""
    if not timings:
        return 0.0
    last_size, last_seconds = timings[-1]
    exponent = 1.0
    if len(timings) > 1 and last_size >= 2 * timings[-2][0] and last_seconds > timings[-2][1] > 0:
        exponent = math.log(last_seconds / timings[-2][1]) / math.log(last_size / timings[-2][0])
    growth: float = (size / last_size) ** min(max(exponent, 1), 3)
    return max(0, last_seconds - overhead) * growth


def _run_batch(session: Session, cases: Sequence[tuple[str, Instance]]) -> Iterator[Outcome]:
    """One process for all. If any fails, bisect for the shortest failing prefix, whose last case is guilty."""

    def attempt(first: int, stop: int, hasty: bool = False) -> list[Outcome]:
        part = cases[first:stop]
        instances = [instance for _, instance in part]
        seconds = session.time_limit(sum(instance.size for instance in instances))
        if hasty:
            seconds = min(seconds, HASTE * seconds + 3 * session.subject.overhead)
        replies = session.subject.ask_all(instances, seconds)
        return [outcome_of(session, *case, reply) for case, reply in zip(part, replies, strict=True)]

    first, width = 0, len(cases)
    while first < len(cases):
        low, high = first, min(first + width, len(cases))  # up to low, all pass
        passed: list[Outcome] = []
        outcomes = attempt(first, high)
        faults = {outcome.failure.kind for outcome in outcomes if outcome.failure}
        hasty, whole = "timeout" in faults, high
        while faults and high - low > 1:
            middle = (low + high) // 2
            shorter = attempt(first, middle, hasty)
            if any(outcome.failure for outcome in shorter):
                high, outcomes = middle, shorter
            else:
                low, passed = middle, shorter
        if hasty and high < whole:
            outcomes = attempt(first, high)
        if outcomes[-1].failure:  # a crash spoils the whole attempt, but the shorter one passed
            outcomes[: len(passed)] = passed
        yield from (replace(outcomes[0], opens_batch=True), *outcomes[1:])
        first, width = high, 2 * (high - first)
