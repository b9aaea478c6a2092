"""What every kind of subject offers to the layers above."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Self

from euler_oracle.model.contract import Contract
from euler_oracle.model.instance import Instance
from euler_oracle.model.reply import Reply
from euler_oracle.problems import Problem
from euler_oracle.subjects.dialect import Dialect
from euler_oracle.subjects.isolation.meters import Measurement, Meter


class Subject(ABC):
    """It starts its child process when first asked, and again after `close` or a crash."""

    name: str
    dialect: Dialect
    batches = False  # whether `ask_all` is cheaper than asking one by one
    is_guessed = False  # no dialect got a right answer from it
    is_measured_inside = False  # whether the meters run in its process, so that they can leave out its input
    counts_reads = False  # whether its input can count how often it is read
    has_quadratic_input = False

    @abstractmethod
    def ask(self, instance: Instance, seconds: float) -> Reply: ...

    def ask_all(self, instances: Sequence[Instance], seconds: float) -> list[Reply]:
        """Ask in turn, within one life of the child process if it survives."""
        return [self.ask(instance, seconds) for instance in instances]

    @abstractmethod
    def measure(self, meter: Meter, instance: Instance, seconds: float) -> Measurement: ...

    @abstractmethod
    def close(self) -> None:
        """End the child process and all that it started."""

    def terms(self, problem: Problem, contract: Contract) -> tuple[Problem, Contract]:
        """What it is held to, given what the user asked for. A judge's protocol brings its own."""
        return problem, contract

    def find_dialect(self, problem: Problem, contract: Contract, seconds: float) -> None:  # noqa: B027
        """Fill in the parts of the dialect that were left open."""

    def excludes(self, instance: Instance) -> str | None:
        """Why its dialect cannot carry the instance, if it cannot."""
        return None

    @property
    def overhead(self) -> float:
        """The seconds that even the smallest graph takes. For a JVM, that is most of every call."""
        return 0.0

    @property
    @abstractmethod
    def hidden_writes(self) -> str | None:
        """Why a write to its input could go unseen, if one could."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
