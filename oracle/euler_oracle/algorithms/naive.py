"""The paper's first version, one vertex a step, so that there is a forest F_i for every i.

Undirected multigraphs, O(n^2 + m) time. It holds every copy of an edge of N_i, which on a multigraph
is more than O(n) words. It is here to be read, and to be compared with.
"""

from collections.abc import Iterator, Sequence

from euler_oracle.algorithms.existence import find_ends
from euler_oracle.algorithms.skeleton import Batch, find_skeleton, interleave, main_phase
from euler_oracle.algorithms.sparse import Difference, SparseGraph
from euler_oracle.model.graph import Graph


def naive_tour(graph: Graph, start: int | None, trail: bool) -> Iterator[int]:
    skeleton = find_skeleton(graph.adjacency, *find_ends(graph, start, trail))
    return interleave(skeleton, graph.n, main_phase(graph.adjacency, skeleton, single_vertices))


def single_vertices(rest: Difference, order: Sequence[int]) -> Iterator[Batch]:
    """N_1, N_2, ..., each as a batch of its own."""
    finished: set[int] = set()
    for u in order:
        edges = ((u, v, 1) for v, copies in rest[u].items() if v not in finished for _ in range(copies))
        yield Batch([u], SparseGraph(len(rest), edges))
        finished.add(u)
