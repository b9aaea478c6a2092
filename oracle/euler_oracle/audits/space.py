"""Is the working memory O(n) words? Grow m at fixed n, and grow n, and watch the peak.

Sizes rise fourfold, and the verdict rests on the last step, where a fixed buffer has stopped filling.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from euler_oracle.audits.workloads import CannotMeasure, OutOfScope, measure, workload
from euler_oracle.conformance.lanes import in_lanes
from euler_oracle.conformance.results import Claim, Curve
from euler_oracle.conformance.runner import Progress
from euler_oracle.conformance.session import Session
from euler_oracle.subjects.isolation.meters import CAN_WEIGH, Measurement, weigh

# Bytes by which each meter wobbles from call to call. A later meter is consulted only for what earlier ones miss.
NOISE = {"python": 4_000, "malloc": 8_000, "pages": 96_000, "high-water": 1_000_000}
PYTHON_PAGES = 4_000_000  # under Python, pages come and go as its heap fragments
HALF_A_BIT = 1 / 16  # bytes an edge
WORD = 3  # bytes an edge from which memory counts as words: one byte at each end of an edge is still bits
PATIENCE, BRIEF = 16.0, 2.5  # seconds that one call may be expected to take: for a needed size, for an extra one


@dataclass(frozen=True)
class Experiment:
    title: str
    family: str
    sizes: Sequence[tuple[int, int]]  # n and m
    needed: int  # how many of the sizes it takes to say "holds"
    # O(n) words may still grow by this factor in a step: batches overshoot, tables double, or n itself grows.
    harmless: float


BUNDLES = Experiment("heavy bundles, n = 6", "mixed-bundles", [(6, 1100 * 4**k) for k in range(7)], 5, 1)
DISTINCT = Experiment("distinct edges, n = 513", "circulant", [(513, 513 * 4**k) for k in range(1, 5)], 4, 2)
VERTICES = Experiment("growing n, m = 2n", "torus", [(n, 2 * n) for n in (250, 1000, 4000, 16_000)], 3, 10)


@dataclass
class Series:
    experiment: Experiment
    results: list[Measurement] = field(default_factory=list)
    trouble: str | None = None
    in_scope: bool = True

    @property
    def sizes(self) -> list[int]:
        return [n if self.experiment is VERTICES else m for n, m in self.experiment.sizes[: len(self.results)]]

    def peaks(self, meter: str) -> list[int]:
        return [result.peaks[meter] for result in self.results]

    def slope(self, meter: str) -> float:
        peaks, sizes = self.peaks(meter), self.sizes
        return max(0, peaks[-1] - peaks[-2]) / (sizes[-1] - sizes[-2]) if len(sizes) > 1 else 0

    def growing(self, harmless: float | None = None) -> list[str]:
        """The meters by which the last step adds half a bit an edge or more, beyond noise."""

        def grows(meter: str) -> bool:
            before, after = self.peaks(meter)[-2:]
            # The coarse meters read low while freed pages are reused, so the exact ones set the level.
            level = max(before, self.results[-2].peaks["python"], self.results[-2].peaks["malloc"])
            is_rough = meter in ("pages", "high-water") and self.results[-1].peaks["python"] > 0
            noise = PYTHON_PAGES if is_rough else NOISE[meter]
            is_beyond = after - before > noise + ((harmless or self.experiment.harmless) - 1) * level
            return is_beyond and self.slope(meter) > HALF_A_BIT

        return list(filter(grows, NOISE)) if len(self.results) > 1 else []

    @property
    def meter(self) -> str:
        """The one to quote: the steepest of the exact ones, unless only a coarse one sees growth."""
        growing = self.growing()
        exact = [meter for meter in ("python", "malloc") if meter in growing or not growing]
        if "python" in exact and self.results[-1].peaks["python"] * 4 > self.results[-1].peaks["malloc"]:
            return "python"  # malloc also counts the tables of tracemalloc itself
        return exact[-1] if exact else growing[0]

    @property
    def status(self) -> str:
        if not self.growing():
            return "holds" if len(self.results) >= self.experiment.needed else "unknown"
        if len(self.results) < 3:
            return "unknown"
        first, second, third = self.peaks(self.meter)[-3:]
        # A single jump, such as a late import, is not growth.
        return "fails" if second - first > (third - second) / 64 or self.experiment is not BUNDLES else "unknown"

    def __str__(self) -> str:
        if not self.results:
            return f"{self.experiment.title}: {self.trouble}"
        letter = "n" if self.experiment is VERTICES else "m"
        peaks, sizes = self.peaks(self.meter), self.sizes
        span = f"{peaks[0]:,} bytes at {letter} = {sizes[0]:,}, and {peaks[-1]:,} at {sizes[-1]:,}"
        return f"{self.experiment.title}: {span} ({self.meter})" + (f"; {self.trouble}" if self.trouble else "")


def audit_space(session: Session, progress: Progress) -> Claim:
    if not session.subject.is_measured_inside:
        return _of_a_program(session)
    if not CAN_WEIGH:
        return Claim("unknown", "Native memory can be measured only on Linux.")
    experiments, series = [DISTINCT, BUNDLES, VERTICES], dict[int, Series]()
    with in_lanes(lambda e: [_observe(session, e)], experiments, session.settings.lanes, session.subject.close) as done:
        for position, observed in done:
            observed.experiment = experiments[position]  # it was copied on its way from the lane
            series[position] = observed
            progress("Measuring space", len(series), len(experiments))
    return conclude(series[0], series[1], series[2])


def conclude(distinct: Series, bundles: Series, vertices: Series) -> Claim:
    every = [series for series in (bundles, distinct, vertices) if series.in_scope]
    measured = [series for series in every if series.results]
    in_m = [series for series in measured if series is not vertices]
    failing = [series for series in in_m if series.status == "fails"]
    per_edge = max((series.slope(series.meter) for series in failing or in_m[:1]), default=0)
    per_vertex = vertices.slope(vertices.meter) if vertices.results else 0
    per_vertex = max(0, per_vertex - 2 * per_edge) if failing else per_vertex
    cost = f"{per_vertex:,.0f} bytes a vertex and {per_edge:,.{2 if per_edge < 10 else 0}f} bytes an edge"
    if any(not result.streams for series in measured for result in series.results):
        status, bound = "fails", "O(m) words"
        summary = f"{bound}: it returns the whole tour at once. Yield each vertex instead. In all, {cost}."
    elif failing:
        status, bound = "fails", "O(m) words" if per_edge >= WORD else "O(m) bits"
        summary = f"{bound}: {cost}, on {failing[0].experiment.title}."
    elif vertices.status == "fails":
        status, bound, summary = "fails", "more than O(n) words", "Memory grows faster than n, as a matrix would."
    elif doubt := _doubt(every, bundles, distinct):
        status, bound, summary = "unknown", "unknown", f"Cannot tell, because {doubt}."
    else:
        status, bound = "holds", "O(n) words"
        summary = f"{bound}: {cost}."
    curves = [
        Curve(
            s.experiment.title,
            "n" if s is vertices else "m",
            "peak bytes",
            list(zip(s.sizes, s.peaks(s.meter), strict=True)),
        )
        for s in measured
    ]
    figures = {"class": bound, "bytes_per_vertex": per_vertex, "bytes_per_edge": per_edge}
    return Claim(status, summary, list(map(str, every)), curves, figures)


def _doubt(every: list[Series], bundles: Series, distinct: Series) -> str | None:
    for series in every:
        if series.status == "unknown":
            return series.trouble or f"memory jumps once on {series.experiment.title}"
    if not bundles.in_scope and (not distinct.in_scope or "python" in distinct.growing(harmless=1)):
        return "without parallel edges, m cannot outgrow n far enough to tell a bit an edge from O(n) words"
    return None


def _observe(session: Session, experiment: Experiment) -> Series:
    series = Series(experiment)
    try:
        for position, (n, m) in enumerate(experiment.sizes):
            expected = 4 * series.results[-1].seconds if series.results else 0
            is_needed = position < experiment.needed
            # Growth that is still in doubt earns a larger size, and so does a subject that is fast enough.
            if not is_needed and expected > (PATIENCE if series.status == "unknown" else BRIEF):
                break
            if expected > (BRIEF if position > 2 and series.status == "fails" and _is_heavy(series) else PATIENCE):
                raise CannotMeasure(f"it is too slow to be measured with {m:,} edges")
            instance = workload(session, experiment.family, n, m)
            if position == 0:
                measure(session, weigh, instance)  # imports, compilation and the like happen here
            series.results.append(measure(session, weigh, instance))
            if not series.results[-1].streams and position == 2:
                break
    except CannotMeasure as error:
        series.trouble, series.in_scope = str(error), bool(series.results) or not isinstance(error, OutOfScope)
    return series


def _is_heavy(series: Series) -> bool:
    """Far more than any buffer for output would take."""
    return series.peaks(series.meter)[-1] > 1_500_000


def _of_a_program(session: Session) -> Claim:
    reason = "A program reads the graph into its own memory, so input and working memory cannot be told apart."
    for n in (25_000, 5_000):  # a judge's protocol may rule out the first
        try:
            peak = measure(session, weigh, workload(session, "torus", n, 2 * n)).peaks["pages"]
        except CannotMeasure:
            continue
        return Claim("unknown", f"{reason} Its peak at n = {n:,}, m = {2 * n:,} was {peak / 1e6:.1f} MB.")
    return Claim("unknown", reason)
