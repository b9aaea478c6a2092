"""An audit from start to end: first the answers, then the claims."""

import time
from collections.abc import Sequence
from dataclasses import replace

from euler_oracle.audits.space import audit_space
from euler_oracle.audits.time import audit_time
from euler_oracle.conformance.check import check_session
from euler_oracle.conformance.probing import open_session
from euler_oracle.conformance.request import Request
from euler_oracle.conformance.results import Claim, Report
from euler_oracle.conformance.runner import SILENT, Listener
from euler_oracle.conformance.session import Session
from euler_oracle.model.errors import InputError
from euler_oracle.model.option import as_words
from euler_oracle.model.text import not_one_of
from euler_oracle.subjects.opening import Target

CLAIMS = ("read-only", "space", "time")
ALLOWANCE = 0.25  # seconds for a case; the measurements run large graphs of their own

_WRONG = Claim("unknown", "Its answers are wrong, so what it spends on them says nothing. Fix those first.")


def run_audit(
    target: Target, request: Request, claims: str | Sequence[str] | None = None, listener: Listener = SILENT
) -> Report:
    began, names = time.monotonic(), CLAIMS if claims is None else as_words("claims", claims)
    for name in names or [""]:
        if name not in CLAIMS:
            raise InputError(not_one_of("claims", name, CLAIMS))
    contract = replace(request.contract, allow_writes="read-only" not in names)
    settings = replace(request.settings, no_aim=True, no_coverage=True)
    with open_session(target, replace(request, contract=contract, settings=settings)) as session:
        session.allowance = ALLOWANCE
        report = check_session(session, listener)
        is_wrong = any(finding.kind != "input-write" for finding in report.findings)
        evidence = {"read-only": _read_only(session, report, is_wrong)} if "read-only" in names else {}
        for name, audit in (("space", audit_space), ("time", audit_time)):
            if name in names:
                evidence[name] = _WRONG if is_wrong else audit(session, listener.progress)
    return replace(report, evidence=evidence, seconds=time.monotonic() - began)


def _read_only(session: Session, report: Report, is_wrong: bool) -> Claim:
    for finding in report.findings:
        if finding.kind == "input-write":
            return Claim("fails", finding.message)
    if doubt := session.subject.hidden_writes:
        return Claim("unknown", doubt)
    if is_wrong:
        return _WRONG
    largest = report.largest["m"]
    return Claim("holds", f"No write on {report.counts['passed']:,} graphs, with up to {largest:,} edges.")
