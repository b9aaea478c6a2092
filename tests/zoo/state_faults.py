"""Faults that need an earlier call in the same process."""

from tests.zoo.registry import faulty
from tests.zoo.textbook import Hierholzer


@faulty("false-no")
class MarksNotCleared(Hierholzer):
    """Keeps its marks from the previous call."""

    kept = b""

    def marks(self, m):
        self.kept = bytearray(self.kept) + bytearray(max(0, m - len(self.kept)))
        return self.kept


@faulty("false-no")
class NotClearedAfterRefusal(Hierholzer):
    """Clears its lists after a tour, but not after finding a graph disconnected."""

    kept = ()

    def exits(self, n, edges):
        exits = super().exits(n, edges)
        for row, stale in zip(exits, self.kept, strict=False):
            row += [(v, number) for v, number in stale if v < n and number < len(edges)]
        self.kept = exits
        return exits

    def output(self, walk):
        self.kept = ()
        return walk


@faulty("wrong-tour")
class CachedBySize(Hierholzer):
    """Remembers its tours by n and m."""

    def __init__(self):
        super().__init__()
        self.tours = {}

    def output(self, walk):
        return self.tours.setdefault((max(walk), len(walk)), walk)


@faulty("wrong-tour")
class OutputNotTruncated(Hierholzer):
    """Writes into one buffer, so the end of a longer tour follows a shorter one."""

    buffer = ()

    def output(self, walk):
        self.buffer = [*walk, *self.buffer[len(walk) :]]
        return self.buffer


@faulty("crash", hint="cycle/n4218-")
class GrowsOnceACall(Hierholzer):
    """Doubles its buffer of marks when it is too small, but only once a call."""

    capacity = 1024

    def marks(self, m):
        if m > self.capacity:
            self.capacity *= 2
        return bytearray(self.capacity)
