"""Group failed cases by cause, and shrink one of each group."""

from collections.abc import Sequence
from dataclasses import replace

from euler_oracle.conformance.cases import Unit
from euler_oracle.conformance.judging import Failure
from euler_oracle.conformance.results import Finding
from euler_oracle.conformance.runner import Outcome, Progress
from euler_oracle.conformance.session import Session
from euler_oracle.conformance.shrinking import Reproduction, Shrinker
from euler_oracle.model.contract import FEATURES
from euler_oracle.model.instance import Instance

MOST_SHRUNK = 6  # further causes are reported by their smallest case as it stands
TRIES = 8  # cases of a group to try, until one fails again


def find_causes(session: Session, failed: Sequence[Outcome], units: list[Unit], progress: Progress) -> list[Finding]:
    groups: dict[tuple[str, str], list[Outcome]] = {}
    for outcome in sorted(failed, key=lambda outcome: (outcome.m, outcome.n)):
        assert outcome.failure is not None
        groups.setdefault((outcome.failure.kind, outcome.failure.cause), []).append(outcome)
    merged: dict[tuple[object, ...], tuple[Finding, list[Outcome]]] = {}
    for position, group in enumerate(groups.values()):
        progress("Shrinking", position, len(groups))
        finding = _explain(session, group, units) if position < MOST_SHRUNK else _as_it_stands(session, group[0])
        graph = finding.graph
        # Groups that shrink to one graph had one cause after all.
        key = (finding.kind, graph.n, tuple(graph.edges), graph.start)
        merged.setdefault(key, (finding, []))[1].extend(group)
    return [
        replace(
            finding,
            cases=[outcome.case for outcome in group],
            shared_features=[name for name in FEATURES if all(name in outcome.features for outcome in group)],
        )
        for finding, group in merged.values()
    ]


def finding_from(case_id: str, original: Instance, found: Reproduction) -> Finding:
    return Finding(
        found.failure.kind,
        case_id,
        found.failure.message,
        found.calls[-1],
        [case_id],
        (original.n, original.m),
        minimal=found.minimal,
        answer=found.reply.answer,
        step=found.failure.step,
        earlier_calls=found.calls[:-1],
        log=found.reply.log,
        exchange=found.reply.exchange,
    )


def _explain(session: Session, group: list[Outcome], units: list[Unit]) -> Finding:
    for outcome in group[: 1 if group[0].cost > 1 else TRIES]:
        instance = session.instance(outcome.case)

        def history(case_id: str = outcome.case) -> list[Instance]:
            ids = next(unit.ids for unit in units if case_id in unit.ids)
            earlier = (session.instance(other) for other in ids[: ids.index(case_id)])
            return [call for call in earlier if session.skip_reason(call) is None]

        if found := Shrinker(session, _failure(outcome), outcome.seconds).run(instance, history):
            return finding_from(outcome.case, instance, found)
    finding = _as_it_stands(session, group[0])
    doubt = " It did not fail again in a fresh process, so it depends on chance or on much earlier calls."
    return replace(finding, message=finding.message + doubt)


def _as_it_stands(session: Session, outcome: Outcome) -> Finding:
    failure, instance = _failure(outcome), session.instance(outcome.case)
    return Finding(failure.kind, outcome.case, failure.message, instance, [], (instance.n, instance.m))


def _failure(outcome: Outcome) -> Failure:
    assert outcome.failure is not None
    return outcome.failure
