"""The ways in which a walk can be wrong. Every method of checking ends in these, so all word them alike."""

from collections.abc import Iterable, Mapping
from itertools import islice
from operator import countOf

from euler_oracle.checkers.verdict import Verdict
from euler_oracle.model.graph import Graph
from euler_oracle.model.text import counted, listed, shown, times

NAMED_EDGES, SHOWN_VERTICES = 6, 40


class Fault(Exception):
    """Ends the reading of an answer at the first thing that is wrong with it."""

    def __init__(self, kind: str, reason: str, message: str, step: int | None = None) -> None:
        self.verdict = Verdict(kind, message, reason, step)


def shown_walk(walk: Iterable[object]) -> str:
    """One that shows what the answer should have been."""
    vertices = list(islice(walk, SHOWN_VERTICES + 1))
    return " ".join(map(shown, vertices[:SHOWN_VERTICES])) + (" and so on" if len(vertices) > SHOWN_VERTICES else "")


def check_beginning(graph: Graph, first: int | None, start: int | None) -> None:
    if first is None and graph.m:
        raise Fault(
            "wrong-tour", "edges-left", f"The answer is empty, but the graph has {counted(graph.m, 'edge')}.", 0
        )
    if first is not None and start is not None and first != start:
        message = f"The walk starts at {shown(graph.label(first))}, not at {shown(graph.label(start))}."
        raise Fault("wrong-tour", "wrong-start", message, 0)


def bad_step(graph: Graph, step: int, u: int, v: int) -> Fault:
    """No unused copy of the edge is left for this step."""
    name, copies = graph.edge_name(u, v), countOf(graph.adjacency[u], v)
    if copies:
        message = f"Step {step} walks edge {name} once too often: it has {counted(copies, 'copy', 'copies')}."
        return Fault("wrong-tour", "edge-overused", message, step)
    hint = f" There is only {graph.edge_name(v, u)}." if u in graph.adjacency[v] else ""
    return Fault("wrong-tour", "no-such-edge", f"Step {step} walks {name}, but there is no such edge.{hint}", step)


def check_ending(graph: Graph, ends: tuple[int, int], steps: int, left: Mapping[int, int], trail: bool) -> None:
    """All steps were good. `left` has the unused copies by u * n + v, of all edges or of some."""
    first, last = ends
    faults = []
    if steps < graph.m:
        faults.append(("edges-left", _edges_left(graph, left, graph.m - steps)))
    if last != first and not trail:
        where = f"the walk ends at {shown(graph.label(last))}, not at its start {shown(graph.label(first))}"
        faults.append(("not-closed", where))
    if faults:
        message = ", and ".join(clause for _, clause in faults)
        raise Fault("wrong-tour", faults[0][0], f"{message[0].upper()}{message[1:]}.", steps)


def _edges_left(graph: Graph, left: Mapping[int, int], total: int) -> str:
    named = [(divmod(edge, graph.n), left[edge]) for edge in islice(sorted(left), NAMED_EDGES)]
    (u, v), count = named[0]
    if count < total:
        names = [graph.edge_name(*ends) + (f" x{count}" if count > 1 else "") for ends, count in named]
        more = total - sum(count for _, count in named)
        return f"{total:,} edges are left: {listed(names, len(names) + more, NAMED_EDGES)}"
    copies = countOf(graph.adjacency[u], v)
    walked = "never walked" if count == copies else f"walked {times(copies - count)}"
    has = f"has {copies:,} copies but " if copies > 1 else ""
    return f"edge {graph.edge_name(u, v)} {has}is {walked}"
