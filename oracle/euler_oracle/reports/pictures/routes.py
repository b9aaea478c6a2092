"""The curve of each edge: parallel edges fan out, and loops take the widest gap around their vertex."""

import cmath
import math
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from euler_oracle.model.instance import Edge
from euler_oracle.reports.pictures.layout import place, unit

GAP = 29  # pixels between parallel edges, enough for a step's number
PETAL = math.radians(80)  # the angle that a loop needs
LOOP = 82  # how far the innermost loop reaches
SPOTS = (0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74)  # where along its edge a number may stand


class Route(NamedTuple):
    """A cubic Bézier curve."""

    tail: complex
    leaving: complex
    arriving: complex
    head: complex

    def at(self, t: float) -> complex:
        s = 1 - t
        return s**3 * self.tail + 3 * s * t * (s * self.leaving + t * self.arriving) + t**3 * self.head

    def trace(self, pieces: int = 24) -> list[complex]:
        return [self.at(piece / pieces) for piece in range(pieces + 1)]

    def beyond(self, t: float, pixels: float) -> complex:
        """The first point after t that is so far from it."""
        origin = self.at(t)
        later = (self.at(t + (1 - t) * piece / 200) for piece in range(200))
        return next((point for point in later if abs(point - origin) >= pixels), self.head)


def arrange(n: int, edges: Sequence[Edge], widest: float) -> tuple[list[complex], list[Route]]:
    """The vertices, none wider than `widest`, and a route for each edge from its first vertex to its second."""
    copies = Counter((min(edge), max(edge)) for edge in edges)
    points = place(n, copies)
    needs = [(widest + 70) / abs(p - q) for p, q in combinations(points, 2)]
    for (u, v), count in copies.items():
        if u != v:
            needs.append((widest + 70 + 1.8 * GAP * count) / abs(points[u] - points[v]))
    scale = max(needs, default=1)
    points = [point * scale for point in points]
    waiting = {(u, v): _fan(points[u], points[v], count) for (u, v), count in copies.items() if u != v}
    for v in (u for u, v in copies if u == v):
        taken = [route for ends, fan in waiting.items() if v in ends for route in fan]
        others = [route.leaving if route.tail == points[v] else route.arriving for route in taken]
        waiting[v, v] = _petals(points[v], others or [p for p in points if p != points[v]], copies[v, v], widest)
    routes = [waiting[min(edge), max(edge)].pop(0) for edge in edges]
    return points, [route if u <= v else Route(*route[::-1]) for route, (u, v) in zip(routes, edges, strict=True)]


def _fan(tail: complex, head: complex, count: int) -> list[Route]:
    along = head - tail
    bulges = (1j * unit(along) * GAP * (copy - (count - 1) / 2) * 4 / 3 for copy in range(count))
    return [Route(tail, tail + along / 4 + bulge, head - along / 4 + bulge, head) for bulge in bulges]


def _petals(centre: complex, others: Sequence[complex], count: int, widest: float) -> list[Route]:
    """Side by side as far as the gap allows, then one around the other."""
    angles = sorted(cmath.phase(other - centre) for other in others) or [math.pi / 2]
    first, last = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: gap[1] - gap[0])
    abreast = max(1, min(count, int((last - first) / PETAL)))
    half = min(PETAL, last - first) * 0.48
    routes = []
    for loop in range(count):
        ring, position = divmod(loop, abreast)
        angle = first + (last - first) * (position + 0.5) / abreast
        reach = (LOOP + widest / 3 + GAP * ring) * 4 / 3 / math.cos(half)
        routes.append(
            Route(centre, centre + cmath.rect(reach, angle - half), centre + cmath.rect(reach, angle + half), centre)
        )
    return routes


def spots(routes: Sequence[Route], vertices: Sequence[complex]) -> list[float]:
    """For each route, the place nearest to its middle that is clear of other edges, numbers and vertices."""
    traces, chosen, taken = [route.trace() for route in routes], [], list(vertices)
    for index, route in enumerate(routes):
        lines = [point for other, trace in enumerate(traces) if other != index for point in trace]
        room = {t: _room(route.at(t), taken, lines) for t in SPOTS}
        chosen.append(max(SPOTS, key=room.__getitem__))
        taken.append(route.at(chosen[-1]))
    return chosen


def _room(spot: complex, taken: Sequence[complex], lines: Sequence[complex]) -> float:
    """More room than a number needs is no better."""
    from_marks = min([GAP - 1, *(abs(spot - point) for point in taken)])
    return 2 * from_marks + min([GAP - 5, *(abs(spot - point) for point in lines)])
