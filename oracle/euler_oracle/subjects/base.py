"""What every kind of subject offers to the layers above."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

from euler_oracle.instance import Instance


@dataclass(frozen=True)
class Unreadable:
    """Stands for an item of an answer that is neither a vertex nor an edge."""

    text: str

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Reply:
    """What came of one call: an answer, a refusal (`answer` is None) or a `fault`."""

    answer: Sequence[Any] | None = None
    fault: str | None = None  # crash, timeout or malformed
    message: str = ""  # the fault, or how the subject refused
    cause: str = ""  # equal for faults that have the same origin
    edge_ids: Sequence[Any] | None = None
    write: str | None = None  # the first write to the input
    log: str = ""  # the end of what it printed on the side
    exchange: tuple[str, str] | None = None  # the beginnings of what a program was sent and printed
    seconds: float = 0.0
    cost: int = 0  # of going on after this: see process.py


class Subject(ABC):
    """It starts its child process when first asked, and again after `close` or a crash."""

    name: str
    batches = False  # whether `ask_all` is cheaper than asking one by one

    @abstractmethod
    def ask(self, instance: Instance, seconds: float) -> Reply: ...

    def ask_all(self, instances: Sequence[Instance], seconds: float) -> list[Reply]:
        """Ask in turn, within one life of the child process if it survives."""
        return [self.ask(instance, seconds) for instance in instances]

    def adapt(self, instance: Instance, solvable: bool = False) -> Instance:
        """The instance as this subject's problem poses it; with `solvable`, so that it keeps having an answer."""
        return instance

    def excludes(self, instance: Instance) -> str | None:
        """Why the instance cannot be put to this subject, if it cannot."""
        return None

    @abstractmethod
    def close(self) -> None:
        """End the child process and all that it started."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
