"""Judge an answer by walking it. No tour of ours is ever compared with it."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from euler_oracle.checkers.answers import walk_of
from euler_oracle.checkers.faults import Fault, bad_step, check_beginning, check_ending
from euler_oracle.checkers.refusal import find_obstacle, start_for
from euler_oracle.checkers.verdict import Verdict
from euler_oracle.model.graph import Graph
from euler_oracle.model.text import counted, shown

VECTORISED_FROM = 2000  # edges
FINGERPRINT_FROM = 100_000  # below this, the exact check of a mapped graph fits in a small fixed buffer


def check_answer(graph: Graph, answer: Any, start: int | None, trail: bool, end: int | None = None) -> Verdict:
    """An endless answer is read no further than step m + 1."""
    noun = "trail" if trail else "tour"
    if answer is None:
        return _check_refusal(graph, start, end, trail, noun)
    if end is not None:
        return _check_with_an_end(graph, answer, start, end, trail)
    try:
        _method(graph)(graph, answer, start, trail)
    except Fault as fault:
        verdict = fault.verdict
        if verdict.kind == "wrong-tour" and (witness := find_obstacle(graph, start, trail)):
            message = f"The graph has no {noun}, as {witness}, yet a walk was given. {verdict.message}"
            return replace(verdict, kind="false-yes", message=message, witness=witness)
        return verdict
    message = f"A valid {noun} of {counted(graph.m, 'edge')}."
    if _is_fingerprinted(graph):
        exponent = math.ceil(math.log10((graph.m + 1) / 2**64))  # a bound may only be rounded up
        message += f" Checked by fingerprint: a wrong one passes with probability 1e{exponent} at most."
    return Verdict("ok", message)


def _check_with_an_end(graph: Graph, answer: Any, start: int | None, end: int, trail: bool) -> Verdict:
    """The degrees tie the end of a walk over all edges to its start, so no method has to keep its last vertex."""
    ending = f"end at {shown(graph.label(end))}"
    if (witness := find_obstacle(graph, start, trail, end)) and witness.kind == "wrong-end":
        verdict = check_answer(graph, answer, start, trail)
        message = f"The walk is valid, but does not {ending}, and none can." if verdict.ok else verdict.message
        return replace(verdict, kind="false-yes", message=message, witness=witness)
    verdict = check_answer(graph, answer, start if witness else start_for(graph, end), trail)
    if verdict.reason == "wrong-start" and start is None:
        return replace(verdict, message=f"{verdict.message} Only from there can it {ending}.", reason="wrong-end")
    return verdict


def _is_fingerprinted(graph: Graph) -> bool:
    return graph.mapped and graph.m >= FINGERPRINT_FROM


def _method(graph: Graph) -> Callable[[Graph, Any, int | None, bool], None]:
    if graph.m < VECTORISED_FROM:
        return follow
    from euler_oracle.checkers import fingerprint, vectorised

    return fingerprint.follow if _is_fingerprinted(graph) else vectorised.follow


def follow(graph: Graph, answer: Any, start: int | None, trail: bool) -> None:
    """The definition of a tour, step by step. Raises `Fault` at the first step that departs from it."""
    walk = walk_of(graph, answer)
    first = next(walk, None)
    check_beginning(graph, first, start)
    if first is None:
        return
    n, u, step = graph.n, first, 0
    unused = Counter(u * n + v for u, v in graph.edges())
    for step, v in enumerate(walk, 1):
        edge = u * n + v if graph.directed or u <= v else v * n + u
        if not unused[edge]:
            raise bad_step(graph, step, u, v)
        unused[edge] -= 1
        u = v
    check_ending(graph, (first, u), step, +unused, trail)


def _check_refusal(graph: Graph, start: int | None, end: int | None, trail: bool, noun: str) -> Verdict:
    if graph.m == 0:
        return Verdict("ok", "The graph has no edges, and refusing it is a matter of convention.")
    if witness := find_obstacle(graph, start, trail, end):
        return Verdict("ok", f"Rightly refused: {witness}.", witness=witness)
    degrees = "the degrees allow it" if trail else f"every vertex is {'balanced' if graph.directed else 'even'}"
    message = f"The answer is that there is no {noun}, but there is one: the edges are connected and {degrees}."
    return Verdict("false-no", message)
