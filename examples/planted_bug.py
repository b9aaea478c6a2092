"""The paper's algorithm, one vertex a step, with one planted bug. Run it, and the checker names the step."""

from collections import Counter
from itertools import pairwise

import euler_oracle as eo

Edges = Counter[tuple[int, int]]


def edges_of(walk: list[int]) -> Edges:
    return Counter((min(u, v), max(u, v)) for u, v in pairwise(walk))


def parity_forest(edges: Edges) -> Edges:
    """Take cycles away until none is left. What remains has the same odd vertices."""
    forest: Edges = Counter()
    for u, v in edges.elements():
        cycle = edges_of(path(forest, u, v))
        forest = forest - cycle if cycle or u == v else forest + Counter([(u, v)])
    return forest


def path(forest: Edges, u: int, v: int, previous: int = -1) -> list[int]:
    if u == v:
        return [v]
    onward = (a + b - u for a, b in forest if u in (a, b) and a + b - u != previous)
    return next(([u, *rest] for w in onward if (rest := path(forest, w, v, u))), [])


def tour(n: int, edges: list[tuple[int, int]], skeleton: list[int], checker: eo.InvariantChecker) -> None:
    checker.skeleton(skeleton)
    rest = Counter(edges) - edges_of(skeleton)
    forest: Edges = Counter()
    for i, root in enumerate(dict.fromkeys(skeleton), 1):
        # The bug: N_i must hold the edges whose *earlier* end is the root, in the skeleton's order.
        # This takes the end with the smaller number, which is right only if the two orders agree.
        new = Counter({edge: copies for edge, copies in rest.items() if min(edge) == root})
        batch = forest + new
        forest = parity_forest(batch)
        checker.circuit(eo.tour(eo.Graph.from_edges((batch - forest).elements(), n), start=root))
        checker.forest(i, forest)
    checker.finish()


if __name__ == "__main__":
    EDGES = [(0, 1), (0, 2), (1, 2), (1, 2), (1, 2)]
    try:
        tour(3, EDGES, [0, 2, 1, 0], eo.InvariantChecker(eo.Graph.from_edges(EDGES)))
    except eo.InvariantViolation as violation:
        raise SystemExit(violation) from None
