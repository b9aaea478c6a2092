"""The paper's algorithm, one vertex a step, with one planted bug.

euler-oracle check examples/planted_bug.py:tour --invariants
"""

from collections import Counter
from itertools import pairwise

import euler_oracle as eo

Edges = Counter[tuple[int, int]]


def tour(n: int, edges: list[tuple[int, int]], trace: eo.InvariantChecker) -> list[int]:
    graph = Counter((min(edge), max(edge)) for edge in edges)
    tree = spanning_forest(n, graph)
    skeleton = walk(n, tree + parity_forest(n, graph - tree), start=None)  # it refuses a graph without a tour
    trace.skeleton(skeleton)
    rest, order = graph - edges_of(skeleton), list(dict.fromkeys(skeleton))
    forest: Edges = Counter()
    circuits = {}
    for i, root in enumerate(order, 1):
        # The bug: N_i has the edges whose end that is earlier in S is the root, not the end with the smaller number.
        new = Counter({edge: copies for edge, copies in rest.items() if min(edge) == root})
        batch = forest + new
        forest = parity_forest(n, batch)
        circuits[root] = walk(n, batch - forest, start=root)
        trace.circuit(circuits[root])
        trace.forest(i, forest)
    return [w for v in skeleton for w in circuits.pop(v, None) or [v]]


def walk(n: int, edges: Edges, start: int | None) -> list[int]:
    return list(eo.tour(eo.Graph.from_edges(edges.elements(), n), "hierholzer", start))


def edges_of(vertices: list[int]) -> Edges:
    return Counter((min(u, v), max(u, v)) for u, v in pairwise(vertices))


def spanning_forest(n: int, edges: Edges) -> Edges:
    """With a loop at each vertex that has no other edge, so that a lone bouquet is not overlooked."""
    forest: Edges = Counter()
    piece = list(range(n))
    for u, v in edges:
        if (joined := piece[v]) != piece[u]:
            piece = [piece[u] if each == joined else each for each in piece]
            forest[u, v] = 1
    return forest + Counter((u, v) for u, v in edges if u == v and piece.count(piece[u]) == 1)


def parity_forest(n: int, edges: Edges) -> Edges:
    """The Forest Lemma: strip the leaves off a spanning forest, and keep the edge of each that is odd."""
    odd = Counter(end for edge in edges.elements() for end in edge)
    left = [(u, v) for u, v in spanning_forest(n, edges) if u != v]
    forest: Edges = Counter()
    while left:
        degrees = Counter(end for edge in left for end in edge)
        edge = next(edge for edge in left if 1 in (degrees[edge[0]], degrees[edge[1]]))
        leaf, parent = sorted(edge, key=degrees.__getitem__)
        left.remove(edge)
        if odd[leaf] % 2:
            odd[parent] += 1
            forest[edge] = 1
    return forest
