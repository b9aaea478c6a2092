"""A review from start to end: find out how to call the subject and what it attempts, then check just that."""

import tempfile
import time
from dataclasses import replace

from euler_oracle.conformance.cases import Plan, plan
from euler_oracle.conformance.check import conclude, run_cases
from euler_oracle.conformance.conventions import learn_conventions
from euler_oracle.conformance.extras import extras_for
from euler_oracle.conformance.known import KnownFailures, with_listed_suite
from euler_oracle.conformance.outcomes import Outcome
from euler_oracle.conformance.probing import adopt, choose_among, settle
from euler_oracle.conformance.replay import pinned_words
from euler_oracle.conformance.request import Request
from euler_oracle.conformance.runner import SILENT, Listener, run_plan
from euler_oracle.conformance.session import Session
from euler_oracle.discovery.finding_entry import Found, found_entry
from euler_oracle.discovery.habits import limits_of_dialect
from euler_oracle.discovery.labels import find_label_limits
from euler_oracle.discovery.limits import find_limits, limit_of_writes
from euler_oracle.discovery.problem import infer_problem
from euler_oracle.discovery.results import Review
from euler_oracle.discovery.size import find_size_limits, find_small_array
from euler_oracle.model.errors import InputError
from euler_oracle.model.settings import Settings
from euler_oracle.subjects.opening import Target


def run_review(target: Target, request: Request, listener: Listener = SILENT) -> Review:
    if request.settings.case is not None:
        raise InputError("One case cannot show what a subject assumes. Use check for --case.")
    began, request = time.monotonic(), with_listed_suite(request)
    listener.progress("Finding out how to call it", 0, 1)
    with tempfile.TemporaryDirectory(prefix="euler-oracle-") as folder, found_entry(target, request, folder) as found:
        session = _session(found, request)
        review = _review(session, request, found, listener)
        if review.ok and "start" not in request.stated and (with_start := _failing_with_a_start(session, request)):
            review = _review(with_start, request, found, listener)
    return replace(review, seconds=time.monotonic() - began)


def _session(found: Found, request: Request) -> Session:
    subject, evidence = found.search.subject, found.evidence
    session = Session(subject, evidence.reading.problem, request.contract, request.settings, notes=found.notes)
    session.heeds_sanitizers = True
    denied = {
        name: False for name in evidence.dialect.habits if name in request.stated and not getattr(request.dialect, name)
    }
    adopt(session, evidence, replace(evidence.dialect, **denied))  # type: ignore[arg-type]
    session.is_random = found.search.drew_random
    session.problem, session.contract = subject.terms(session.problem, session.contract)
    if evidence.is_perfect:  # or other labels could hide a fault that the probes have shown
        choose_among(replace(session, problem=replace(session.problem, trail=True)), "labels")
    if session.contract.bounds is None:  # or a judge has set the problem
        session.problem = infer_problem(session, request.stated, found.candidate.name)
    session.problem.validate()
    return session


def _review(session: Session, request: Request, found: Found, listener: Listener) -> Review:
    listener.progress("Finding out what it assumes", 0, 1)
    habits = list(limits_of_dialect(session, request.stated))
    settle(session, found.evidence)
    limits = []
    if session.contract.bounds is None:
        small_array = find_small_array(session)
        limits = [*find_limits(session), *small_array]
    session.subject.terms(session.problem, session.contract)
    if "also_labels" not in request.stated:
        learn_conventions(session)
        limits += find_label_limits(session)
    extras = extras_for(session)
    known = KnownFailures(session.problem, session.settings, extras.plan)
    # A first failure is not announced, as it may yet turn out to be a limit of size.
    outcomes = run_cases(session, extras, known, Listener(listener.progress))
    limits += limit_of_writes(session, outcomes)
    outcomes = [replace(o, failure=None) if o.failure and o.failure.kind == "input-write" else o for o in outcomes]
    if session.contract.bounds is None:
        limits += find_size_limits(session, outcomes)
    outcomes = [_within_size(session, outcome) for outcome in outcomes]
    report = conclude(session, extras, known, outcomes, listener)
    report = replace(report, pinned=pinned_words(session.subject.words, session.request))
    tightest = {(limit.name, limit.graph.labelling): limit for limit in [*limits, *habits]}  # of two alike, the later
    return Review(**vars(report), limits=list(tightest.values()))


def _within_size(session: Session, outcome: Outcome) -> Outcome:
    """As `check` would have it under the limits that were found."""
    reason = session.contract.too_large(outcome.n, outcome.m)
    return Outcome(outcome.case, skipped=reason, opens_batch=outcome.opens_batch) if reason else outcome


def _failing_with_a_start(session: Session, request: Request) -> Session | None:
    """A start that may be left out is a second way through the code. If that fails on the core, so does the subject."""
    subject, before = session.subject, session.subject.dialect
    if session.problem.start or session.problem.from_first or (dialect := subject.with_optional_start()) is None:
        return None
    problem = replace(session.problem, start=True)
    subject.speak(problem, dialect)
    trial = replace(
        session, problem=problem, settings=Settings(level="quick", timeout=session.settings.timeout, jobs=1)
    )
    core = [case for case in plan(problem, trial.settings).small[::3] if not problem.graph_class(trial.instance(case))]
    if any(outcome.failure for outcome in run_plan(trial, Plan(core, []))):
        return replace(session, problem=problem, contract=request.contract)
    subject.speak(session.problem, before)
    return None
