"""Find out which shape of graph a function takes, from its signature and a few tiny calls."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

from euler_oracle.checkers.tour import check_answer
from euler_oracle.model.contract import Contract
from euler_oracle.model.errors import InputError, SubjectError
from euler_oracle.model.instance import Instance
from euler_oracle.model.reply import Reply
from euler_oracle.problems import Problem
from euler_oracle.subjects.python.detection import candidate_shapes, is_annotated
from euler_oracle.subjects.python.shapes import Shape, shape_named

if TYPE_CHECKING:
    from euler_oracle.subjects.python.function import FunctionSubject

PROBE_SECONDS = 2.0

# As walks, so each has an answer with or without direction. The later ones tell similar shapes apart.
_CLOSED = ([0, 1, 2, 0], [0, 2, 3, 1, 4, 0], [0, 1, 2, 3, 1, 4, 0], [0, 1, 1, 2, 0], [0, 0, 0, 1, 2, 2, 0])
_OPEN = ([0, 1, 2], [0, 1, 2, 3, 1], [0, 1, 1, 2])
_RIGHT, _WALKED, _SURVIVED = 100, 10, 1


def detect_shape(subject: "FunctionSubject", problem: Problem, contract: Contract, seconds: float) -> Shape:
    signature, takes = subject.signature(), subject.dialect.takes
    if subject.is_native:
        if takes not in (None, "arrays"):
            raise InputError(f"takes={takes!r} does not fit a shared library. Leave it out.")
        return shape_named("arrays")
    candidates = candidate_shapes(signature, takes, problem.start)
    probes = _probes(problem, contract)[: 1 if takes else None]

    def try_shapes() -> tuple[Counter[Shape], dict[Shape, Reply]]:
        scores: Counter[Shape] = Counter()
        faults: dict[Shape, Reply] = {}
        for shape in candidates:
            if shape.loops_twice and not takes and (problem.directed or not scores[replace(shape, loops_twice=False)]):
                continue
            subject.shape = _refined(shape, contract)
            subject.close()  # so that no shape inherits what another left behind
            for probe in (probe for probe in probes if not subject.excludes(probe)):
                reply = subject.ask(probe, min(seconds, PROBE_SECONDS))
                scores[shape] += _score(probe, reply)
                if reply.fault is not None:
                    faults.setdefault(shape, reply)
                if reply.hung:
                    break
            if scores[shape] == _RIGHT * len(probes):
                break
        return scores, faults

    scores, faults = try_shapes()
    if max(scores.values()) < _RIGHT and subject.watching == "guards" and not any(r.hung for r in faults.values()):
        subject.watching = "copy"
        unguarded, _ = try_shapes()
        if max(unguarded.values()) >= _RIGHT:
            scores = unguarded
        else:
            subject.watching = "guards"
    [(best, score)] = scores.most_common(1)
    # Without one walk to go by, a guess could blame the subject for our own mistake.
    if score < _WALKED and is_annotated(signature, candidates[0]):
        best = candidates[0]
    elif score == 0 and len({reply.message for reply in faults.values()}) > 1:
        tried = "".join(f"\n  {shape.name}: {reply.message}" for shape, reply in faults.items())
        raise SubjectError(f"Cannot tell what the function takes. Name it with --takes. On a triangle:{tried}")
    subject.is_guessed = score < _RIGHT and takes is None
    subject.close()
    return _refined(best, contract)


def _refined(shape: Shape, contract: Contract) -> Shape:
    simple = shape.container.simple_form
    return replace(shape, container_name=simple) if simple and "parallel" in contract.without else shape


def _probes(problem: Problem, contract: Contract) -> list[Instance]:
    walks = (*_CLOSED, *_OPEN) if problem.trail else _CLOSED
    probes = [problem.probe(max(walk) + 1, list(pairwise(walk))) for walk in walks]
    return [probe for probe in probes if not contract.excludes(probe, problem.features(probe))]


def _score(probe: Instance, reply: Reply) -> int:
    if reply.fault is not None:
        return 0
    verdict = check_answer(probe.to_graph(), reply.answer, None, trail=True)
    return _RIGHT if verdict.ok else _WALKED if verdict.kind == "wrong-tour" else _SURVIVED
