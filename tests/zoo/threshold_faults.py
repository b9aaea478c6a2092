"""Faults on a second path, which the code takes only for large or dense input, or for some labels."""

from collections import Counter

from tests.zoo.registry import faulty
from tests.zoo.textbook import Hierholzer


@faulty("false-no", hint="complete+loops/")
class FastPathDropsLoops(Hierholzer):
    """Leaves loops out of its lists from 100,000 edges on."""

    def exits(self, n, edges):
        exits = super().exits(n, edges)
        return exits if len(edges) < 100_000 else [[e for e in row if e[0] != u] for u, row in enumerate(exits)]


@faulty("false-no", hint="complete+parallel/", without="loops")
class DensePathMergesCopies(Hierholzer):
    """Switches to a matrix of flags once the graph is large and has a quarter of all possible edges."""

    def exits(self, n, edges):
        exits = super().exits(n, edges)
        if n < 200 or len(edges) < n * n // 8:
            return exits
        return [list(dict(row).items()) for row in exits]


@faulty("false-yes", hint="+apart/")
class LargeGraphsAssumedConnected(Hierholzer):
    """Saves the test of connectivity on graphs that are both large and dense."""

    def is_complete(self, walk, n, edges):
        return len(edges) > max(50_000, 20 * n) or super().is_complete(walk, n, edges)


@faulty("false-no", hint="hub+isolated-inside+isolated-first/")
class LargeGraphsStartAtZero(Hierholzer):
    """Does not look for a vertex with an edge once there are over 30,000 vertices."""

    def __call__(self, n, edges):
        return super().__call__(n, edges, 0 if n > 30_000 else None)


@faulty("false-no", hint="hub+open/", trail=True)
class HubsStartEveryWalk(Hierholzer):
    """Starts at a vertex of huge degree if there is one, though a trail must start at an odd vertex."""

    def first_vertex(self, edges, ends, start):
        [(hub, degree)] = Counter(v for edge in edges for v in edge).most_common(1)
        return super().first_vertex(edges, ends, hub if degree > 5000 else start)


@faulty("false-yes", hint="hub+four-odd/", trail=True)
class DegreesSampled(Hierholzer):
    """On over 50,000 vertices, tests the degrees of only the first thousand, and lets its walk miss two edges."""

    def degrees_fit(self, surplus):
        return super().degrees_fit(surplus[:1000] if len(surplus) > 50_000 else surplus)

    def is_complete(self, walk, n, edges):
        return len(walk) >= len(edges) - 2 * (n > 50_000) + 1


@faulty("false-yes", hint="many-components/")
class ComponentsInSixteenBits(Hierholzer):
    """Counts the triangles that its walk has missed in 16 bits."""

    def is_complete(self, walk, n, edges):
        return (len(edges) + 1 - len(walk)) // 3 % 65_536 == 0 and (len(edges) + 1 - len(walk)) % 3 == 0


@faulty("wrong-tour", hint="-m77777-")
class BufferOfAnOddSize(Hierholzer):
    """Has room for 77,777 vertices, and uses it for up to as many edges. Only a case aimed at that number shows it."""

    def output(self, walk):
        return walk[:77_777] if len(walk) - 1 <= 77_777 else walk


@faulty("false-no", hint="+loops", without="parallel")
class MillionEdgePathDropsLoops(Hierholzer):
    """Has the fault of `fast-path-drops-loops` beyond the suite's largest graph, where only aimed cases reach."""

    def exits(self, n, edges):
        exits = super().exits(n, edges)
        return exits if len(edges) <= 1 << 20 else [[e for e in row if e[0] != u] for u, row in enumerate(exits)]


@faulty("false-no", hint="/as-falsy", takes="edges-only", also_labels="strings,falsy")
def label_taken_for_truth(edges):
    """Takes an empty string for a missing label."""
    labels = list(dict.fromkeys(v for edge in edges for v in edge if v or isinstance(v, int)))
    numbers = {label: v for v, label in enumerate(labels)}
    if any(v not in numbers for edge in edges for v in edge):
        return None
    walk = Hierholzer()(len(labels), [(numbers[u], numbers[v]) for u, v in edges])
    return walk and [labels[v] for v in walk]
