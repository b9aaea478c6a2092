"""One test graph and its answer."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from euler_generators.randomness import Ints

Answer = Literal["tour", "trail", "none"]
Edge = tuple[int, int]


@dataclass(frozen=True, eq=False, repr=False)
class Case:
    """An ordered edge list on the vertices 0..n-1.

    `answer` is `tour` if a closed walk uses every edge (also when there are no edges), `trail` if
    only an open one does, and `none` otherwise. Isolated vertices do not count against either.
    """

    id: str
    n: int
    edge_array: Ints  # shape (m, 2)
    directed: bool
    answer: Answer

    @property
    def m(self) -> int:
        return len(self.edge_array)

    @cached_property
    def edges(self) -> list[Edge]:
        return list(zip(*self.edge_array.T.tolist(), strict=True))

    def adjacency(self) -> list[list[int]]:
        """Fresh adjacency lists in the order of the edges. A loop is listed once."""
        lists: list[list[int]] = [[] for _ in range(self.n)]
        for u, v in self.edges:
            lists[u].append(v)
            if u != v and not self.directed:
                lists[v].append(u)
        return lists

    def to_networkx(self) -> Any:
        """A fresh `MultiGraph` or `MultiDiGraph`."""
        import networkx as nx

        graph = nx.MultiDiGraph() if self.directed else nx.MultiGraph()
        graph.add_nodes_from(range(self.n))
        graph.add_edges_from(self.edges)
        return graph

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Case) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[int, bool, bytes]:
        return self.n, self.directed, self.edge_array.tobytes()

    def __repr__(self) -> str:
        edges = f"edges={self.edges}" if self.m <= 50 else f"m={self.m}, id={self.id!r}"
        return f"Case(n={self.n}, {edges}, directed={self.directed}, answer={self.answer!r})"


def small_case(n: int, edges: Sequence[Edge], directed: bool, answer: Answer | None = None) -> Case:
    """A case whose id spells out its edges. Without `answer`, Euler's theorem supplies it."""
    array = np.array(edges, dtype=np.int64).reshape(-1, 2)
    return Case(spelled_id(n, edges, directed), n, array, directed, answer or classify(edges, directed))


def spelled_id(n: int, edges: Sequence[Edge], directed: bool) -> str:
    spelled = ".".join(f"{u}-{v}" for u, v in edges) or "empty"
    return f"{'directed/' if directed else ''}exhaustive/n{n}/{spelled}"


def classify(edges: Sequence[Edge], directed: bool) -> Answer:
    """For the small graphs that are listed or drawn, and so have no construction to tell their answer."""
    pieces: list[set[int]] = []
    surplus: dict[int, int] = {}
    for u, v in edges:
        touching = [piece for piece in pieces if u in piece or v in piece]
        pieces = [piece for piece in pieces if piece not in touching] + [{u, v}.union(*touching)]
        surplus[u] = surplus.get(u, 0) + 1
        surplus[v] = surplus.get(v, 0) - 1
    loose_ends = sum(abs(s) if directed else s % 2 for s in surplus.values())
    if len(pieces) > 1 or loose_ends > 2:
        return "none"
    return "trail" if loose_ends else "tour"
