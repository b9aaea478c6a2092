"""The narrower contract under which a subject's failures outside the core would not count."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from euler_oracle.conformance.outcomes import Outcome
from euler_oracle.conformance.results import Finding
from euler_oracle.model.contract import FEATURES, Contract
from euler_oracle.problems.base import FEATURE_TO_RULE_OUT

EXHAUSTED_FROM = 100  # vertices or edges; a subject that gives out below this has a bug, not a limit


def narrowed(contract: Contract, findings: Sequence[Finding], outcomes: Sequence[Outcome]) -> Contract:
    """Nothing that a judge could send is ever ruled out."""
    if contract.bounds is not None:
        return contract
    by_case = {outcome.case: outcome for outcome in outcomes}
    uncovered: list[frozenset[str]] = []
    for finding in findings:
        failed = [by_case[case] for case in finding.cases]
        if finding.kind == "input-write":
            contract = replace(contract, allow_writes=True)
        elif finding.graph_class - {"large"}:
            uncovered += (outcome.features & _reasons(outcome) for outcome in failed)
        elif gives_out(finding):
            contract = _below(contract, finding, failed)
    without = set(contract.without)
    while uncovered:
        tally = Counter(feature for features in uncovered for feature in features)
        # Where two features would serve, the narrower one rules out less.
        chosen = max(tally, key=lambda name: (tally[name], name in ("empty", "disconnected"), name))
        without.add(chosen)
        uncovered = [features for features in uncovered if chosen not in features]
    return replace(contract, without=tuple(name for name in FEATURES if name in without))


def gives_out(finding: Finding) -> bool:
    """It runs out of something on a large graph, and gives no wrong answer."""
    return finding.kind in ("crash", "timeout") and max(finding.graph.n, finding.graph.m) >= EXHAUSTED_FROM


def round_below(size: int, with_room: bool = True) -> int:
    """To two digits. The depth of a recursion varies a little, so it needs some room.

    >>> round_below(990), round_below(505, with_room=False), round_below(51, with_room=False)
    (940, 500, 50)
    """
    most = size - 1 - (size // 20 if with_room else 0)
    unit: int = 10 ** max(0, len(str(most)) - 2)
    return most // unit * unit


def _reasons(outcome: Outcome) -> set[str]:
    return {FEATURE_TO_RULE_OUT.get(name, name) for name in outcome.graph_class - {"large"}} | {"non-eulerian"}


def _below(contract: Contract, finding: Finding, failed: Sequence[Outcome]) -> Contract:
    if finding.graph.m >= EXHAUSTED_FROM:
        return replace(contract, max_edges=_least(contract.max_edges, finding.graph.m, *(o.m for o in failed)))
    return replace(contract, max_vertices=_least(contract.max_vertices, finding.graph.n, *(o.n for o in failed)))


def _least(limit: int | None, *failing: int) -> int:
    below = round_below(max(2, min(failing)))
    return below if limit is None else min(limit, below)
