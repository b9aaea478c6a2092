"""One pass over the edges of an undirected multigraph, in any order: O((n + m) alpha(n)) time, O(n) words.

After "A One Pass Streaming Algorithm for Finding Euler Tours" by Glazik, Schiemann and Srivastav, with
cycles cut from a buffer in batches. The output names each edge's successor, in no useful order.
Putting those records in order takes O(m) words, which the bound above does not cover.
"""

from collections.abc import Generator, Hashable, Iterable, Iterator
from itertools import cycle, islice
from typing import NamedTuple, cast

from euler_oracle.algorithms.existence import find_ends
from euler_oracle.model.errors import NotEulerian
from euler_oracle.model.graph import Graph
from euler_oracle.model.witness import Witness

Arc = tuple[int, Hashable, Hashable]  # an edge's id, which is its position in the stream, and its two ends


class Record(NamedTuple):
    id: int
    tail: Hashable
    head: Hashable
    successor: int


def successor_records(edges: Iterable[tuple[Hashable, Hashable]], trail: bool) -> Iterator[Record]:
    """An open trail is closed by one more edge, with id m. A refusal comes last, and voids the records before it."""
    tours, buffer, m = Tours(), list[Arc](), 0
    is_odd: dict[Hashable, bool] = {}
    for m, (u, v) in enumerate(edges, 1):
        is_odd[u] = not is_odd.get(u)
        is_odd[v] = not is_odd.get(v)
        buffer.append((m - 1, u, v))
        if len(buffer) >= 2 * len(is_odd):
            buffer = yield from strip_cycles(buffer, tours)
    odd = tuple(v for v in is_odd if is_odd[v])
    if len(odd) > 2 * trail:
        raise NotEulerian(Witness("odd-degree", odd))
    yield from strip_cycles(buffer + ([(m, odd[0], odd[1])] if odd else []), tours)
    yield from tours.finish()


def strip_cycles(buffer: list[Arc], tours: "Tours") -> Generator[Record, None, list[Arc]]:
    """Grow a path. Where it meets itself, absorb the cycle; at a dead end, keep the edge. What is kept is a forest."""
    exits: dict[Hashable, list[Arc]] = {}
    for edge, u, v in buffer:
        exits.setdefault(u, []).append((edge, u, v))
        exits.setdefault(v, []).append((edge, v, u))
    used, kept, path = set[int](), list[Arc](), list[Arc]()
    for root in exits:
        u, depth = root, {root: 0}
        while exits[u] or path:
            if not exits[u]:  # no unused edge leads here again
                kept.append(path.pop())
                u = kept[-1][1]
            elif (arc := exits[u].pop())[0] not in used:
                used.add(arc[0])
                path.append(arc)
                u = arc[2]
                if depth.setdefault(u, len(path)) < len(path):
                    closed, path[depth[u] :] = path[depth[u] :], []
                    for _, _, inner in closed[:-1]:
                        del depth[inner]
                    yield from tours.absorb(closed)
    return kept


class Tours:
    """One closed walk for each component so far. Each vertex withholds one record, so that it can still be changed."""

    def __init__(self) -> None:
        self._withheld: dict[Hashable, Record] = {}
        self._leader: dict[Hashable, Hashable] = {}
        self._size: dict[Hashable, int] = {}

    def absorb(self, arcs: list[Arc]) -> Iterator[Record]:
        """Exchanging the successors of two edges into one vertex joins their walks. Do so once with each."""
        joined = {self._find(v): v for _, _, v in arcs if v in self._withheld}
        for (edge, u, v), (successor, _, _) in zip(arcs, islice(cycle(arcs), 1, None), strict=False):
            if v not in self._withheld:
                self._withheld[v] = Record(edge, u, v, successor)
            elif joined[self._find(v)] == v:
                withheld = self._withheld[v]
                self._withheld[v] = Record(withheld.id, withheld.tail, withheld.head, successor)
                yield Record(edge, u, v, withheld.successor)
            else:
                yield Record(edge, u, v, successor)
        leaders = {self._find(v) for _, _, v in arcs}
        largest = max(leaders, key=lambda leader: self._size.get(leader, 1))
        self._size[largest] = sum(self._size.pop(leader, 1) for leader in leaders)
        self._leader.update(dict.fromkeys(leaders, largest))

    def finish(self) -> Iterable[Record]:
        leaders = [self._find(v) for v in self._withheld]
        if len(set(leaders)) > 1:
            raise NotEulerian(Witness("disconnected", tuple(v for v in self._withheld if self._find(v) == leaders[0])))
        return self._withheld.values()

    def _find(self, v: Hashable) -> Hashable:
        leader = self._leader
        while leader.setdefault(v, v) != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v


def decode(records: Iterable[Record], m: int) -> list[Hashable]:
    """The vertices in order, in O(m) words. The edge that closes an open trail is left out."""
    table = {record[0]: record for record in records}
    if not table:
        return []
    _, first, head, successor = table[table[m][3] if m in table else 0]
    walk = [first]
    for _ in range(m):
        walk.append(head)
        _, _, head, successor = table[successor]
    return walk


def streaming_tour(graph: Graph, start: int | None, trail: bool) -> Iterator[int]:
    """
    >>> list(streaming_tour(Graph.from_edges([(0, 1), (1, 2), (2, 0)]), 1, False))
    [1, 0, 2, 1]
    """
    first, last = find_ends(graph, start, trail)
    walk = cast(list[int], decode(successor_records(graph.edges(), trail), graph.m))
    if first != last:
        return iter(walk) if walk[0] == first else reversed(walk)
    turn = walk.index(first)
    return iter(walk[turn:] + walk[1 : turn + 1])
