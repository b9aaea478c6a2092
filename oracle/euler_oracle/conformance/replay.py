"""Save a finding's graph, and run a saved graph or one case id again."""

import os
import shlex
from dataclasses import replace
from pathlib import Path

from euler_oracle.conformance.findings import finding_from
from euler_oracle.conformance.results import Finding, Report
from euler_oracle.conformance.runner import Outcome, outcome_of
from euler_oracle.conformance.session import Session
from euler_oracle.conformance.shrinking import Reproduction
from euler_oracle.formats.runs.saved_case import read_calls, write_calls
from euler_oracle.model.errors import InputError
from euler_oracle.model.instance import Instance
from euler_oracle.model.text import printable


def load_calls(session: Session, case: str) -> list[Instance]:
    """The calls that `--case` stands for. Only the last is judged."""
    directed = session.problem.directed
    if os.path.exists(case) or case == "-":
        calls = read_calls(case, directed)
    else:
        try:
            calls = [session.instance(case)]
        except InputError as error:
            raise InputError(f"There is no file {printable(case)}, and {error}") from None
    if any(call.directed != directed for call in calls):
        fix = "leave out" if directed else "add"
        raise InputError(f"{printable(case)} is {'un' * directed}directed: {fix} --directed.")
    if not session.problem.start:
        return [session.problem.pose(replace(call, start=None)) for call in calls]
    return [replace(call, start=call.good_start()) if call.start is None else call for call in calls]


def replay(session: Session, case: str, calls: list[Instance]) -> tuple[list[Outcome], list[Finding]]:
    if reason := session.skip_reason(calls[-1]):
        return [Outcome(case, skipped=reason)], []
    session.subject.close()
    reply = session.subject.ask_all(calls, session.time_limit(sum(call.size for call in calls)))[-1]
    outcome = outcome_of(session, case, calls[-1], reply)
    if outcome.failure is None:
        return [outcome], []
    return [outcome], [finding_from(case, calls[-1], Reproduction(tuple(calls), reply, outcome.failure))]


def with_replays(report: Report, folder: Path, subject_words: list[str]) -> Report:
    """Save each finding in the folder, and give it the command that runs it again."""
    findings: list[Finding] = []
    for finding in report.findings:
        case = report.request.settings.case
        if case is None:
            number = 1 + sum(earlier.kind == finding.kind for earlier in findings)
            case = str(folder / f"{finding.kind}-{number}.txt")
            write_calls(case, [*finding.earlier_calls, finding.graph])
        options = [*report.request.words(["timeout"]), "--case", case]
        words = [*options, *subject_words] if subject_words[0] == "--" else [*subject_words, *options]
        findings.append(replace(finding, replay=" ".join(map(_quoted, ["euler-oracle", "check", *words]))))
    return replace(report, findings=findings)


def _quoted(word: str) -> str:
    """Control characters are spelled out, in a form that bash and zsh read back."""
    if word.isprintable():
        return shlex.quote(word)
    return "$'" + "".join(f"\\x{byte:02x}" for byte in word.encode(errors="surrogateescape")) + "'"
