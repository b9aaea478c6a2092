"""A subject that is ready for the suite: started, with its shape and its conventions found out."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from euler_oracle.checkers.tour import check_answer
from euler_oracle.conformance.cases import instance_of
from euler_oracle.conformance.conventions import CONVENTIONS, behaviour
from euler_oracle.conformance.judging import Judge
from euler_oracle.conformance.options import Options
from euler_oracle.conformance.probing import PROBE_SECONDS, detect_shape
from euler_oracle.conformance.scope import is_unsolvable, ruled_out
from euler_oracle.errors import InputError
from euler_oracle.instance import Instance
from euler_oracle.subjects.base import Subject
from euler_oracle.subjects.function import FunctionSubject
from euler_oracle.subjects.program import ProgramSubject
from euler_oracle.subjects.protocols import PROTOCOLS
from euler_oracle.text import shown

Target = str | Callable[..., Any] | Sequence[str]

ALLOWANCE = {"quick": 1.0, "full": 4.0, "deep": 60.0}
SECONDS_PER_ITEM = 50e-6  # added to the time limit for each vertex and edge


@dataclass
class Session:
    subject: Subject
    options: Options
    judge: Judge
    allowance: float  # seconds; a case that is expected to take longer is skipped, as being slow is no fault

    def instance(self, case_id: str) -> Instance:
        # The listed graphs already have every choice of ends. The others would almost never have the right ones.
        return self.subject.adapt(instance_of(case_id, self.options.start), solvable="exhaustive" not in case_id)

    def skip_reason(self, instance: Instance) -> str | None:
        return ruled_out(instance, self.options.without, self.options.trail) or self.subject.excludes(instance)

    def time_limit(self, size: int, expected: float = 0.0) -> float:
        return self.options.timeout + SECONDS_PER_ITEM * size + 10 * expected


def make_subject(target: Target, options: Options) -> Subject:
    if isinstance(target, str) or callable(target):
        if options.protocol is not None:
            raise InputError("--protocol is for programs. Put -- before the program, or leave the option out.")
        return FunctionSubject(target, options.refuses_with, guarded=not options.allow_writes)
    if not (isinstance(target, Sequence) and target and all(isinstance(word, (str, os.PathLike)) for word in target)):
        raise InputError(f'subject={shown(target)} must be a function, "MODULE:FUNCTION" or a command as a list.')
    if options.takes is not None:
        raise InputError("--takes is for functions. For a program, use --protocol.")
    return ProgramSubject(list(map(os.fspath, target)), options.protocol or "plain")


def prepare(subject: Subject, options: Options) -> Session:
    if isinstance(subject, FunctionSubject):
        subject.shape = detect_shape(subject, options)
        options = replace(options, takes=subject.shape)
    else:
        options = _with_protocol(options, options.protocol or "plain")
    return Session(subject, options, Judge(options), ALLOWANCE[options.level])


def _with_protocol(options: Options, protocol: str) -> Options:
    implied = {**PROTOCOLS[protocol].problem, **({"trail": options.directed} if protocol == "cses" else {})}
    for name, value in implied.items():
        if getattr(options, name) not in (value, getattr(Options, name)):
            raise InputError(
                f"{options.flags(name)[0]} does not fit the problem of --protocol {protocol}. Leave it out."
            )
    return replace(options, protocol=protocol, **implied)


def learn_conventions(session: Session) -> dict[str, str]:
    """Probe first, so that every shard and every replay holds the subject to the same conventions.

    One accepted probe settles the matter, so a subject that refuses the others is inconsistent.
    """
    options, found = session.options, {}
    for convention in CONVENTIONS:
        seen, pinned = [], getattr(options, convention.option)
        for n, edges in () if pinned else convention.probes:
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
        if choice := pinned or next(accepted, "refuse" if seen else None):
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
