"""How a subject is handed a graph, and how it answers."""

from collections.abc import Iterator
from dataclasses import dataclass

from euler_oracle.model import option
from euler_oracle.subjects.programs.protocols import PROTOCOLS
from euler_oracle.subjects.python.shapes import shape_named


@dataclass(frozen=True)
class Dialect:
    """Independent parts. One that is None has its default, or is yet to be found out."""

    takes: str | None = option.text("SHAPE", "What a function is handed. Found out if left out.", shape_named)
    protocol: str | None = option.choice(PROTOCOLS, "How a program talks. Default: plain.", metavar="NAME")

    def facts(self) -> Iterator[tuple[str, str]]:
        """Its description in a report, a line a topic."""
        if self.takes:
            yield "Takes", f"{self.takes} ({shape_named(self.takes).summary})"
        if self.protocol:
            yield "Protocol", self.protocol
