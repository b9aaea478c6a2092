"""Judge an Euler partition: the fewest trails that together use every edge once."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from euler_oracle.checkers.answers import walk_of
from euler_oracle.checkers.faults import Fault, bad_step, check_ending
from euler_oracle.checkers.union_find import UnionFind
from euler_oracle.checkers.verdict import Verdict
from euler_oracle.model.graph import Graph
from euler_oracle.model.text import counted


def check_partition(graph: Graph, trails: Iterable[Any]) -> Verdict:
    unused = Counter(u * graph.n + v for u, v in graph.edges())
    count = 0
    try:
        for count, trail in enumerate(trails, 1):
            place = f"Trail {count}: "
            _walk(graph, trail, unused)
        place = ""
        check_ending(graph, (0, 0), graph.m - unused.total(), +unused, trail=True)
    except Fault as fault:
        return Verdict(fault.verdict.kind, place + fault.verdict.message, fault.verdict.reason, fault.verdict.step)
    if count > (fewest := _fewest_trails(graph)):
        return Verdict("wrong-tour", f"The {count} trails use every edge once, but {fewest} would do.", "not-fewest")
    return Verdict(
        "ok", f"A partition of {counted(graph.m, 'edge')} into {counted(count, 'trail')}, the fewest possible."
    )


def _walk(graph: Graph, trail: Any, unused: Counter[int]) -> None:
    step = 0
    for step, (u, v) in enumerate(pairwise(walk_of(graph, trail)), 1):
        edge = u * graph.n + v if graph.directed else min(u, v) * graph.n + max(u, v)
        if not unused[edge]:
            raise bad_step(graph, step, u, v)
        unused[edge] -= 1
    if not step:
        raise Fault("wrong-tour", "not-fewest", "It has no edge.")


def _fewest_trails(graph: Graph) -> int:
    """A trail must end at each odd vertex, or for each arc in surplus; and each component with an edge needs one."""
    components, surplus = UnionFind(), Counter[int]()
    for u, v in graph.edges():
        components.unite(u, v)
        surplus[u] += 1
        surplus[v] -= 1
    ends = Counter[int]()
    for v, arcs in surplus.items():
        ends[components.find(v)] += abs(arcs) if graph.directed else arcs % 2
    return sum(max(1, count // 2) for count in ends.values())
