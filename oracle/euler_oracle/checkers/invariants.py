"""Check the paper's invariant C_1 + ... + C_i + F_i = G_i while an implementation runs.

Time is linear in the graph plus the events. Inside, a vertex is its rank, counted from 0, in the order of
first appearance in the skeleton, and an edge is `earlier * n + later`. So G_i is the edges below `i * n`.
"""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, pairwise, zip_longest
from operator import countOf
from typing import Any, NoReturn

from euler_oracle.checkers.answers import walk_of
from euler_oracle.checkers.faults import Fault
from euler_oracle.checkers.forest import find_flaw, read_forest, require_undirected, vertex_names
from euler_oracle.checkers.tour import check_answer
from euler_oracle.checkers.verdict import Verdict
from euler_oracle.checkers.violation import InvariantViolation
from euler_oracle.graph import as_graph
from euler_oracle.text import counted, shown
from euler_oracle.trace import Event

_NONE: Mapping[int, int] = {}


class InvariantChecker:
    """Report the skeleton, then each batch's circuits and the forest that it leaves, then `finish`.

    The first call that breaks an invariant raises `InvariantViolation`.

    >>> checker = InvariantChecker([[1, 1, 0], [0, 0]])
    >>> checker.skeleton([0, 1, 0])
    >>> checker.circuit([0, 0])
    >>> checker.forest(2, [])
    >>> print(checker.finish([0, 0, 1, 0]))
    Every invariant holds, on 3 edges.
    """

    def __init__(self, graph: Any) -> None:
        self._graph = as_graph(graph)
        require_undirected(self._graph)
        self._line: int | None = None
        self._violation: InvariantViolation | None = None
        self._skeleton: list[int] | None = None
        self._through = self._last_root = 0

    def skeleton(self, walk: Iterable[Any]) -> None:
        """S, as its vertices in order."""
        if self._skeleton is not None:
            self._fail("complete", "There is a second skeleton.")
        graph, n = self._graph, self._graph.n
        skeleton = self._vertices(walk, "skeleton-walk")
        self._spanned = len(set(skeleton))
        self._order = list(dict.fromkeys(chain(skeleton, range(n))))
        self._rank = rank = [0] * n
        for position, v in enumerate(self._order):
            rank[v] = position
        rows = enumerate(map(graph.adjacency.__getitem__, self._order))
        self._unwalked = Counter(i * n + j for i, row in rows for j in map(rank.__getitem__, row) if i <= j)
        odd_in_graph = self._odd_vertices()
        if surplus := self._use(self._edges(skeleton)):
            self._fail("skeleton-walk", "S is not a walk in G.", surplus=surplus)
        if skeleton and skeleton[0] != skeleton[-1] and not {skeleton[0], skeleton[-1]} <= set(odd_in_graph):
            ends = vertex_names(graph, [skeleton[0], skeleton[-1]])
            self._fail("skeleton-ends", f"S is open, but its ends {ends} are not both odd in G.")
        if missed := [v for v in self._order[self._spanned :] if len(graph.adjacency[v])]:
            self._fail("skeleton-spanning", f"S does not visit {vertex_names(graph, missed)}.")
        if len(skeleton) - 1 > 2 * n:
            self._fail("skeleton-size", f"S has {len(skeleton) - 1} edges, more than 2n = {2 * n}.")
        if odd := sorted(set(odd_in_graph).symmetric_difference(set(skeleton[:1]) ^ set(skeleton[-1:]))):
            self._fail("rest-even", f"G - S has odd degree at {vertex_names(graph, odd)}.")
        self._skeleton = skeleton
        self._later = list(self._unwalked)[::-1]  # edges outside G_through, the next N_i last
        self._carried: list[int] = []
        self._in_batch: list[int] = []
        self._circuits: dict[int, array[int]] = {}

    def circuit(self, walk: Iterable[Any]) -> None:
        """C_i or a part of it, as a closed walk from its root, the i-th vertex."""
        self._require_skeleton()
        if not (vertices := self._vertices(walk, "partition")):
            return
        i, root = self._rank[vertices[0]] + 1, shown(self._graph.label(vertices[0]))
        if vertices[0] != vertices[-1]:
            self._fail(
                "circuit-closed", f"C_{i} starts at {root} but ends at {shown(self._graph.label(vertices[-1]))}.", i
            )
        if i <= self._through:
            self._fail("circuit-batch", f"C_{i}, from {root}, comes after the boundary F_{self._through}.", i)
        if i < self._last_root:
            self._fail("circuit-order", f"C_{i}, from {root}, comes after C_{self._last_root}.", i)
        edges = self._edges(vertices)
        if surplus := self._use(edges):
            self._fail("partition", f"C_{i} walks more than S and the earlier circuits have left.", i, surplus=surplus)
        self._last_root = i
        self._in_batch += edges
        self._circuits.setdefault(vertices[0], array("i")).fromlist(vertices[1:])

    def forest(self, through: int, edges: Iterable[Sequence[Any]]) -> None:
        """F_i for i = `through`, the number of finished vertices. An edge is `(u, v, copies)`."""
        self._require_skeleton()
        if through not in range(self._through, self._graph.n + 1):
            message = f"through={shown(through)} must be from {self._through} to {self._graph.n}."
            self._fail("boundary-order", message)
        i = int(through)
        if self._last_root > i:
            self._fail("circuit-batch", f"C_{self._last_root} comes before the boundary F_{i}.", i)
        try:
            forest = read_forest(self._graph, edges)
        except ValueError as error:
            self._fail("partition", str(error), i)
        given: Counter[int] = Counter()
        for u, v, copies in forest:
            given[self._edges([u, v])[0]] += copies
        if forest and i >= self._spanned:
            self._fail("forest-empty", "The last forest must be empty.", i, surplus=given)
        if flaw := find_flaw(self._graph, forest):
            self._fail(*flaw, i)
        self._check_partition(i, given)
        self._through, self._carried, self._in_batch = i, list(given), []

    def finish(self, output: Iterable[Any] | None = None) -> Verdict:
        """Check that the run is complete and, given its output, that this is C_1 W_1 ... C_n W_n."""
        if self._violation is not None:  # one that the caller swallowed
            raise self._violation
        if self._graph.m:
            self._require_skeleton()
            if self._through < self._spanned:
                self._fail("complete", f"The run stops short: there is no F_{self._spanned}.")
        self._line = None
        if output is not None and self._graph.m:
            self._check_output(output)
        elif output is not None and not (verdict := check_answer(self._graph, output, None, trail=False)):
            self._fail("output", verdict.message)
        return Verdict("ok", f"Every invariant holds, on {counted(self._graph.m, 'edge')}.")

    def _check_partition(self, i: int, given: Counter[int]) -> None:
        """The equation held at the last boundary, so only what has changed since can break it."""
        limit, changed = i * self._graph.n, self._carried
        while self._later and self._later[-1] < limit:
            changed.append(self._later.pop())
        expected = Counter({edge: self._unwalked[edge] for edge in changed if self._unwalked[edge]})
        too_early = Counter(edge for edge in self._in_batch if edge >= limit)
        if too_early or expected != given:
            circuits = "C_1" if i == 1 else f"C_1 + ... + C_{i}"
            message = f"{circuits} + F_{i} is not G_{i}."
            self._fail("partition", message, i, missing=expected - given, surplus=given - expected + too_early)

    def _check_output(self, output: Iterable[Any]) -> None:
        try:
            for position, (actual, (i, wanted)) in enumerate(
                zip_longest(walk_of(self._graph, output), self._interleaved(), fillvalue=(self._spanned, None))
            ):
                if actual != wanted:
                    has, needs = (
                        shown(self._graph.label(v)) if type(v) is int else "nothing" for v in (actual, wanted)
                    )
                    message = f"Item {position + 1} of the output is {has}, but C_1 W_1 ... C_n W_n has {needs} there."
                    self._fail("output", message, i)
        except Fault as fault:
            self._fail("output", fault.verdict.message)

    def _interleaved(self) -> Iterator[tuple[int, int]]:
        i = 0
        for v in self._skeleton or ():
            is_new = self._rank[v] == i
            i += is_new
            yield i, v
            if is_new:
                yield from ((i, w) for w in self._circuits.get(v, ()))

    def _vertices(self, walk: Iterable[Any], invariant: str) -> list[int]:
        if not isinstance(walk, Iterable):
            self._fail(invariant, f"{shown(walk)} is not a walk.")
        vertices = []
        for label in walk:
            if (v := self._graph.number(label)) is None:
                self._fail(invariant, f"The walk has {shown(label)}, which is not a vertex of G.")
            vertices.append(v)
            if len(vertices) > self._graph.m + 1:  # too long already, and perhaps endless
                break
        return vertices

    def _edges(self, walk: Sequence[int]) -> list[int]:
        n, ranks = self._graph.n, map(self._rank.__getitem__, walk)
        return [i * n + j if i <= j else j * n + i for i, j in pairwise(ranks)]

    def _use(self, edges: list[int]) -> dict[int, int]:
        """Take the edges from the unwalked ones, and return those that were not there."""
        unwalked = self._unwalked
        for edge in edges:
            unwalked[edge] -= 1
        return {edge: -unwalked[edge] for edge in edges if unwalked[edge] < 0}

    def _odd_vertices(self) -> list[int]:
        return [v for v, row in enumerate(self._graph.adjacency) if (len(row) - countOf(row, v)) % 2]

    def _require_skeleton(self) -> None:
        if self._skeleton is None:
            self._fail("complete", "No skeleton has been reported.")

    def _fail(
        self,
        invariant: str,
        explanation: str,
        i: int | None = None,
        missing: Mapping[int, int] = _NONE,
        surplus: Mapping[int, int] = _NONE,
    ) -> NoReturn:
        def labelled(edges: Mapping[int, int]) -> list[tuple[Any, Any, int]]:
            ends = {edge: sorted(self._order[rank] for rank in divmod(edge, self._graph.n)) for edge in edges}
            return [(self._graph.label(u), self._graph.label(v), edges[edge]) for edge, (u, v) in ends.items()]

        at = self._through if i is None else i
        self._violation = InvariantViolation(
            invariant, explanation, at, self._line, labelled(missing), labelled(surplus)
        )
        raise self._violation


def check_trace(graph: Any, events: Iterable[Event], output: Iterable[Any] | None) -> Verdict:
    """Feed recorded events to a checker, so that a violation names its line."""
    checker = InvariantChecker(graph)
    for event in events:
        checker._line = event.line
        getattr(checker, event.name)(*event.arguments)
    return checker.finish(output)
