"""How a program is started."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass, field

from euler_oracle.model.reply import Reply
from euler_oracle.subjects.isolation.process import Child, Stopped


@dataclass(frozen=True)
class Job:
    """One run of a program, from its input to its exit."""

    request: bytes
    seconds: float
    most_bytes: int
    size: int  # of its graphs: vertices and edges
    arguments: Sequence[str] = ()
    folder: str | None = None


@dataclass
class Output:
    printed: bytes | bytearray = b""
    log: str = ""
    peak: int = 0  # bytes of memory, if it ran long enough to be seen
    failure: Reply | None = None
    status: int | None = 0


@dataclass
class Launcher:
    """For a command that the user gave."""

    command: Sequence[str]
    source: str = ""  # the program's text, if it is known
    words: Sequence[str] = field(default=(), kw_only=True)  # how a command line names it

    def __post_init__(self) -> None:
        self.words = self.words or ["--", *self.command]

    @property
    def name(self) -> str:
        return shlex.join(self.words[1:] if self.words[0] == "--" else self.words)

    def spawn(self, folder: str | None) -> Child:
        """For a program that stays alive."""
        return Child.spawn(self.command, folder=folder)

    def run(self, job: Job) -> Output:
        return run_to_the_end(Child.spawn([*self.command, *job.arguments], folder=job.folder), job)

    def close(self) -> None:
        """End any process that outlives a job."""


def run_to_the_end(child: Child, job: Job) -> Output:
    try:
        return Output(child.exchange(job.request, None, job.seconds, job.most_bytes), child.log, child.peak)
    except Stopped as stop:
        return Output(child.reply, child.log, child.peak, stop.reply, stop.status)
    finally:
        child.close()
