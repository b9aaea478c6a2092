"""Faults of textbook implementations that show on small graphs."""

from collections import Counter
from itertools import pairwise

from tests.zoo.registry import faulty
from tests.zoo.textbook import Counting, Hierholzer


@faulty("false-yes", directed=True, trail=True)
class AnyImbalance(Hierholzer):
    """Counts the unbalanced vertices, so an imbalance of 2 passes for a trail."""

    def degrees_fit(self, surplus):
        return sum(s != 0 for s in surplus) <= 2

    def is_complete(self, walk, n, edges):
        return len(set(walk)) == len({v for edge in edges for v in edge})


@faulty("false-no", trail=True)
class CountsEvenVertices(Hierholzer):
    """Asks for at most two even vertices, in place of odd ones."""

    def degrees_fit(self, surplus):
        return surplus.count(0) <= 2


@faulty("false-no")
class ParityInverted(Hierholzer):
    """Asks for every degree to be odd."""

    def degrees_fit(self, surplus):
        return all(surplus)


@faulty("false-yes", directed=True)
class ParityForBalance(Hierholzer):
    """Tests a directed graph for even degrees, not for balance."""

    def degrees_fit(self, surplus):
        return all(s % 2 == 0 for s in surplus)


@faulty("false-yes")
class TrailForTour(Hierholzer):
    """Allows two odd vertices though the walk must be closed."""

    def degrees_fit(self, surplus):
        return sum(surplus) <= 2


@faulty("false-yes", hint="near-miss/many-components/", without="loops,parallel")
class NoConnectivityTest(Counting):
    """Takes even degrees to be enough."""

    def is_connected(self, rows, active):
        return True


@faulty("false-yes")
class LoopsLookIsolated(Counting):
    """Leaves vertices that have only loops out of the connectivity test."""

    def is_connected(self, rows, active):
        linked = [u for u in active if set(rows[u]) != {u}]
        return not linked or super().is_connected(rows, linked)


@faulty("false-yes", hint="near-miss/path-and-cycle/", trail=True, without="loops,parallel")
class TrailsAssumedConnected(Hierholzer):
    """Tests connectivity only when the walk is closed."""

    def is_complete(self, walk, n, edges):
        return walk[0] != walk[-1] or super().is_complete(walk, n, edges)


@faulty("false-no", directed=True, trail=True)
class StrongConnectivity(Hierholzer):
    """Asks that the end of a trail can reach the other vertices too."""

    def is_complete(self, walk, n, edges):
        return any(u == walk[-1] for u, _ in edges) and super().is_complete(walk, n, edges)


@faulty("false-yes", directed=True, trail=True, start=True)
class OnlyLengthTested(Hierholzer):
    """Has no degree test, and trusts any result of m + 1 vertices."""

    def surplus(self, n, edges):
        return [0] * n


@faulty("wrong-tour", start=True)
class StartIgnored(Hierholzer):
    """Begins where it likes, whatever start it is given."""

    def first_vertex(self, edges, ends, start):
        return super().first_vertex(edges, ends, None)


@faulty("wrong-tour", start=True)
class StartZeroIsFalse(Hierholzer):
    """Takes start 0 for no start."""

    def first_vertex(self, edges, ends, start):
        return super().first_vertex(edges, ends, start or None)


@faulty("false-no", trail=True, start=True)
class OnlyFirstOddEnd(Hierholzer):
    """Lets a trail start only at the lower of its two ends."""

    def first_vertex(self, edges, ends, start):
        return super().first_vertex(edges, ends[:1], start)


@faulty("false-no", directed=True, trail=True)
class AlwaysFirstVertex(Hierholzer):
    """Begins a trail at the lowest vertex that has an edge."""

    def first_vertex(self, edges, ends, start):
        return min(map(min, edges))


@faulty("false-no")
class AlwaysVertexZero(Hierholzer):
    """Begins at vertex 0 even when it is isolated, but ignores other isolated vertices."""

    def first_vertex(self, edges, ends, start):
        return 0


@faulty("crash")
class ReadsFirstEdge(Hierholzer):
    """Reads the first edge of a graph that has none."""

    def is_trivial(self, n, edges):
        return n == 0


@faulty("false-no")
class LoopFlipsParity(Counting):
    """Takes the length of a list for the degree, though a loop is listed once."""

    def is_balanced(self, rows):
        return all(len(row) % 2 == 0 for row in rows)


@faulty("wrong-tour", takes="adjacency-twice")
class LoopWalkedTwice(Counting):
    """Is written for lists that have a loop once, and so takes the two entries of a loop for two loops."""


@faulty("wrong-tour")
class ParallelEdgesMerged(Counting):
    """Keeps a set of unused edges, with no counts."""

    def copies(self, rows):
        return Counter(set(self.edges(rows)))


@faulty("wrong-tour", directed=True, without="parallel")
class OppositeArcsMerged(Counting):
    """Walking an arc uses up the opposite arc too."""

    def key(self, u, v):
        return frozenset((u, v))

    def copies(self, rows):
        return dict.fromkeys(super().copies(rows), 1)


@faulty("false-no", hint="path-like/necklace/", without="loops,parallel")
class NeverSplices(Hierholzer):
    """Walks greedily, and gives up when it is stuck at the start."""

    walk = Hierholzer.greedy_walk


@faulty("false-no", trail=True)
class DeadEndFirst(Hierholzer):
    """Splices cycles into tours, but walks a trail greedily."""

    def walk(self, exits, first, used):
        return (self.greedy_walk if len(exits[first]) % 2 else super().walk)(exits, first, used)


@faulty("false-no", hint="path-like/cactus/", without="loops,parallel")
class SplicesOneLevel(Hierholzer):
    """Splices cycles into the first cycle, but none into those."""

    def walk(self, exits, first, used):
        return [v for u in self.greedy_walk(exits, first, used) for v in self.greedy_walk(exits, u, used)]


@faulty("wrong-tour", hint="path-like/cactus/")
class WritesOnEntry(Hierholzer):
    """Writes a vertex when the search enters it, not when it backs out."""

    def walk(self, exits, first, used):
        stack, entered = [first], [first]
        while stack:
            if (v := self.step(exits, stack[-1], used)) is None:
                stack.pop()
            else:
                stack.append(v)
                entered.append(v)
        return entered


@faulty("wrong-tour", directed=True)
class NotReversed(Hierholzer):
    """Returns the vertices in the order in which they were finished."""

    def output(self, walk):
        return walk[::-1]


@faulty("wrong-tour")
class EdgesNotOriented(Hierholzer):
    """Returns each edge with its lower end first, not in the direction of travel."""

    def output(self, walk):
        return [sorted(edge) for edge in pairwise(walk)]


@faulty("malformed", answers="return")
class ReturnsText(Hierholzer):
    """Returns the tour as one string."""

    def output(self, walk):
        return " ".join(map(str, walk))


@faulty("crash", directed=True, trail=True, takes="dict")
def sink_missing(graph):
    """Looks up a vertex that arcs only enter, which the dict does not have."""
    arcs = [(u, v) for u in graph for v in graph[u]]
    surplus = Counter({u: len(graph[u]) for u in graph})
    for _, v in arcs:
        surplus[v] = surplus.get(v, len(graph[v])) - 1
    return Hierholzer(directed=True, trail=True)(max(surplus, default=-1) + 1, arcs)


@faulty("input-write", directed=True)
class ConsumesInput(Counting):
    """Pops the arcs off the caller's lists."""

    def walk(self, rows, first, copies):
        stack, finished = [first], []
        while stack:
            if rows[stack[-1]]:
                stack.append(rows[stack[-1]].pop())
            else:
                finished.append(stack.pop())
        return finished[::-1]


@faulty("input-write", trail=True)
class ClosingEdgeLeftBehind(Hierholzer):
    """Closes a trail with an extra edge in the caller's list, and never removes it."""

    def __call__(self, n, edges):
        odd = [v for v, parity in enumerate(self.surplus(n, edges)) if parity]
        walk = super().__call__(n, edges)
        if walk and odd:
            edges.append(tuple(odd))
        return walk


@faulty("timeout", timeout=0.5)
class WaitsForAllEdges(Hierholzer):
    """Looks for more cycles until every edge is used, which in a disconnected graph is never."""

    def walk(self, exits, first, used):
        walk = super().walk(exits, first, used)
        while not all(used):
            walk = [v for u in walk for v in Hierholzer.walk(self, exits, u, used)]
        return walk
