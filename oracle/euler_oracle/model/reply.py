"""What comes back from a subject."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from euler_oracle.model.trace import Event

# What it costs to go on after a fault: a new process, or the wait for a time limit as well.
RESTART_COST, WAIT_COST = 1, 100
# The causes of a crash that mean that the graph was too large.
STACK = "stack"
EXHAUSTED = ("RecursionError", "MemoryError", STACK, "memory", "flood")
FIXED_ARRAY = "fixed array"  # begins the cause where a sanitizer saw it go past the end of one
UNJUDGEABLE = "unjudgeable"  # a fault that is not the subject's, so that the run must end with status 2

# What a problem asks for. A cover is a walk that may repeat edges, or the graph with those copies added.
AnswerKind = Literal["walk", "truth", "walks", "cover"]
# The one item of an answer to "is there one?". A "no" is a refusal.
YES, A_TOUR, A_TRAIL = "yes", "a tour", "an open trail"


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
    has_keys: bool = False  # the subject was told that the copies of an edge have the keys 0, 1, ...
    is_graph: bool = False  # the answer lists edges in no order
    names: Sequence[Any] | None = None  # the labels, where their order matters and is not that of the vertices
    write: str | None = None  # the first write to the input
    events: Sequence[Event] = ()  # the steps that it reported, in vertex numbers
    log: str = ""  # the end of what it printed on the side
    exchange: tuple[str, str] | None = None  # the beginnings of what a program was sent and printed
    warning: "Reply | None" = None  # a sanitizer's report on a run that went on to answer, as a crash
    raised: str | None = None  # the name of the exception
    drew_random: bool = False  # it used the shared generator of `random` or of NumPy
    compiles: bool = False  # it has loaded a just-in-time compiler
    seconds: float = 0.0
    work: float = 0.0  # those seconds, less any that it spent waiting for a free core
    cost: int = 0

    @property
    def hung(self) -> bool:
        """It had to be stopped, for its time or its memory."""
        return self.cost >= WAIT_COST
