"""A conformance run from start to end."""

import time
from collections import Counter

from euler_oracle.conformance.cases import plan
from euler_oracle.conformance.findings import find_causes
from euler_oracle.conformance.options import Options
from euler_oracle.conformance.replay import load_calls, replay
from euler_oracle.conformance.results import Report
from euler_oracle.conformance.runner import Progress, run_units
from euler_oracle.conformance.session import Target, learn_conventions, make_subject, prepare
from euler_oracle.errors import InputError


def run_check(target: Target, options: Options, progress: Progress = lambda *_: None) -> Report:
    began = time.monotonic()
    with make_subject(target, options) as subject:
        session = prepare(subject, options)
        options = session.options
        conventions = learn_conventions(session)
        if options.case is not None:
            calls = load_calls(options.case, options.directed, options.start)
            outcomes, findings = replay(session, options.case, calls)
        else:
            units = plan(options)
            outcomes = run_units(session, units, (), progress)
            findings = find_causes(session, [o for o in outcomes if o.failure], units, progress)
    if all(outcome.skipped for outcome in outcomes):
        reasons = ", ".join(Counter(str(outcome.skipped) for outcome in outcomes)) or "the shard is empty"
        raise InputError(f"No case was run ({reasons}), so nothing is known. Widen the selection.")
    return Report(subject.name, options, outcomes, findings, conventions, time.monotonic() - began)
