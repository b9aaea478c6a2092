"""The events by which a run of the paper's algorithm shows its work."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, Protocol

CUT_SHORT = "cut-short"  # the name of the event that stands for a last line which breaks off


class Observer(Protocol):
    """`InvariantChecker` is one. Vertices are given by their labels."""

    def skeleton(self, walk: Iterable[Any]) -> None: ...
    def circuit(self, walk: Iterable[Any]) -> None: ...
    def forest(self, through: int, edges: Iterable[Sequence[Any]]) -> None: ...


class Event(NamedTuple):
    line: int
    name: str  # the method of `Observer`, or CUT_SHORT
    arguments: tuple[Any, ...]
    place: str = ""  # in the code of a function, which has no file of lines
