"""Faults that no small graph shows: fixed buffers, narrow integers, packed keys and chunked output."""

import zlib
from collections import Counter

from tests.zoo.registry import faulty
from tests.zoo.textbook import Counting, Hierholzer

SIMPLE = "loops,parallel"


@faulty("crash", hint="cycle/n4218-")
class RecursesAsDeepAsTheTour(Hierholzer):
    """One call for each edge."""

    def walk(self, exits, first, used):
        finished = []

        def visit(u):
            while (v := self.step(exits, u, used)) is not None:
                visit(v)
            finished.append(u)

        visit(first)
        return finished[::-1]


@faulty("crash", hint="cycle/n2048-")
class UnionFindWithoutRanks(Hierholzer):
    """Tests connectivity with a recursive find, hanging the second end of each edge under the first."""

    def is_complete(self, walk, n, edges):
        parent = list(range(n))

        def find(v):
            if parent[v] != v:
                parent[v] = find(parent[v])
            return parent[v]

        for u, v in edges:
            parent[find(v)] = find(u)
        return len({find(u) for u, _ in edges}) == 1


@faulty("crash", hint="cycle/n270000-")
class FixedEdgeBuffer(Hierholzer):
    """Has marks for 100,000 edges."""

    def marks(self, m):
        return bytearray(100_000)


@faulty("wrong-tour", hint="cycle/n512-", without=SIMPLE)
class SmallBufferOffByOne(Hierholzer):
    """Uses a buffer of 512 vertices for up to 512 edges, which is one too few."""

    def output(self, walk):
        return walk[:512] if len(walk) - 1 <= 512 else walk


@faulty("wrong-tour", hint="cycle/n4095-")
class LastFullChunkLost(Hierholzer):
    """Writes in chunks of 4,096, and loses the last one if it is exactly full."""

    def output(self, walk):
        return walk[: (len(walk) - 1) // 4096 * 4096 + len(walk) % 4096] or walk[:1]


@faulty("wrong-tour", hint="cycle/n10001-")
class ChunksOverlap(Hierholzer):
    """Writes pieces of 10,000 edges, each with both of its end vertices."""

    def output(self, walk):
        return [v for first in range(0, len(walk) - 1, 10_000) for v in walk[first : first + 10_001]]


@faulty("wrong-tour", hint="cycle/n67500-")
class SixteenBitVertices(Hierholzer):
    """Keeps the tour in 16-bit integers."""

    def output(self, walk):
        return [v & 0xFFFF for v in walk]


@faulty("false-no", hint="cycle/n64-", without=SIMPLE)
class LastWordMask(Hierholzer):
    """Tests the last word of a bit set against a mask that is 0 when m is a multiple of 64."""

    def is_complete(self, walk, n, edges):
        last_word = (1 << (len(walk) - 2) % 64 + 1) - 1
        return super().is_complete(walk, n, edges) and last_word == (1 << len(edges) % 64) - 1


@faulty("false-yes", hint="near-miss/many-components/", without=SIMPLE)
class LengthInAByte(Hierholzer):
    """Counts the edges that are left in 8 bits."""

    def is_complete(self, walk, n, edges):
        return (len(edges) + 1 - len(walk)) % 256 == 0


@faulty("false-yes", hint="near-miss/star/")
class OddCountInAByte(Hierholzer):
    """Counts the odd vertices in 8 bits."""

    def degrees_fit(self, surplus):
        return sum(surplus) % 256 == 0


@faulty("false-yes", hint="near-miss/surplus/", directed=True)
class BalanceInAByte(Hierholzer):
    """Keeps arcs out less arcs in in 8 bits."""

    def surplus(self, n, edges):
        return [(s + 128) % 256 - 128 for s in super().surplus(n, edges)]


@faulty("wrong-tour", hint="heavy-edge/n4-m65539-")
class SixteenBitCopies(Counting):
    """Counts the copies of an edge in 16 bits."""

    def copies(self, rows):
        return {key: count & 0xFFFF for key, count in super().copies(rows).items()}


@faulty("timeout", hint="dense/hub/", without=SIMPLE, timeout=0.5)
class CursorInAByte(Counting):
    """Keeps its place in each list in 8 bits, and so never reaches the end of a long one."""

    def advance(self, cursor):
        return (cursor + 1) % 256


@faulty("false-no", hint="loops/looped-cycle/")
class LoopsByIdentity(Counting):
    """Finds loops with `is`, which works for the integers up to 256 that CPython shares."""

    def is_loop(self, u, v):
        return u is v


class KeyedFlags(Counting):
    """For simple graphs: one flag for each key. Right as long as no two edges share a key."""

    def copies(self, rows):
        return Counter({self.key(u, v) for u, v in self.edges(rows)})


@faulty("wrong-tour", hint="dense/complete/", without=SIMPLE)
class DigitsJoined(KeyedFlags):
    """Keys an edge by the digits of its ends, with nothing between them."""

    def key(self, u, v):
        return "{}{}".format(*self.ends(u, v))


@faulty("wrong-tour", hint="two-hubs/n131072-", without=SIMPLE)
class PackedKey(KeyedFlags):
    """Packs the ends of an edge into 16 bits each."""

    def key(self, u, v):
        low, high = self.ends(u, v)
        return low << 16 | high


@faulty("wrong-tour", hint="two-hubs/n131072-", directed=True, without=SIMPLE)
class DecimalArcKey(KeyedFlags):
    """Keys an arc by 100,000 u + v."""

    def key(self, u, v):
        return 100_000 * u + v


@faulty("wrong-tour", hint="dense/random-simple/", without=SIMPLE)
class HashForKey(KeyedFlags):
    """Takes a 24-bit hash of an edge for the edge."""

    def key(self, u, v):
        return zlib.crc32(b"%d %d" % self.ends(u, v)) >> 8
