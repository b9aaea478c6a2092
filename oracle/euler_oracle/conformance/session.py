"""A subject that is ready for the suite: started, with its shape and its conventions found out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from euler_oracle.checkers.tour import check_answer
from euler_oracle.conformance.conventions import CONVENTIONS, behaviour
from euler_oracle.conformance.judging import Judge
from euler_oracle.conformance.options import Options
from euler_oracle.conformance.probing import PROBE_SECONDS, detect_shape
from euler_oracle.conformance.scope import is_unsolvable, ruled_out
from euler_oracle.errors import InputError
from euler_oracle.instance import Instance
from euler_oracle.subjects.base import Subject
from euler_oracle.subjects.function import FunctionSubject
from euler_oracle.text import shown

Target = str | Callable[..., Any] | Sequence[str]

SECONDS_PER_ITEM = 50e-6  # added to the time limit for each vertex and edge


@dataclass
class Session:
    subject: Subject
    options: Options
    judge: Judge

    def skip_reason(self, instance: Instance) -> str | None:
        return ruled_out(instance, self.options.without, self.options.trail) or self.subject.excludes(instance)

    def time_limit(self, size: int, expected: float = 0.0) -> float:
        return self.options.timeout + SECONDS_PER_ITEM * size + 10 * expected


def make_subject(target: Target, options: Options) -> Subject:
    if isinstance(target, str) or callable(target):
        return FunctionSubject(target, options.refuses_with, guarded=not options.allow_writes)
    raise InputError(f'subject={shown(target)} must be a function, "MODULE:FUNCTION" or a command as a list.')


def prepare(subject: Subject, options: Options) -> Session:
    if isinstance(subject, FunctionSubject):
        subject.shape = detect_shape(subject, options)
        options = replace(options, takes=subject.shape)
    return Session(subject, options, Judge(options))


def learn_conventions(session: Session) -> dict[str, str]:
    """Probe first, so that every shard and every replay holds the subject to the same conventions.

    One accepted probe settles the matter, so a subject that refuses the others is inconsistent.
    """
    options, found = session.options, {}
    for convention in CONVENTIONS:
        seen = []
        for n, edges in convention.probes:
            probe = Instance(n, edges, options.directed, (edges[0][0] if edges else 0) if options.start else None)
            solvable = not is_unsolvable(probe, options.trail)
            if solvable and convention.governs(probe, options.trail) and not session.skip_reason(probe):
                reply = session.subject.ask(probe, min(options.timeout, PROBE_SECONDS))
                if reply.fault == "timeout":
                    break
                valid = reply.answer is None or check_answer(probe.to_graph(), reply.answer, None, options.trail)
                if reply.fault is None and valid:
                    seen.append(behaviour(convention, reply.answer))
        accepted = (word for word in seen if word != "refuse")
        if choice := getattr(options, convention.option) or next(accepted, "refuse" if seen else None):
            found[convention.topic] = choice
    session.judge = Judge(options, found)
    return found | _on_no_vertices(session)


def _on_no_vertices(session: Session) -> dict[str, str]:
    """Here anything goes, even a crash. It is only noted."""
    nothing = Instance(0, [], session.options.directed)
    if session.options.start or session.skip_reason(nothing):
        return {}
    reply = session.subject.ask(nothing, min(session.options.timeout, PROBE_SECONDS))
    return {"n = 0": reply.fault or ("refuse" if reply.answer is None else "vertex" if reply.answer else "empty")}
