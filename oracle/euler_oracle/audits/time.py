"""Is the time linear? Double the size of graphs that provoke rescans, and watch the CPU time."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from euler_generators.family import FAMILIES
from euler_oracle.audits.workloads import CannotMeasure, OutOfScope, measure, workload
from euler_oracle.conformance.lanes import in_lanes
from euler_oracle.conformance.results import Claim, Curve
from euler_oracle.conformance.runner import Progress
from euler_oracle.conformance.session import Session
from euler_oracle.model.instance import Instance
from euler_oracle.subjects.isolation.meters import clock, count_reads

# Family -> edges a vertex.
WORKLOADS = {
    "doubled-star": 2,
    "hub": 1.5,
    "bouquet": math.inf,
    "even-bundles": math.inf,
    "cycle": 1,
    "doubled-path": 2,
    "nested-splices": 1.5,
    "torus": 2,
    "complete": 1,
}

LINEAR, SUPERLINEAR, CLEAR = 1.3, 1.5, 1.75  # exponents: holds below, fails from, no need to look further from
FIRST, USUAL, LARGEST = 250, 256_000, 1_024_000  # edges
ENOUGH, TOO_LONG = 0.3, 2.5  # seconds for one call
NOTICEABLE = 0.15  # seconds; a shorter call proves nothing slow


@dataclass
class Growth:
    family: str
    points: list[tuple[int, float]] = field(default_factory=list)  # n + m and seconds
    reads: list[tuple[int, float]] = field(default_factory=list)
    trouble: str | None = None
    # The garbage collector of a program cannot be switched off, and its bursts look like growth for a while.
    may_collect: bool = False

    @property
    def exponent(self) -> float:
        return exponent(self.points[-3:])

    @property
    def status(self) -> str:
        if exponent(self.reads) >= CLEAR:
            return "fails"
        if self.trouble is not None:
            return "unknown"
        if self.points[-1][1] < NOTICEABLE or self.exponent < LINEAR:
            return "holds"
        return "fails" if self.exponent >= SUPERLINEAR and (self.is_sustained or not self.may_collect) else "unknown"

    @property
    def is_sustained(self) -> bool:
        steps = map(list, pairwise(self.points[-3:]))
        return self.points[-1][1] >= TOO_LONG / 2 and all(exponent(step) >= SUPERLINEAR for step in steps)

    def __str__(self) -> str:
        parts = [self.trouble] if self.trouble else []
        if len(self.points) > 1:
            parts.append(f"exponent {self.exponent:.2f}, {self.points[-1][1]:.2f} s at n + m = {self.points[-1][0]:,}")
        if self.reads:
            size, reads = self.reads[-1]
            parts.append(f"array reads: exponent {exponent(self.reads):.2f}, {reads / size:.1f} (n + m)")
        return f"{self.family}: {'; '.join(parts)}"


def exponent(points: list[tuple[int, float]]) -> float:
    if len(points) < 2 or min(points[0][1], points[-1][1]) <= 0:
        return 0.0
    return math.log(points[-1][1] / points[0][1]) / math.log(points[-1][0] / points[0][0])


def audit_time(session: Session, progress: Progress) -> Claim:
    if session.subject.has_quadratic_input:
        return Claim("unknown", "Just reading a matrix takes n^2 steps, so linear time is not defined for it.")
    families, growths = list(WORKLOADS), dict[int, Growth | None]()
    with in_lanes(lambda f: [_observe(session, f)], families, session.settings.lanes, session.subject.close) as done:
        for position, growth in done:
            growths[position] = growth
            progress("Measuring time", len(growths), len(families))
    return conclude([growth for _, growth in sorted(growths.items()) if growth])


def conclude(growths: list[Growth]) -> Claim:
    if not growths:
        return Claim("unknown", "Every family that it would be timed on is out of scope.")
    severity = {"holds": 0, "unknown": 1, "fails": 2}
    worst = max(growths, key=lambda g: (severity[g.status], g.exponent))
    largest = max(worst.exponent, exponent(worst.reads) if worst.status == "fails" else 0)
    also = ", ".join(g.family for g in growths if g.status == "fails" and g is not worst)
    summary = {
        "holds": f"Linear on {len(growths)} families; the worst is {worst.family}, with exponent {largest:.2f}.",
        "fails": f"Grows with exponent {largest:.2f} on {worst.family}."
        + (f" Not linear on {also} either." if also else ""),
        "unknown": f"Cannot tell on {worst.family}: {worst.trouble or f'exponent {largest:.2f} is inconclusive'}.",
    }[worst.status]
    curves = [Curve(g.family, "n + m", "CPU seconds", g.points) for g in growths if g.points]
    return Claim(worst.status, summary, list(map(str, growths)), curves, {"exponent": largest, "family": worst.family})


def _observe(session: Session, family: str) -> Growth | None:
    """None if the family is out of scope."""

    def graph(m: int) -> Instance:
        return workload(session, family, *FAMILIES[family].near(m, WORKLOADS[family]))

    try:
        warm_up = graph(2 * FIRST)
    except OutOfScope:
        return None
    graphs: list[Instance] = []
    m = FIRST
    is_inside = session.subject.is_measured_inside
    growth = Growth(family, may_collect=not is_inside)
    try:
        measure(session, clock, warm_up)  # imports, compilation and the like happen here
        start_up = 0.0 if is_inside else min(measure(session, clock, graph(FIRST)).seconds for _ in range(2))

        def seconds(instance: Instance) -> float:
            return max(measure(session, clock, instance).seconds - 0.8 * start_up, 1e-6)

        if session.subject.counts_reads:
            growth.reads = [(g.size, measure(session, count_reads, g).reads) for g in (graph(FIRST), graph(4 * FIRST))]
        while True:
            graphs = [*graphs[-2:], graph(m)]
            growth.points.append((graphs[-1].size, seconds(graphs[-1])))
            if _is_long_enough(growth, m) and growth.status != "holds":
                # Noise only ever adds time, so measure again and keep the least.
                growth.points[-3:] = [
                    (size, min(before, seconds(g)))
                    for g, (size, before) in zip(graphs, growth.points[-3:], strict=True)
                ]
            if _is_settled(growth, m):
                return growth
            m *= 2
    except CannotMeasure as error:
        # A judge's protocol has limits of its own. What was measured below them stands.
        if not (isinstance(error, OutOfScope) and m > 32 * FIRST):
            growth.trouble = str(error)
    return growth


def _is_long_enough(growth: Growth, m: int) -> bool:
    return len(growth.points) >= 3 and (growth.points[-1][1] >= ENOUGH or m >= USUAL)


def _is_settled(growth: Growth, m: int) -> bool:
    """A slow linear part can hide a quadratic one, so any upward bend earns another doubling."""
    if not _is_long_enough(growth, m):
        return False
    seconds = growth.points[-1][1]
    bends = seconds >= NOTICEABLE and max(growth.exponent, exponent(growth.points[-2:]) - 0.1) > 1.2
    is_clear = growth.exponent >= CLEAR and growth.status == "fails"
    return not bends or is_clear or seconds >= TOO_LONG or m >= LARGEST
