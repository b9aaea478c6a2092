"""What every problem tells the layers above."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from euler_oracle.checkers.verdict import Verdict
from euler_oracle.model import option
from euler_oracle.model.contract import LARGE
from euler_oracle.model.instance import Edge, Instance
from euler_oracle.model.reply import Reply


@dataclass(frozen=True)
class Convention:
    """A question on which good implementations disagree. Only inconsistency is a fault."""

    topic: str
    option: str  # the field of `Contract` that pins it
    governs: Callable[[Instance], bool]  # among the instances that have an answer
    probes: Sequence[tuple[int, Sequence[Edge]]]
    accepting: str = ""  # the name for not refusing, if there is only one way to

    def behaviour(self, answer: Sequence[object] | None) -> str:
        if answer is None:
            return "refuse"
        return self.accepting or ("vertex" if answer else "empty")


@dataclass(frozen=True)
class Problem(ABC):
    name: ClassVar[str]

    directed: bool = option.switch("The graphs that it solves.", off="--undirected")
    trail: bool = option.switch("Its walk may be open.")
    start: bool = option.switch("It is handed the vertex to start from.")
    from_first: bool = False
    to_last: bool = False

    @property
    def title(self) -> str:
        direction = "directed" if self.directed else "undirected"
        words = f"{direction} {'trails' if self.trail else 'tours'}"
        return f"{words} from a given start" if self.start else words

    @property
    def conventions(self) -> Sequence[Convention]:
        return ()

    @abstractmethod
    def judge(self, instance: Instance, reply: Reply) -> Verdict:
        """A right refusal comes with its witness. Conventions are not its concern."""

    def pose(self, instance: Instance, solvable: bool = False) -> Instance:
        """With the ends that this problem fixes; with `solvable`, renumbered so that it keeps having an answer."""
        if not self.from_first or instance.n < 1:
            return instance
        if not self.to_last:
            return replace(instance, start=0)
        return replace(_from_first_to_last(instance) if solvable else instance, start=0, end=instance.n - 1)

    def probe(self, n: int, edges: Sequence[Edge], start: int = 0) -> Instance:
        """A graph that is written out, as an instance of this problem."""
        return self.pose(Instance(n, edges, self.directed, start if self.start else None))

    def degrees_fit(self, instance: Instance) -> bool:
        """Whether the degrees allow a walk over all edges, between the ends that the instance names."""
        defects, start = instance.structure.defects, instance.start
        if instance.end is not None and (instance.end == start or instance.end not in defects):
            return False
        if defects:
            return self.trail and sum(map(abs, defects.values())) == 2 and (start is None or defects.get(start) == 1)
        if start is None or instance.m == 0 or not instance.has_isolated():
            return True
        return any(start in edge for edge in instance.edges)

    def has_answer(self, instance: Instance) -> bool:
        return instance.structure.components <= 1 and self.degrees_fit(instance)

    def features(self, instance: Instance) -> frozenset[str]:
        """Those of `FEATURES` that the instance has."""
        structure = instance.structure
        present = {
            "loops": structure.has_loops,
            "parallel": structure.has_parallel,
            "isolated": structure.has_isolated,
            "non-eulerian": not self.has_answer(instance),
            "empty": instance.m == 0,
            "large": max(instance.n, instance.m) > LARGE,
        }
        return frozenset(filter(present.__getitem__, present))


def _from_first_to_last(instance: Instance) -> Instance:
    """Open a closed walk by dropping an arc, and renumber so that the trail runs from 0 to n - 1."""
    edges = instance.edges
    if Counter(u for u, _ in edges) == Counter(v for _, v in edges):
        edges = edges[1:]
    tails, heads = Counter(u for u, _ in edges), Counter(v for _, v in edges)
    sources, sinks = list(tails - heads), list(heads - tails)
    if not sources:
        return instance
    inner = (v for v in range(instance.n) if v not in (sources[0], sinks[0]))
    number = {v: position for position, v in enumerate([sources[0], *inner, sinks[0]])}
    return replace(instance, edges=[(number[u], number[v]) for u, v in edges])
