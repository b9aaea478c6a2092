"""What Z3 established, for a terminal."""

from collections import Counter
from collections.abc import Iterator

from rich.text import Text

from euler_oracle.model.text import counted
from euler_oracle.proofs.results import Agreement, Edges, Example, Outcome, Proof, ProofReport, Status

STYLES = {"PROVED": "bold green", "AGREES": "bold green", "PASS": "bold green", "UNKNOWN": "bold yellow"}
OF_A_TWIN: dict[Status, str] = {
    "refuted": "Refuted",
    "unknown": "Z3 gave no answer",
    "proved": "NOT refuted, so the model cannot see this mistake",
    "vacuous": "NOT refuted, since its premises contradict each other",
}


def render(report: ProofReport) -> Text:
    lines: list[Text] = []
    for outcome in report.outcomes:
        lines += [*_outcome(outcome), Text()]
    lines += [*_agreement(report.agreement), Text()]
    verdict = "PASS" if report.ok else "FAIL" if report.failed else "UNKNOWN"
    counts = ", ".join(f"{count} {status}" for status, count in Counter(report.statuses).items())
    lines.append(_headline(verdict, f"{counts} in {report.seconds:.1f} s (Z3 {report.z3_version})"))
    return Text("\n").join(lines)


def _headline(word: str, *rest: str | tuple[str, str]) -> Text:
    return Text.assemble((word, STYLES.get(word, "bold red")), "  ", *rest)


def _outcome(outcome: Outcome) -> Iterator[Text]:
    reach, seconds = _reach(outcome.proof), f"{outcome.seconds:.1f} s"
    yield _headline(outcome.status.upper(), (outcome.name, "bold"), f"  {reach}  ", (seconds, "dim"))
    yield Text(f"  {outcome.says}")
    if outcome.proof.counterexample:
        yield Text(f"  Counterexample{_on(outcome.proof.counterexample)}")
        yield from _example(outcome.proof.counterexample)
    for twin in outcome.twins:
        yield Text(f"  Wrong twin: {twin.mistake}. {OF_A_TWIN[twin.status]}{_on(twin.counterexample)}")
        yield from _example(twin.counterexample)


def _reach(proof: Proof) -> str:
    if proof.reached is None:
        return "any n"
    if proof.status == "proved":
        return f"up to n = {proof.reached}"
    trouble = {"unknown": "no answer", "vacuous": "contradictory premises"}.get(proof.status, "false")
    return f"proved up to n = {proof.reached}; {trouble} at n = {proof.reached + 1}" if proof.reached else trouble


def _agreement(agreement: Agreement) -> Iterator[Text]:
    word = {"proved": "AGREES", "refuted": "DIFFERS"}.get(agreement.status, agreement.status.upper())
    instances = (
        f"{'all' if agreement.status == 'proved' else 'stopped after'} {counted(agreement.instances, 'instance')}"
    )
    yield _headline(word, ("model and code", "bold"), f"  {instances} with n = {agreement.n}")
    yield Text("  parity_forest finds the model's F, for each spanning forest and set of odd vertices that Z3 lists.")
    yield from _example(agreement.counterexample)


def _on(example: Example | None) -> str:
    return f" on {counted(example.n, 'vertex', 'vertices')}:" if example else "."


def _example(example: Example | None) -> Iterator[Text]:
    if example is None:
        return
    rows = {name: _edges(edges) for name, edges in example.graphs.items()}
    rows |= {name: ", ".join(map(str, vertices)) for name, vertices in example.vertex_sets.items()}
    width = max(map(len, rows)) + 3
    for name, row in rows.items():
        yield Text.assemble(f"      {name + ':':<{width}}", (row, "cyan") if row else ("none", "dim"))


def _edges(edges: Edges) -> str:
    """
    >>> _edges(((0, 0, 1), (0, 1, 3)))
    '0 - 0, 0 - 1 x3'
    """
    return ", ".join(f"{u} - {v}" + (f" x{copies}" if copies != 1 else "") for u, v, copies in edges)
