"""The report for a terminal. Its length is bounded, however much failed."""

from collections.abc import Iterator

from rich.text import Text

from euler_oracle.conformance.results import Finding, Report
from euler_oracle.reports import wording

MOST_FINDINGS = 6
STYLES = {"PASS": "bold green", "HOLDS": "bold green", "FAIL": "bold red", "FAILS": "bold red"}


def render(report: Report) -> Text:
    """`Text` takes every string literally, so a subject's words are never read as markup."""
    lines = [Text.assemble((f"{name + ':':<13}", "dim"), value) for name, value in wording.facts(report)]
    for finding in report.findings[:MOST_FINDINGS]:
        lines += [Text(), *_finding(finding)]
    if unlisted := wording.unlisted(report, MOST_FINDINGS):
        lines += [Text(), Text(unlisted)]
    for name, claim in report.evidence.items():
        lines += [Text(), _headline(claim.status.upper(), name), Text(f"  {wording.inert(claim.summary)}")]
        lines += [Text(f"      {detail}", "dim") for detail in wording.measurements(claim)]
    lines += [Text(), _headline(wording.verdict(report), wording.totals(report))]
    return Text("\n").join(lines)


def _headline(word: str, *rest: str) -> Text:
    return Text.assemble((word, STYLES.get(word, "bold yellow")), "  ", "  ".join(rest).rstrip())


def _finding(finding: Finding) -> Iterator[Text]:
    yield _headline("FAIL", finding.kind, wording.inert(finding.case), " " + wording.others(finding))
    yield Text(f"  {wording.graph_heading(finding)}")
    yield from (Text(f"      {line}", "cyan") for line in wording.edge_lines(finding.graph))
    yield from (Text(f"  {line}") for line in wording.details(finding))
    yield from (Text(f"  Log:     {line}", "dim") for line in wording.log_lines(finding))
    if finding.replay:
        yield Text.assemble("  Again:   ", (wording.replay(finding), "bold"))
