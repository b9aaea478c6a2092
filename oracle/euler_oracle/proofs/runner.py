"""Run every claim, its wrong twins, and the comparison with the code."""

import time
from collections.abc import Callable, Iterable

import z3

from euler_oracle.proofs.agreement import compare_with_code
from euler_oracle.proofs.claims import CLAIMS
from euler_oracle.proofs.results import Outcome, Proof, ProofReport, Twin
from euler_oracle.proofs.solving import decide
from euler_oracle.proofs.statement import Claim, GeneralClaim, Statement

TWIN_VERTICES = (2, 3, 4)  # whatever the bound on the claims, so that a low one raises no false alarm
USUAL_AGREEMENT, LARGEST_AGREEMENT = 4, 5  # vertices; there are 1 * 3 * 5 * ... * (2n - 1) instances

Progress = Callable[[str, int, int], None]


def prove(max_vertices: int | None, timeout: float, progress: Progress = lambda *_: None) -> ProofReport:
    """Without `max_vertices`, each claim goes as far as is quick. `timeout` is for one question to Z3."""
    started, outcomes = time.monotonic(), []
    for done, claim in enumerate(CLAIMS):
        progress(claim.name, done, len(CLAIMS) + 1)
        outcomes.append(examine(claim, max_vertices, timeout))
    progress("agreement", len(CLAIMS), len(CLAIMS) + 1)
    agreement = compare_with_code(min(max_vertices or USUAL_AGREEMENT, LARGEST_AGREEMENT), timeout)
    return ProofReport(tuple(outcomes), agreement, z3.get_version_string(), time.monotonic() - started)


def examine(claim: Claim, max_vertices: int | None, timeout: float) -> Outcome:
    started = time.monotonic()
    if isinstance(claim, GeneralClaim):
        status, counterexample = decide(claim.statement(), timeout)
        proof = Proof(status, None if status == "proved" else 0, counterexample)
        twins = [_refute(mistake, [twin()], timeout) for mistake, twin in claim.twins.items()]
    else:
        proof = _climb(claim.statement, max_vertices or claim.default_vertices, timeout)
        twins = [_refute(mistake, map(twin, TWIN_VERTICES), timeout) for mistake, twin in claim.twins.items()]
    return Outcome(claim.name, claim.says, proof, tuple(twins), time.monotonic() - started)


def _climb(statement: Callable[[int], Statement], max_vertices: int, timeout: float) -> Proof:
    for n in range(1, max_vertices + 1):
        status, counterexample = decide(statement(n), timeout)
        if status != "proved":
            return Proof(status, n - 1, counterexample)
    return Proof("proved", max_vertices)


def _refute(mistake: str, statements: Iterable[Statement], timeout: float) -> Twin:
    for statement in statements:
        status, counterexample = decide(statement, timeout)
        if status != "proved":
            return Twin(mistake, status, counterexample)
    return Twin(mistake, "proved")
