"""From the neighbours of each vertex to a graph, however the lists were written."""

import re
from collections import Counter
from itertools import chain

from euler_oracle.formats.building import named_graph
from euler_oracle.formats.context import Context
from euler_oracle.formats.edges import Edges, settle_both_ways
from euler_oracle.model.graph import Graph

Lists = list[tuple[str, list[str]]]

_NUMBER = r"[-+]?(?:\d++\.?\d*+|\.\d++)"
# `b(3)`, `b [3]`, `b:3`, `b=3` and `(b, 3)`
WEIGHTED = re.compile(
    rf"(?P<before>.+?)(?: ?[(\[](?:(?:w|weight) ?[:=] ?)?(?P<inside>{_NUMBER})[)\]]| ?[:=] ?(?P<after>{_NUMBER}))"
    rf"|[(\[] ?(?P<first>[^,]+?) ?, ?(?P<second>{_NUMBER}) ?[)\]]"
)


def without_weights(context: Context, rows: Lists) -> Lists:
    """A number attached to neighbours, but to no owner, is no part of their names."""
    owners, names = {u for u, _ in rows}, set(chain.from_iterable(row for _, row in rows))
    matches = {name: match for name in names - owners if (match := WEIGHTED.fullmatch(name))}
    parts = {name: [part.strip("'\"") for part in match.groups() if part] for name, match in matches.items()}
    are_weights = len(parts) == len(names) or any(v in owners for v, _ in parts.values())
    if not parts or not are_weights or any(map(WEIGHTED.fullmatch, owners)):
        context.ignore_counts()
        return rows
    if len(owners) == 1 and all(match["first"] for match in matches.values()):
        raise context.error(None, f"{min(owners)[:40]!r} may be a vertex, or a caption before edges. Delete a caption.")
    if 2 * sum(v in owners for v, _ in parts.values()) < sum(weight in owners for _, weight in parts.values()):
        raise context.error(None, "each neighbour comes with a number. Put the neighbour first, and its weight second.")
    parts = {name: [name, "1"] for name in names} | parts
    return weighed(context, [(u, [(parts[name][0], parts[name][1]) for name in row]) for u, row in rows])


def weighed(context: Context, rows: list[tuple[str, list[tuple[str, str]]]]) -> Lists:
    """The number beside each neighbour is ignored, or makes that many copies."""
    if context.options.third != "count":
        context.mention_weights()
        return [(u, [v for v, _ in row]) for u, row in rows]
    context.make_room(None, sum(context.copies(None, count, 0) for _, row in rows for _, count in row))
    return [(u, [v for v, count in row for _ in range(context.copies(None, count, 0))]) for u, row in rows]


def edges_of(rows: Lists) -> Edges[str]:
    edges = Edges[str]()
    for u, row in rows:
        edges.add_from(u, row)
    return edges


def graph_of_lists(context: Context, rows: Lists, stated: bool | None) -> Graph:
    """Undirected lists name each edge at both ends, or at one. A mixture is refused."""
    directed, edges = context.direction(stated), edges_of(rows)
    if not directed:
        check_sides(context, edges, stated)
    return named_graph(context, (u for u, _ in rows), settle_both_ways(context, edges, directed, usual=True), directed)


def check_sides(context: Context, edges: Edges[str], stated: bool | None) -> None:
    if edges.is_mirrored():
        loops = Counter(u for u, v in edges if u == v)
        if doubled := next((u for u, copies in loops.items() if copies % 2 == 0), None):
            context.say(None, f"{doubled[:40]!r} lists itself more than once. Each mention was read as a loop.")
    elif context.options.both_ways is None:
        if (mutual := edges.mutual()) and (lone := edges.unmatched()):
            raise context.doubt(
                None,
                f"{'-'.join(mutual)[:80]} is listed at both ends, but {'-'.join(lone)[:80]} is not, or not as often. "
                "Choose --directed, or --no-both-ways to make every mention an edge.",
            )
        if stated is None and context.options.directed is None:
            context.say(None, "each edge is listed at one end, and was read as undirected. --directed makes arcs.")
