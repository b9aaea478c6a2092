"""The one result object from which every report is drawn."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from euler_generators import SUITE_VERSION
from euler_oracle.conformance.options import Options
from euler_oracle.conformance.runner import Outcome
from euler_oracle.instance import Instance


@dataclass(frozen=True)
class Finding:
    """Failures with one cause, shown by the smallest graph that was found for it."""

    kind: str
    case: str  # the id of the case that was shrunk
    message: str
    graph: Instance
    cases: Sequence[str]  # every case that failed in this way
    shrunk_from: tuple[int, int]  # n and m
    minimal: bool = False  # False if shrinking ran out of time, or the failure would not come again
    answer: Sequence[Any] | None = None
    step: int | None = None
    earlier_calls: Sequence[Instance] = ()  # it fails only after these, in the same process
    shared_features: Sequence[str] = ()  # the scopes that all its cases fall under
    log: str = ""
    replay: str | None = None  # a shell command


@dataclass(frozen=True, repr=False)
class Report:
    """Truthy when nothing was found."""

    subject: str
    options: Options
    outcomes: Sequence[Outcome] = ()
    findings: Sequence[Finding] = ()
    conventions: Mapping[str, str] = field(default_factory=dict)
    seconds: float = 0.0
    suite_version: int = SUITE_VERSION

    @property
    def ok(self) -> bool:
        return not self.findings

    @property
    def counts(self) -> dict[str, int]:
        tally = Counter(map(self.status, self.outcomes))
        return {status: tally[status] for status in ("passed", "failed", "skipped")}

    @property
    def skip_reasons(self) -> Counter[str]:
        return Counter(outcome.skipped for outcome in self.outcomes if outcome.skipped)

    def status(self, outcome: Outcome) -> str:
        return "skipped" if outcome.skipped else "failed" if outcome.failure else "passed"

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        counts = ", ".join(f"{count} {status}" for status, count in self.counts.items())
        lines = [f"{f.kind} on n={f.graph.n}, edges={list(f.graph.edges[:30])}: {f.message}" for f in self.findings]
        return "\n".join([f"<Report for {self.subject}: {counts}>", *lines])
