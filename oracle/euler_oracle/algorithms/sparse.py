"""The small graphs that the skeleton algorithm holds in memory, and their subtraction from the input."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator

from euler_oracle.model.arrays import Adjacency

END = -1

VirtualEdge = tuple[int, int, int]  # its ends, and the odd number of parallel copies that it stands for


class SparseGraph:
    """A multigraph of virtual edges.

    Edge e has the slots 2e and 2e + 1, one at each end, and the slots of a vertex form a linked
    list. Flat arrays hold an edge in 32 bytes, a fraction of what lists of tuples would take.
    """

    def __init__(self, n: int, edges: Iterable[VirtualEdge] = ()) -> None:
        self._n = n
        self.clear()
        self.extend(edges)

    def clear(self) -> None:
        self._first = [END] * self._n
        self._next = array("i")
        self._head: list[int] = []
        self._copies: list[int] = []  # 0 once the edge is taken or walked
        self.odd = [0] * self._n  # the parity of each degree, counting taken and walked edges too

    def __len__(self) -> int:
        return self._n

    def __getitem__(self, u: int) -> Iterator[int]:
        """The far end of each slot of u, taken or not. A loop appears twice."""
        slot, following, head = self._first[u], self._next, self._head
        while slot != END:
            yield head[slot]
            slot = following[slot]

    def extend(self, edges: Iterable[VirtualEdge]) -> None:
        first, following, head, weights, odd = self._first, self._next, self._head, self._copies, self.odd
        for u, v, copies in edges:
            following.append(first[u])
            first[u] = len(head)
            head.append(v)
            following.append(first[v])
            first[v] = len(head)
            head.append(u)
            weights.append(copies)
            odd[u] ^= 1
            odd[v] ^= 1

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
        way_back: list[int] = []  # for each edge, the vertex that it was left from and its copies
        u = root
        while True:
            slot = first[u]
            while slot != END and not unused[slot >> 1]:
                slot = following[slot]
            if slot != END:
                first[u] = following[slot]
                way_back.append(u)
                way_back.append(unused[slot >> 1])
                unused[slot >> 1] = 0
                u = head[slot]
                continue
            first[u] = END
            if not way_back:
                return
            copies, v = way_back.pop(), way_back.pop()
            yield v
            while copies > 1:  # a virtual edge is expanded only here, back and forth
                yield u
                yield v
                copies -= 2
            u = v


class Difference:
    """G - H, for the read-only input G and a loopless sparse subgraph H. Nothing of G is stored."""

    def __init__(self, whole: Adjacency, removed: SparseGraph) -> None:
        self._whole, self._removed = whole, removed

    def __len__(self) -> int:
        return len(self._whole)

    def __getitem__(self, u: int) -> dict[int, int]:
        """The neighbours of u, each with the number of copies that H leaves of their edge."""
        multiplicity = Counter(self._whole[u])
        for v in self._removed[u]:
            if multiplicity[v] > 1:
                multiplicity[v] -= 1
            else:
                multiplicity.pop(v)
        return multiplicity
