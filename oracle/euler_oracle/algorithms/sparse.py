"""The small graphs that the skeleton algorithm holds in memory, and their subtraction from the input."""

from array import array
from collections.abc import Iterable, Iterator

from euler_oracle.arrays import Adjacency

END = -1


class SparseGraph:
    """A multigraph of virtual edges, each of which stands for an odd number of parallel copies.

    Edge e has the slots 2e and 2e + 1, one at each end, and the slots of a vertex form a linked
    list. Flat arrays hold an edge in 24 bytes, a tenth of what lists of tuples would take.
    """

    def __init__(self, n: int, edges: Iterable[tuple[int, int]] = ()) -> None:
        self._first = array("i", [END]) * n
        self._next = array("i")
        self._head = array("i")
        self._copies = array("q")  # 0 once the edge is taken or walked
        for u, v in edges:
            self.add(u, v, 1)

    def __len__(self) -> int:
        return len(self._first)

    def __getitem__(self, u: int) -> Iterator[int]:
        """The far end of each slot of u, taken or not. A loop appears twice."""
        slot, following, head = self._first[u], self._next, self._head
        while slot != END:
            yield head[slot]
            slot = following[slot]

    def add(self, u: int, v: int, copies: int) -> None:
        first, following, head = self._first, self._next, self._head
        slot = len(head)
        head.append(v)
        following.append(first[u])
        first[u] = slot
        head.append(u)
        following.append(first[v])
        first[v] = slot + 1
        self._copies.append(copies)

    def take(self, u: int, v: int) -> int:
        """Remove a virtual edge from u to v, in time O(degree of u), and return its number of copies."""
        slot = self._first[u]
        while self._head[slot] != v:
            slot = self._next[slot]
        copies, self._copies[slot // 2] = self._copies[slot // 2], 0
        return copies

    def consume(self, root: int) -> Iterator[int]:
        """Hierholzer's algorithm: use up the component of `root`, yielding the vertex after each step.

        Steps come as the search backs up. So an even component gives a circuit from `root`, and one
        with two odd vertices gives the walk from the other odd vertex to `root`.
        """
        first, following, head, unused = self._first, self._next, self._head, self._copies
        way_back, weights = array("i"), array("q")
        u = root
        while True:
            slot = first[u]
            while slot != END and not unused[slot >> 1]:
                slot = following[slot]
            first[u] = slot
            if slot != END:
                way_back.append(u)
                weights.append(unused[slot >> 1])
                unused[slot >> 1] = 0
                u = head[slot]
            elif way_back:
                v, copies = way_back.pop(), weights.pop()
                yield v
                while copies > 1:  # a virtual edge is expanded only here, back and forth
                    yield u
                    yield v
                    copies -= 2
                u = v
            else:
                return


class Difference:
    """G - H, for the read-only input G and a loopless sparse subgraph H. Nothing of G is stored."""

    def __init__(self, whole: Adjacency, removed: SparseGraph) -> None:
        self._whole, self._removed = whole, removed

    def __len__(self) -> int:
        return len(self._whole)

    def __getitem__(self, u: int) -> Iterator[int]:
        """The array of u in G, less one copy for each edge of H."""
        to_skip: dict[int, int] = {}
        for v in self._removed[u]:
            to_skip[v] = to_skip.get(v, 0) + 1
        for v in self._whole[u]:
            if to_skip.get(v):
                to_skip[v] -= 1
            else:
                yield v
