"""A broken invariant."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from euler_oracle.model.text import listed, shown

Edges = Sequence[tuple[Hashable, Hashable, int]]  # u, v and copies


@dataclass(eq=False)
class InvariantViolation(AssertionError):
    """`invariant` is the name of the check, `i` the step, and `line` the line of the trace if there is one."""

    invariant: str
    explanation: str
    i: int
    line: int | None
    missing: Edges
    surplus: Edges

    def __str__(self) -> str:
        line = "" if self.line is None else f", trace line {self.line}"
        differences = _named("Missing", self.missing) + _named("Surplus", self.surplus)
        return f"{self.invariant} at i = {self.i}{line}: {self.explanation}{differences}"


def _named(title: str, edges: Edges) -> str:
    names = (f"{shown(u)}-{shown(v)}" + (f" x{copies}" if copies > 1 else "") for u, v, copies in edges)
    return f" {title}: {listed(names, len(edges))}." if edges else ""
