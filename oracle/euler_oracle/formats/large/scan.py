"""The first pass over a large text, as each format's survey sees it."""

from collections.abc import Iterator
from dataclasses import dataclass

from euler_oracle.formats.large.blocks import blocks_of
from euler_oracle.formats.large.survey import Progress, Tally
from euler_oracle.formats.source import Source


@dataclass(frozen=True)
class Scan:
    source: Source
    top: list[str]  # the first lines
    lengths: list[int]  # of each of them, in bytes
    tally: Tally
    progress: Progress

    def blocks(self, below: int) -> Iterator[bytes]:
        """All of the text below so many lines."""
        with self.source.open() as stream:
            stream.read(sum(self.lengths[:below]))
            for block in blocks_of(stream):
                yield block
                self.progress("Counting degrees", self.source.position, self.source.size)
