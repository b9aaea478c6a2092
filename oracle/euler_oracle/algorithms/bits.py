"""Undirected multigraphs in O(n + m) time and O(n + m) bits: 8 bits an edge and 8 a vertex.

This meets the bounds of "Space-Efficient Euler Partition and Bipartite Edge Coloring" by Hagerup, Kammer
and Laudahn. The input is flat adjacency arrays with cross pointers: each entry, or slot, knows its mate, the
slot of the same edge at the other end. Where a graph lacks them, building them takes 2m words.

It is the directed algorithm, with each edge taking its direction when it is first walked backwards.
"""

from collections.abc import Iterator
from itertools import chain, groupby
from operator import countOf

from euler_oracle.algorithms.existence import ends_by_degrees, refusal, surpluses
from euler_oracle.model.arrays import FlatRows, Ints, find_mates
from euler_oracle.model.graph import Graph

FREE, BACK, LAST, DONE = range(4)  # a slot is: unwalked; to be left by; to be left by last; finished


def bits_tour(graph: Graph, start: int | None, trail: bool) -> Iterator[int]:
    """
    >>> list(bits_tour(Graph.from_edges([(0, 1), (1, 1)]), None, True))
    [0, 1, 1]
    """
    first, last = ends_by_degrees(graph, surpluses(graph), start, trail)
    rows, mates = _slots(graph)
    _rehearse(graph, Walker(rows, mates), last)
    return chain([first], Walker(rows, mates).walk(last))


def _rehearse(graph: Graph, walker: "Walker", root: int) -> None:
    """A search would take a word a vertex. Walking once without output takes only bits."""
    if sum(1 for _ in walker.walk(root)) < graph.m:
        raise refusal(graph, "disconnected", filter(walker.cursor, range(graph.n)))


def euler_partition(graph: Graph) -> Iterator[Iterator[int]]:
    """The fewest trails that use every edge once. Each must be read before the next is asked for.

    >>> [list(trail) for trail in euler_partition(Graph.from_edges([(0, 1), (0, 2), (0, 3), (4, 4)]))]
    [[1, 0, 2], [3, 0], [4, 4]]
    """
    walker = Walker(*_slots(graph))
    for v, row in enumerate(graph.adjacency):
        if (len(row) - countOf(row, v)) % 2:
            walker.join_to_hub(v)
    pieces = groupby(walker.walk(walker.hub), key=lambda v: v == walker.hub)
    yield from (piece for is_hub, piece in pieces if not is_hub)
    for v, row in enumerate(graph.adjacency):
        if len(row) and not walker.cursor(v):
            yield chain([v], walker.walk(v))


def _slots(graph: Graph) -> tuple[FlatRows, Ints]:
    rows = FlatRows.of(graph.adjacency)
    return rows, find_mates(rows) if graph.mates is None else graph.mates


class Walker:
    """Every vertex has one spare slot after its own, for an edge to an imagined hub, which is vertex n."""

    def __init__(self, rows: FlatRows, mates: Ints) -> None:
        self._offsets, self._heads, self._mates = rows.offsets.data, rows.neighbours.data, mates.data
        self.hub = len(rows)
        size = (self._ring(self.hub).stop + 3) // 4
        self._states, self._cursors = bytearray(size), bytearray(size)  # each has two bits a slot
        self._mark_hub_edges(range(self.hub), DONE)

    def join_to_hub(self, v: int) -> None:
        self._mark_hub_edges(range(v, v + 1), FREE)

    def walk(self, root: int) -> Iterator[int]:
        """The vertex after each step, on a walk that ends at the root and uses up its component."""
        u = root
        while True:
            ring = self._ring(u)
            # The cursor goes round the ring three times, looking for FREE, then BACK, then LAST.
            for cursor in range(self.cursor(u), 3 * len(ring)):
                sweep, position = divmod(cursor, len(ring))
                if self._state(ring[position]) == sweep:
                    break
            else:
                return
            self._set_cursor(ring, cursor + 1)
            self._mark(ring[position], DONE)
            u, mate = self._across(u, ring, position)
            if sweep == FREE:
                self._mark(mate, BACK if self.cursor(u) else LAST)
            else:
                yield u

    def cursor(self, v: int) -> int:
        return _read(self._cursors, *_cursor_field(self._ring(v)))

    def _set_cursor(self, ring: range, value: int) -> None:
        _write(self._cursors, *_cursor_field(ring), value)

    def _ring(self, v: int) -> range:
        first = self._offsets[v] + v
        return range(first, first + self.hub if v == self.hub else self._offsets[v + 1] + v + 1)

    def _across(self, u: int, ring: range, position: int) -> tuple[int, int]:
        if u == self.hub:
            return position, self._ring(position)[-1]
        if position == len(ring) - 1:
            return self.hub, self._ring(self.hub)[u]
        entry = self._offsets[u] + position
        return self._heads[entry], self._mates[entry] + self._heads[entry]

    def _mark_hub_edges(self, vertices: range, state: int) -> None:
        for v in vertices:
            self._mark(self._ring(v)[-1], state)
            self._mark(self._ring(self.hub)[v], state)

    def _state(self, slot: int) -> int:
        return self._states[slot >> 2] >> 2 * (slot & 3) & 3

    def _mark(self, slot: int, state: int) -> None:
        self._states[slot >> 2] ^= (self._state(slot) ^ state) << 2 * (slot & 3)


def _cursor_field(ring: range) -> tuple[int, int]:
    """Its first bit and its width. A count up to 3d fits in the 2d bits of d slots."""
    return 2 * ring.start, (3 * len(ring)).bit_length()


def _read(bits: bytearray, at: int, width: int) -> int:
    return int.from_bytes(bits[at >> 3 : (at + width + 7) >> 3], "little") >> (at & 7) & ((1 << width) - 1)


def _write(bits: bytearray, at: int, width: int, value: int) -> None:
    first, stop = at >> 3, (at + width + 7) >> 3
    word = int.from_bytes(bits[first:stop], "little") & ~(((1 << width) - 1) << (at & 7))
    bits[first:stop] = (word | value << (at & 7)).to_bytes(stop - first, "little")
