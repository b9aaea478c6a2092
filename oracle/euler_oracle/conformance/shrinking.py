"""Reduce a failure to a smallest graph, and to the fewest earlier calls, that still show it."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from euler_oracle.conformance.judging import Failure
from euler_oracle.conformance.reductions import reductions
from euler_oracle.conformance.session import Session
from euler_oracle.model.instance import Instance
from euler_oracle.model.reply import Reply

SECONDS = {"quick": 2.0, "full": 6.0, "deep": 60.0}  # for each finding
HANG_SECONDS = 0.25  # while shrinking a timeout, this long counts as one; the result is then confirmed


@dataclass(frozen=True)
class Reproduction:
    """The last of these calls fails, when they are the first calls of a fresh process."""

    calls: tuple[Instance, ...]
    reply: Reply
    failure: Failure
    minimal: bool = False  # no reduction of it fails


def reproduce(session: Session, calls: Sequence[Instance], seconds: float, fresh: bool = True) -> Reproduction | None:
    if fresh:
        session.subject.close()
    calls = list(map(session.problem.pose, calls))
    reply = session.subject.ask_all(calls, seconds)[-1]
    failure = session.judge(calls[-1], reply)
    return Reproduction(tuple(calls), reply, failure) if failure else None


def shrink_instance(
    instance: Instance, fails: Callable[[Instance], bool], deadline: float = float("inf")
) -> tuple[Instance, bool]:
    """Greedy descent. Returns the smallest failing instance found, and whether the search was complete."""
    tried: set[int] = set()
    while True:
        for candidate in reductions(instance):
            if time.monotonic() > deadline:
                return instance, False
            order = _order(candidate)
            if candidate.n and order < _order(instance) and hash(order) not in tried:
                tried.add(hash(order))
                if fails(candidate):
                    instance = candidate
                    break
        else:
            return instance, True


def _order(instance: Instance) -> tuple[object, ...]:
    return instance.m, instance.n, tuple(instance.edges), instance.start or 0


class Shrinker:
    def __init__(self, session: Session, failure: Failure, seconds_taken: float) -> None:
        self._session, self._failure, self._seconds_taken = session, failure, seconds_taken
        self._deadline = time.monotonic() + SECONDS[session.settings.level]

    def run(self, instance: Instance, history: Callable[[], list[Instance]]) -> Reproduction | None:
        """None if the failure does not come again, alone or after the calls that went before it."""
        hangs = self._failure.kind == "timeout"
        original = self._attempt([instance], hasty=hangs) or self._after_history(instance, history())
        if original is None:
            return None
        # A process that stays alive is much faster, but what it remembers can mislead the search.
        for fresh in (False, True) if len(original.calls) == 1 else (True,):
            calls, minimal = self._shrink_calls(list(original.calls), fresh, hangs)
            if confirmed := self._attempt(calls):
                return replace(confirmed, minimal=minimal)
        return self._attempt(original.calls)

    def _shrink_calls(self, calls: list[Instance], fresh: bool, hasty: bool) -> tuple[list[Instance], bool]:
        minimal = True
        for position in reversed(range(len(calls))):

            def fails(candidate: Instance, at: int = position) -> bool:
                in_scope = self._session.skip_reason(self._session.problem.pose(candidate)) is None
                return in_scope and bool(self._attempt([*calls[:at], candidate, *calls[at + 1 :]], fresh, hasty))

            calls[position], complete = shrink_instance(calls[position], fails, self._deadline)
            minimal &= complete
        return calls, minimal

    def _after_history(self, instance: Instance, history: list[Instance]) -> Reproduction | None:
        found = self._attempt([instance, instance]) or (self._attempt([*history, instance]) if history else None)
        width = len(history)
        while found and width and time.monotonic() < self._deadline:
            earlier = found.calls[:-1]
            fewer = ([*earlier[:at], *earlier[at + width :], instance] for at in range(0, len(earlier), width))
            if shorter := next(filter(None, map(self._attempt, fewer)), None):
                found = shorter
            else:
                width //= 2
        return found

    def _attempt(self, calls: Sequence[Instance], fresh: bool = True, hasty: bool = False) -> Reproduction | None:
        size = sum(call.size for call in calls)
        seconds = self._session.time_limit(size, self._seconds_taken)
        if hasty:
            seconds = min(seconds, HANG_SECONDS + seconds - self._session.settings.timeout)
        found = reproduce(self._session, calls, seconds, fresh)
        return found if found and self._is_the_same(found.failure) else None

    def _is_the_same(self, failure: Failure) -> bool:
        """One bug can spoil a walk in several ways, but crashes at different lines are different bugs."""
        same_cause = failure.cause == self._failure.cause or failure.kind != "crash"
        return failure.kind == self._failure.kind and same_cause
