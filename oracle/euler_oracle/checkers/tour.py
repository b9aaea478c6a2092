"""Judge an answer by walking it. No tour of ours is ever compared with it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from operator import countOf
from typing import Any

from euler_oracle.checkers.answers import Fault, walk_of
from euler_oracle.checkers.refusal import find_obstacle
from euler_oracle.checkers.verdict import Verdict
from euler_oracle.graph import Graph
from euler_oracle.text import counted, listed, shown, times


def check_answer(graph: Graph, answer: Any, start: int | None, trail: bool) -> Verdict:
    """O(n + m) time and words. An endless answer is read no further than step m + 1."""
    noun = "trail" if trail else "tour"
    if answer is None:
        return _check_refusal(graph, start, trail, noun)
    try:
        _follow(graph, walk_of(graph, answer), start, trail)
    except Fault as fault:
        return explain(graph, fault.verdict, start, trail)
    return accepted(graph, trail)


def accepted(graph: Graph, trail: bool) -> Verdict:
    return Verdict("ok", f"A valid {'trail' if trail else 'tour'} of {counted(graph.m, 'edge')}.")


def explain(graph: Graph, verdict: Verdict, start: int | None, trail: bool) -> Verdict:
    """A bad walk is a `false-yes` when no good one exists."""
    if verdict.kind == "wrong-tour" and (witness := find_obstacle(graph, start, trail)):
        noun = "trail" if trail else "tour"
        message = f"The graph has no {noun}, as {witness}, yet a walk was given. {verdict.message}"
        return replace(verdict, kind="false-yes", message=message, witness=witness)
    return verdict


def _check_refusal(graph: Graph, start: int | None, trail: bool, noun: str) -> Verdict:
    if graph.m == 0:
        return Verdict("ok", "The graph has no edges, and refusing it is a matter of convention.")
    if witness := find_obstacle(graph, start, trail):
        return Verdict("ok", f"Rightly refused: {witness}.", witness=witness)
    degrees = "the degrees allow it" if trail else f"every vertex is {'balanced' if graph.directed else 'even'}"
    message = f"The answer is that there is no {noun}, but there is one: the edges are connected and {degrees}."
    return Verdict("false-no", message)


def _follow(graph: Graph, walk: Iterator[int], start: int | None, trail: bool) -> None:
    first = u = next(walk, None)
    if first is None or u is None:
        if graph.m:
            message = f"The answer is empty, but the graph has {counted(graph.m, 'edge')}."
            raise Fault("wrong-tour", "edges-left", message, 0)
        return
    if start is not None and first != start:
        message = f"The walk starts at {shown(graph.label(first))}, not at {shown(graph.label(start))}."
        raise Fault("wrong-tour", "wrong-start", message, 0)
    n, directed, step = graph.n, graph.directed, 0
    unused = Counter(u * n + v for u, v in graph.edges())
    for step, v in enumerate(walk, 1):
        edge = u * n + v if directed or u <= v else v * n + u
        if not unused[edge]:
            raise bad_step(graph, step, u, v)
        unused[edge] -= 1
        u = v
    faults = []
    if step < graph.m:
        faults.append(("edges-left", _edges_left(graph, +unused)))
    if u != first and not trail:
        ends = f"the walk ends at {shown(graph.label(u))}, not at its start {shown(graph.label(first))}"
        faults.append(("not-closed", ends))
    if faults:
        message = ", and ".join(clause for _, clause in faults)
        raise Fault("wrong-tour", faults[0][0], f"{message[0].upper()}{message[1:]}.", step)


def bad_step(graph: Graph, step: int, u: int, v: int) -> Fault:
    name, copies = graph.edge_name(u, v), countOf(graph.adjacency[u], v)
    if copies:
        message = f"Step {step} walks edge {name} once too often: it has {counted(copies, 'copy', 'copies')}."
        return Fault("wrong-tour", "edge-overused", message, step)
    backwards = graph.directed and u in graph.adjacency[v]
    hint = f" There is only {graph.edge_name(v, u)}." if backwards else ""
    return Fault("wrong-tour", "no-such-edge", f"Step {step} walks {name}, but there is no such edge.{hint}", step)


def _edges_left(graph: Graph, unused: Counter[int]) -> str:
    left = {divmod(edge, graph.n): count for edge, count in unused.items()}
    if len(left) > 1:
        names = (graph.edge_name(*ends) + (f" x{count}" if count > 1 else "") for ends, count in left.items())
        return f"{counted(unused.total(), 'edge')} are left: {listed(names, len(left))}"
    [((u, v), count)] = left.items()
    copies = countOf(graph.adjacency[u], v)
    walked = "never walked" if count == copies else f"walked {times(copies - count)}"
    has = f"has {copies:,} copies but " if copies > 1 else ""
    return f"edge {graph.edge_name(u, v)} {has}is {walked}"
