"""Judge whether a valid walk is the first in dictionary order, from that walk alone and in linear time.

The edges that are left after k steps are those that the walk goes on to use. So a smaller walk can branch off
there, from vertex u, just by an edge that this walk uses later:

- One by which it leaves u and later returns. The closed stretches at u can be walked in any order.
- Without direction, one by which it returns to u. That stretch can be walked backwards.
- The one by which it leaves u for good, if what it walks until then meets what it walks afterwards.
"""

from collections.abc import Sequence


def first_smaller_step(walk: Sequence[int], directed: bool) -> tuple[int, int] | None:
    """Vertices are given by their rank. Returns the step, from 1, and the least vertex that it could have gone to."""
    last = {v: position for position, v in enumerate(walk)}
    meets = _latest_that_recur(walk, last)
    least: dict[int, int] = {}  # by vertex, among its later edges of the first two kinds
    found = None
    for position in reversed(range(len(walk))):
        u = walk[position]
        if position < last[u]:
            options = [least.get(u, walk[position + 1]), walk[position + 1]]
            least[u] = min(options)
            if position <= meets[u]:
                options.append(walk[last[u] + 1])
            if min(options) < walk[position + 1]:
                found = position + 1, min(options)
        if position and not directed:
            least[u] = min(least.get(u, walk[position - 1]), walk[position - 1])
    return found


def _latest_that_recur(walk: Sequence[int], last: dict[int, int]) -> dict[int, int]:
    """For each vertex, the latest position before its last visit whose own vertex comes again after that; or -1."""
    latest: dict[int, int] = {}
    recurring: list[int] = []
    for position, v in enumerate(walk):
        while recurring and last[walk[recurring[-1]]] <= position:
            recurring.pop()
        latest[v] = recurring[-1] if recurring else -1
        recurring.append(position)
    return latest
