"""From a subject's reply to a pass or a failure."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from euler_oracle.model.contract import Contract
from euler_oracle.model.instance import Instance
from euler_oracle.model.reply import Reply
from euler_oracle.problems import Problem


@dataclass(frozen=True)
class Failure:
    kind: str
    cause: str  # failures of one kind and cause are reported together
    message: str
    step: int | None = None


@dataclass(frozen=True)
class Judge:
    problem: Problem
    contract: Contract
    conventions: Mapping[str, str] = field(default_factory=dict)  # topic -> behaviour, where known

    def __call__(self, instance: Instance, reply: Reply) -> Failure | None:
        if reply.fault is not None:
            return Failure(reply.fault, reply.cause, reply.message)
        failure = self._judge_answer(instance, reply)
        if failure is None and reply.write is not None and not self.contract.allow_writes:
            return Failure("input-write", "", reply.write)
        return failure

    def _judge_answer(self, instance: Instance, reply: Reply) -> Failure | None:
        verdict = self.problem.judge(instance, reply)
        if verdict.ok and verdict.witness is not None:
            return None
        if not verdict.ok and verdict.kind != "false-no":
            cause = "" if verdict.kind == "false-yes" else verdict.reason or ""
            return Failure(verdict.kind, cause, verdict.message, verdict.step)
        # An answer exists, and the subject gave it or refused. The conventions say which it had to do.
        refused = reply.answer is None
        departure = None
        for convention in self.problem.conventions:
            expected = self.conventions.get(convention.topic)
            if not refused and expected in (None, convention.accepting):
                continue
            if not convention.governs(instance):
                continue
            actual = convention.behaviour(reply.answer)
            pinned = getattr(self.contract, convention.option) is not None
            if refused and expected in (None, "refuse"):
                return None
            if actual != expected and (pinned or "refuse" in (actual, expected)):
                source = "is pinned to" if pinned else "on other graphs is"
                departure = f'Its convention for {convention.topic} {source} "{expected}", but here "{actual}".'
        if refused:
            parts = [verdict.message if instance.m else "", reply.message, departure]
            return Failure("false-no", "", " ".join(filter(None, parts)))
        return Failure("false-yes", "convention", f"The walk is valid. {departure}") if departure else None
