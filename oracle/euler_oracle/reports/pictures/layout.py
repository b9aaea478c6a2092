"""Where the vertices of a small graph go."""

import cmath
import math
import random
from collections.abc import Iterable, Sequence
from itertools import combinations, product

from euler_oracle.model.instance import Edge

STARTS, ROUNDS = 5, 60
CLEARANCE = 0.22  # between a vertex and an edge that passes it, where an edge is about 1 long


def place(n: int, edges: Iterable[Edge]) -> list[complex]:
    """The tidiest of a few attempts, turned to lie flat. Neighbours are about 1 apart."""
    if n < 2:
        return [0j] * n
    links = sorted({(min(edge), max(edge)) for edge in edges if edge[0] != edge[1]})
    wanted, chance = _distances(n, links), random.Random(0)
    circle = [cmath.rect(0.5 / math.sin(math.pi / n), math.tau * v / n) for v in range(n)]
    starts = [circle, *(sorted(circle, key=lambda _: chance.random()) for _ in range(STARTS))]
    attempts = [*(_relaxed(start, wanted) for start in starts), circle]
    return _turned(min(attempts, key=lambda points: _clutter(points, links)), links)


def _distances(n: int, links: Sequence[Edge]) -> list[list[float]]:
    """Long distances are shortened, so that a long path curls up. Components lie a little beyond the farthest."""
    hops = [[0 if u == v else math.inf for v in range(n)] for u in range(n)]
    for u, v in links:
        hops[u][v] = hops[v][u] = 1
    for via, u, v in product(range(n), repeat=3):
        hops[u][v] = min(hops[u][v], hops[u][via] + hops[via][v])
    apart = max(filter(math.isfinite, (count for row in hops for count in row))) + 0.8
    return [[min(count, apart) ** 0.8 for count in row] for row in hops]


def _relaxed(start: Sequence[complex], wanted: list[list[float]]) -> list[complex]:
    """Stress majorisation: each vertex moves to the weighted mean of where the others would like it."""
    points = list(start)
    for _, v in product(range(ROUNDS), range(len(points))):
        others = [(point, length) for point, length in zip(points, wanted[v], strict=True) if length]
        pull = sum((point + length * unit(points[v] - point)) / length**2 for point, length in others)
        points[v] = pull / sum(length**-2 for _, length in others)
    return points


def _clutter(points: Sequence[complex], links: Sequence[Edge]) -> tuple[int, int]:
    """Edges that graze a vertex, which mislead; then crossings, which only distract."""

    def grazes(u: int, v: int, w: int) -> bool:
        along = (points[w] - points[u]) / (points[v] - points[u])
        return 0 < along.real < 1 and abs(along.imag * (points[v] - points[u])) < CLEARANCE

    def separates(line: Edge, ends: Edge) -> bool:
        origin, direction = points[line[0]], points[line[1]] - points[line[0]]
        return math.prod(((points[w] - origin) / direction).imag for w in ends) < 0

    if any(abs(p - q) < CLEARANCE for p, q in combinations(points, 2)):
        return len(points) * len(links) + 1, 0
    grazed = sum(grazes(u, v, w) for u, v in links for w in range(len(points)) if w not in (u, v))
    pairs = ((a, b) for a, b in combinations(links, 2) if not set(a) & set(b))
    return grazed, sum(separates(a, b) and separates(b, a) for a, b in pairs)


def _turned(points: Sequence[complex], links: Sequence[Edge]) -> list[complex]:
    """As low as it can be with two vertices level, and with vertex 0 towards the top left."""
    turns = [
        [p / unit(points[v] - points[u]) for p in points] for u, v in [*links, *combinations(range(len(points)), 2)]
    ]
    flat = min(turns, key=lambda turn: round(max(p.imag for p in turn) - min(p.imag for p in turn), 1))
    offset = flat[0] - sum(flat) / len(flat)
    return [complex(-p.real if offset.real > 0 else p.real, -p.imag if offset.imag > 0 else p.imag) for p in flat]


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1
