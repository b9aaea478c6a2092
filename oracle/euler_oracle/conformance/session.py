"""A subject that is ready for the suite: started, with its shape and its conventions found out."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from euler_oracle.checkers.tour import check_answer
from euler_oracle.conformance.cases import instance_of
from euler_oracle.conformance.judging import Judge
from euler_oracle.conformance.request import Request
from euler_oracle.model.contract import Contract
from euler_oracle.model.instance import Instance
from euler_oracle.model.settings import Settings
from euler_oracle.problems import Problem
from euler_oracle.subjects.base import Subject
from euler_oracle.subjects.opening import Target, open_subject

PROBE_SECONDS = 2.0
ALLOWANCE = {"quick": 1.0, "full": 4.0, "deep": 60.0}
SECONDS_PER_ITEM = 50e-6  # added to the time limit for each vertex and edge


@dataclass
class Session:
    subject: Subject
    problem: Problem
    contract: Contract
    settings: Settings
    judge: Judge
    allowance: float  # seconds; a case that is expected to take longer is skipped, as being slow is no fault

    @property
    def request(self) -> Request:
        """With all that was found out filled in."""
        return Request(self.problem, self.subject.dialect, self.contract, self.settings)

    def instance(self, case_id: str) -> Instance:
        # The listed graphs already have every choice of ends. The others would almost never have the right ones.
        return self.problem.pose(instance_of(case_id, self.problem.start), solvable="exhaustive" not in case_id)

    def skip_reason(self, instance: Instance) -> str | None:
        return self.contract.excludes(instance, self.problem.features(instance)) or self.subject.excludes(instance)

    def time_limit(self, size: int, expected: float = 0.0) -> float:
        return self.settings.timeout + SECONDS_PER_ITEM * size + 10 * expected


@contextmanager
def open_session(target: Target, request: Request) -> Iterator[Session]:
    with open_subject(target, request.dialect, request.contract) as subject:
        problem, contract = subject.terms(request.problem, request.contract)
        subject.find_dialect(problem, contract, request.settings.timeout)
        allowance = ALLOWANCE[request.settings.level]
        yield Session(subject, problem, contract, request.settings, Judge(problem, contract), allowance)


def learn_conventions(session: Session) -> dict[str, str]:
    """Probe first, so that every shard and every replay holds the subject to the same conventions.

    One accepted probe settles the matter, so a subject that refuses the others is inconsistent.
    """
    problem, found = session.problem, {}
    for convention in problem.conventions:
        seen, pinned = [], getattr(session.contract, convention.option)
        for n, edges in () if pinned else convention.probes:
            probe = Instance(n, edges, problem.directed, (edges[0][0] if edges else 0) if problem.start else None)
            solvable = problem.has_answer(probe)
            if solvable and convention.governs(probe) and not session.skip_reason(probe):
                reply = session.subject.ask(probe, min(session.settings.timeout, PROBE_SECONDS))
                if reply.fault == "timeout":
                    break
                valid = reply.answer is None or check_answer(probe.to_graph(), reply.answer, None, problem.trail)
                if reply.fault is None and valid:
                    seen.append(convention.behaviour(reply.answer))
        accepted = (word for word in seen if word != "refuse")
        if choice := pinned or next(accepted, "refuse" if seen else None):
            found[convention.topic] = choice
    session.judge = Judge(problem, session.contract, found)
    return found | _on_no_vertices(session)


def _on_no_vertices(session: Session) -> dict[str, str]:
    """Here anything goes, even a crash. It is only noted."""
    nothing = Instance(0, [], session.problem.directed)
    if session.problem.start or session.skip_reason(nothing):
        return {}
    reply = session.subject.ask(nothing, min(session.settings.timeout, PROBE_SECONDS))
    return {"n = 0": reply.fault or ("refuse" if reply.answer is None else "vertex" if reply.answer else "empty")}
