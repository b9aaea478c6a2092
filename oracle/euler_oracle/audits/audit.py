"""An audit from start to end: first the answers, then the claims."""

import time
from collections.abc import Sequence
from dataclasses import replace

from euler_oracle.audits.space import audit_space
from euler_oracle.audits.time import audit_time
from euler_oracle.conformance.check import check_session
from euler_oracle.conformance.options import Options, as_words
from euler_oracle.conformance.results import Claim, Report
from euler_oracle.conformance.runner import Progress
from euler_oracle.conformance.session import Session, Target, make_subject, prepare
from euler_oracle.errors import InputError
from euler_oracle.subjects.function import FunctionSubject
from euler_oracle.subjects.pages import CAN_PROTECT
from euler_oracle.text import not_one_of

CLAIMS = ("read-only", "space", "time")
ALLOWANCE = 0.25  # seconds for a case; the measurements run large graphs of their own

_WRONG = Claim("unknown", "Its answers are wrong, so what it spends on them says nothing. Mend those first.")


def run_audit(
    target: Target, options: Options, claims: str | Sequence[str] | None = None, progress: Progress = lambda *_: None
) -> Report:
    began, names = time.monotonic(), CLAIMS if claims is None else as_words("claims", claims)
    for name in names or [""]:
        if name not in CLAIMS:
            raise InputError(not_one_of("claims", name, CLAIMS))
    options = replace(options, allow_writes="read-only" not in names)
    with make_subject(target, options) as subject:
        session = prepare(subject, options)
        session.allowance = ALLOWANCE
        report = check_session(session, progress)
        is_wrong = any(finding.kind != "input-write" for finding in report.findings)
        evidence = {"read-only": _read_only(session, report, is_wrong)} if "read-only" in names else {}
        for name, audit in (("space", audit_space), ("time", audit_time)):
            if name in names:
                evidence[name] = _WRONG if is_wrong else audit(session, progress)
    return replace(report, evidence=evidence, seconds=time.monotonic() - began)


def _read_only(session: Session, report: Report, is_wrong: bool) -> Claim:
    for finding in report.findings:
        if finding.kind == "input-write":
            return Claim("fails", finding.message)
    if not isinstance(session.subject, FunctionSubject):
        return Claim("unknown", "A program reads its own copy of the graph, and what it does to that cannot be seen.")
    if session.subject.watching == "copy":
        return Claim("unknown", "It works only on plain containers. They were unchanged, but a write may be undone.")
    if session.options.takes in ("arrays", "matrix-numpy") and not CAN_PROTECT:
        return Claim("unknown", "The arrays were unchanged afterwards, but only on Linux can they be protected.")
    if is_wrong:
        return _WRONG
    largest = max(outcome.m for outcome in report.outcomes)
    return Claim("holds", f"No write on {report.counts['passed']:,} graphs, with up to {largest:,} edges.")
