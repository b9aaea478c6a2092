"""Judge a tour of an undirected graph that is given as successor records: (id, tail, head, successor id)."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from euler_oracle.checkers.faults import Fault
from euler_oracle.checkers.verdict import Verdict
from euler_oracle.model.arrays import as_vertex
from euler_oracle.model.text import counted, shown

Ends = tuple[Hashable, Hashable]


def check_successors(edges: Sequence[Ends], records: Iterable[Sequence[Any]], trail: bool) -> Verdict:
    """An id is a position in `edges`. An open trail is closed by one more edge, with id m, between its ends."""
    odd = [v for v, degree in Counter(v for edge in edges for v in edge).items() if degree % 2]
    closing = [(odd[0], odd[1])] if trail and len(odd) == 2 else []
    try:
        _follow(_table([*edges, *closing], records))
    except Fault as fault:
        return fault.verdict
    return Verdict(
        "ok", f"The records form one {'open' if closing else 'closed'} walk over {counted(len(edges), 'edge')}."
    )


def _table(edges: Sequence[Ends], records: Iterable[Sequence[Any]]) -> dict[int, tuple[Any, Any, int]]:
    table: dict[int, tuple[Any, Any, int]] = {}
    for record in records:
        if not hasattr(record, "__len__") or len(record) != 4:
            raise Fault("malformed", "not-a-record", f"{shown(record)} is not (id, tail, head, successor).")
        _, tail, head, _ = record
        edge, successor = (as_vertex(record[field], len(edges)) for field in (0, 3))
        if edge is None or successor is None:
            raise Fault("malformed", "edge-id", f"{shown(record)} has an id outside 0 to {len(edges) - 1}.")
        if edge in table:
            raise Fault("wrong-tour", "edge-overused", f"Edge {edge} has two records.")
        if tuple(edges[edge]) not in ((tail, head), (head, tail)):
            message = f"Edge {edge} is {shown(tuple(edges[edge]))}, but its record has {shown((tail, head))}."
            raise Fault("wrong-tour", "no-such-edge", message)
        table[edge] = (tail, head, successor)
    if len(table) < len(edges):
        raise Fault("wrong-tour", "edges-left", f"Edge {min(set(range(len(edges))) - set(table))} has no record.")
    return table


def _follow(table: dict[int, tuple[Any, Any, int]]) -> None:
    for edge, (_, head, successor) in table.items():
        if table[successor][0] != head:
            message = f"Edge {edge} ends at {shown(head)}, but its successor {successor} does not begin there."
            raise Fault("wrong-tour", "not-connected", message)
    # Local checks alone would pass several separate cycles.
    edge = 0
    for steps in range(1, len(table) + 1):
        edge = table[edge][2]
        if (edge == 0) != (steps == len(table)):
            course = f"back to it after {steps} of {len(table)} edges" if edge == 0 else "never back to it"
            raise Fault("wrong-tour", "several-cycles", f"The successors of edge 0 lead {course}.")
