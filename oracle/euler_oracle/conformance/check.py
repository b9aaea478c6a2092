"""A conformance run from start to end."""

import time
from collections import Counter
from dataclasses import replace

from euler_oracle.conformance.cases import plan
from euler_oracle.conformance.findings import find_causes
from euler_oracle.conformance.known import KnownFailures
from euler_oracle.conformance.options import Options
from euler_oracle.conformance.replay import load_calls, replay
from euler_oracle.conformance.request import Request
from euler_oracle.conformance.results import Report
from euler_oracle.conformance.runner import Outcome, Progress, as_batched, run_units
from euler_oracle.conformance.session import Session, learn_conventions, open_session
from euler_oracle.model.errors import InputError
from euler_oracle.problems import Problem
from euler_oracle.subjects.opening import Target

AFTER_TRIVIAL = "not run after a trivial case failed"


def run_check(target: Target, request: Request, progress: Progress = lambda *_: None) -> Report:
    began = time.monotonic()
    with open_session(target, request) as session:
        report = check_session(session, progress)
    return replace(report, seconds=time.monotonic() - began)


def check_session(session: Session, progress: Progress) -> Report:
    case = session.settings.case
    if case is not None and session.settings.write_known_failures is not None:
        raise InputError("--write-known-failures lists cases of the suite. Use --select instead of --case.")
    report = _run_suite(session, progress) if case is None else _run_case(session, case)
    if all(outcome.skipped for outcome in report.outcomes):
        reasons = ", ".join(Counter(str(outcome.skipped) for outcome in report.outcomes)) or "the shard is empty"
        raise InputError(f"No case was run ({reasons}), so nothing is known. Widen the selection.")
    return replace(report, shape_is_guessed=session.subject.is_guessed)


def _run_case(session: Session, case: str) -> Report:
    calls = load_calls(session, case)
    conventions = learn_conventions(session)
    return Report(session.subject.name, Options.of(session.request), *replay(session, case, calls), conventions)


def _run_suite(session: Session, progress: Progress) -> Report:
    options, name = Options.of(session.request), session.subject.name
    units, known = plan(session.problem, session.settings), KnownFailures(session.problem, session.settings)
    trivial = _trivial_case(session.problem)
    if session.subject.dialect.protocol is not None and trivial not in known.listed:
        # A program that fails this one most likely misreads the protocol, and would fail all others too.
        first, findings = replay(session, trivial, [session.instance(trivial)])
        if findings:
            rest = [Outcome(i, skipped=AFTER_TRIVIAL) for unit in units for i in unit.ids if i != trivial]
            options = replace(options, write_known_failures=None)  # no list comes of this run
            return Report(name, options, first + rest, [replace(findings[0], trivial=True)])
    conventions = learn_conventions(session)
    outcomes = run_units(session, units, known.accepted, progress)
    outcomes = [replace(o, known=True) if o.failure and o.case in known.accepted else o for o in outcomes]
    failed = [o for o in outcomes if o.failure and not o.known]
    findings = find_causes(session, failed, as_batched(units, outcomes), progress)
    return Report(name, options, outcomes, findings, conventions, known.settle(outcomes))


def _trivial_case(problem: Problem) -> str:
    edges = "0-1.1-2" if problem.trail else "0-1.1-2.2-0" if problem.directed else "0-1.0-2.1-2"
    return f"{'directed/' * problem.directed}exhaustive/n3/{edges}{'/from0' * problem.start}"
