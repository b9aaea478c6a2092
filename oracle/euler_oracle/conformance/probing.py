"""Find out which shape of graph a function takes, from its signature and a few tiny calls."""

from collections import Counter
from itertools import pairwise

from euler_oracle.checkers.tour import check_answer
from euler_oracle.conformance.options import Options
from euler_oracle.conformance.scope import SCOPES
from euler_oracle.errors import InputError, SubjectError
from euler_oracle.instance import Instance
from euler_oracle.subjects.base import Reply
from euler_oracle.subjects.detection import candidate_shapes, is_annotated
from euler_oracle.subjects.function import FunctionSubject

PROBE_SECONDS = 2.0

# As walks, so each has an answer with or without direction. The later ones tell similar shapes apart.
_CLOSED = ([0, 1, 2, 0], [0, 2, 3, 1, 4, 0], [0, 1, 2, 3, 1, 4, 0], [0, 1, 1, 2, 0], [0, 0, 0, 1, 2, 2, 0])
_OPEN = ([0, 1, 2], [0, 1, 2, 3, 1], [0, 1, 1, 2])
_RIGHT, _WALKED, _SURVIVED = 100, 10, 1


def detect_shape(subject: FunctionSubject, options: Options) -> str:
    signature = subject.signature()
    if subject.is_native:
        if options.takes not in (None, "arrays"):
            raise InputError(f"takes={options.takes!r} does not fit a shared library. Leave it out.")
        return "arrays"
    candidates = candidate_shapes(signature, options.takes, options.start)
    scores, faults = _try_shapes(subject, candidates, options)
    if max(scores.values()) < _RIGHT and subject.watching == "guards" and all(r.cost <= 1 for r in faults.values()):
        subject.watching = "copy"
        unguarded, _ = _try_shapes(subject, candidates, options)
        if max(unguarded.values()) >= _RIGHT:
            scores = unguarded
        else:
            subject.watching = "guards"
    [(best, score)] = scores.most_common(1)
    # Without one walk to go by, a guess could blame the subject for our own mistake.
    if score < _WALKED and is_annotated(signature, candidates[0]):
        best = candidates[0]
    elif score == 0 and len({reply.message for reply in faults.values()}) > 1:
        tried = "".join(f"\n  {name}: {reply.message}" for name, reply in faults.items())
        raise SubjectError(f"Cannot tell what the function takes. Name it with --takes. On a triangle:{tried}")
    subject.is_guessed = score < _RIGHT and options.takes is None
    subject.close()
    return _refined(best, options)


def _try_shapes(subject: FunctionSubject, shapes: list[str], options: Options) -> tuple[Counter[str], dict[str, Reply]]:
    """The score of each shape, and its first fault."""
    probes = _probes(options)[: 1 if options.takes else None]
    scores: Counter[str] = Counter()
    faults: dict[str, Reply] = {}
    for name in shapes:
        if name.endswith("-twice") and not options.takes and (options.directed or not scores[name[: -len("-twice")]]):
            continue
        subject.shape = _refined(name, options)
        subject.close()  # so that no shape inherits what another left behind
        for probe in (probe for probe in probes if not subject.excludes(probe)):
            reply = subject.ask(probe, min(options.timeout, PROBE_SECONDS))
            scores[name] += _score(probe, reply)
            if reply.fault is not None:
                faults.setdefault(name, reply)
            if reply.cost > 1:  # it hangs on this shape
                break
        if scores[name] == _RIGHT * len(probes):
            break
    return scores, faults


def _refined(shape: str, options: Options) -> str:
    return "networkx-simple" if shape == "networkx" and "parallel" in options.without else shape


def _probes(options: Options) -> list[Instance]:
    walks = (*_CLOSED, *_OPEN) if options.trail else _CLOSED
    probes = [
        Instance(max(walk) + 1, list(pairwise(walk)), options.directed, 0 if options.start else None) for walk in walks
    ]
    return [p for p in probes if not any(SCOPES[name].applies(p, options.trail) for name in options.without)]


def _score(probe: Instance, reply: Reply) -> int:
    if reply.fault is not None:
        return 0
    verdict = check_answer(probe.to_graph(), reply.answer, None, trail=True)
    return _RIGHT if verdict.ok else _WALKED if verdict.kind == "wrong-tour" else _SURVIVED
