"""One question for a subject."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from euler_oracle.arrays import Ints
from euler_oracle.graph import Graph

Edge = tuple[int, int]

_FLAT_FROM = 500  # edges; below this, NumPy costs more than it saves


@dataclass(frozen=True)
class Instance:
    """An ordered edge list, and the vertex to start from if the subject takes one."""

    n: int
    edges: Sequence[Edge]
    directed: bool
    start: int | None = None
    end: int | None = None  # only a judge's problem fixes this

    @property
    def m(self) -> int:
        return len(self.edges)

    @property
    def size(self) -> int:
        return self.n + self.m

    def has_isolated(self) -> bool:
        return len(set(chain.from_iterable(self.edges))) < self.n

    def has_loops(self) -> bool:
        return any(u == v for u, v in self.edges)

    def has_parallel(self) -> bool:
        return len({(u, v) if self.directed or u <= v else (v, u) for u, v in self.edges}) < self.m

    def edge_array(self) -> Ints:
        import numpy as np

        return np.fromiter(chain.from_iterable(self.edges), np.int32, 2 * self.m).reshape(-1, 2)

    def to_graph(self) -> Graph:
        return Graph.from_edges(self.edges if self.m < _FLAT_FROM else self.edge_array(), self.n, self.directed)
