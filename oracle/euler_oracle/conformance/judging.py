"""From a subject's reply to a pass or a failure."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from euler_oracle.checkers.edge_ids import check_edge_ids
from euler_oracle.checkers.tour import check_answer
from euler_oracle.conformance.conventions import CONVENTIONS, behaviour
from euler_oracle.conformance.options import Options
from euler_oracle.conformance.scope import misses_its_end
from euler_oracle.graph import Graph
from euler_oracle.instance import Instance
from euler_oracle.subjects.base import Reply


@dataclass(frozen=True)
class Failure:
    kind: str
    cause: str  # failures of one kind and cause are reported together
    message: str
    step: int | None = None


@dataclass(frozen=True)
class Judge:
    options: Options
    conventions: Mapping[str, str] = field(default_factory=dict)  # topic -> behaviour, where known

    def __call__(self, instance: Instance, reply: Reply) -> Failure | None:
        if reply.fault is not None:
            return Failure(reply.fault, reply.cause, reply.message)
        failure = self._judge_answer(instance, reply)
        if failure is None and reply.write is not None and not self.options.allow_writes:
            return Failure("input-write", "", reply.write)
        return failure

    def _graph(self, instance: Instance, reply: Reply) -> Graph:
        """Keys in the answer of a function that takes a MultiGraph must be that graph's own."""
        graph, first = instance.to_graph(), reply.answer[0] if reply.answer else None
        if self.options.takes != "networkx" or not isinstance(first, tuple) or len(first) != 3:
            return graph
        keys = [{v: range(copies) for v, copies in Counter(row).items()} for row in graph.adjacency]
        return replace(graph, edge_keys=dict(enumerate(keys)))

    def _judge_answer(self, instance: Instance, reply: Reply) -> Failure | None:
        verdict = check_answer(self._graph(instance, reply), reply.answer, instance.start, self.options.trail)
        if verdict.kind in ("ok", "false-no") and misses_its_end(instance):
            message = f"The walk is valid, but it must end at the last vertex, {instance.end}."
            return None if reply.answer is None else Failure("false-yes", "", message)
        if verdict.ok and reply.answer is not None and reply.edge_ids is not None:
            verdict = check_edge_ids(instance, reply.answer, reply.edge_ids)
        if verdict.ok and verdict.witness is not None:
            return None
        if not verdict.ok and verdict.kind != "false-no":
            cause = "" if verdict.kind == "false-yes" else verdict.reason or ""
            return Failure(verdict.kind, cause, verdict.message, verdict.step)
        # An answer exists, and the subject gave it or refused. The conventions say which it had to do.
        refused = reply.answer is None
        departure = None
        for convention in CONVENTIONS:
            expected = self.conventions.get(convention.topic)
            if not refused and expected in (None, convention.accepting):
                continue
            if not convention.governs(instance, self.options.trail):
                continue
            actual = behaviour(convention, reply.answer)
            pinned = getattr(self.options, convention.option) is not None
            if refused and expected in (None, "refuse"):
                return None
            if actual != expected and (pinned or "refuse" in (actual, expected)):
                source = "is pinned to" if pinned else "on other graphs is"
                departure = f'Its convention for {convention.topic} {source} "{expected}", but here "{actual}".'
        if refused:
            parts = [verdict.message if instance.m else "", reply.message, departure]
            return Failure("false-no", "", " ".join(filter(None, parts)))
        return Failure("false-yes", "convention", f"The walk is valid. {departure}") if departure else None
