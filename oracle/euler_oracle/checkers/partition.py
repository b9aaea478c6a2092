"""Judge an Euler partition: the fewest trails that together use every edge of an undirected graph once."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from euler_oracle.checkers.answers import walk_of
from euler_oracle.checkers.faults import Fault, bad_step, check_ending
from euler_oracle.checkers.forest import odd_vertices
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
        edge = min(u, v) * graph.n + max(u, v)
        if not unused[edge]:
            raise bad_step(graph, step, u, v)
        unused[edge] -= 1
    if not step:
        raise Fault("wrong-tour", "not-fewest", "It has no edge.")


def _fewest_trails(graph: Graph) -> int:
    """Each odd vertex must end a trail, and each component with an edge needs one."""
    components = UnionFind()
    for u, v in graph.edges():
        components.unite(u, v)
    odd = Counter(map(components.find, odd_vertices((u, v, 1) for u, v in graph.edges())))
    return sum(max(1, odd[leader] // 2) for leader in {components.find(u) for u, _ in graph.edges()})
