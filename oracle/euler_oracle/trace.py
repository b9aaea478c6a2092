"""The events by which a run of the paper's algorithm shows its work."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, Protocol


class Observer(Protocol):
    """`InvariantChecker` is one. Vertices are given by their labels."""

    def skeleton(self, walk: Iterable[Any]) -> None: ...
    def circuit(self, walk: Iterable[Any]) -> None: ...
    def forest(self, through: int, edges: Iterable[Sequence[Any]]) -> None: ...


class Event(NamedTuple):
    line: int
    name: str  # the method of `Observer`
    arguments: tuple[Any, ...]
