"""A picture of a tour, with the skeleton and each circuit C_i in its own colour."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from typing import Any

from euler_oracle.checkers.answers import walk_of
from euler_oracle.checkers.tour import check_answer
from euler_oracle.model.errors import InputError
from euler_oracle.model.graph import as_graph
from euler_oracle.model.text import counted, printable
from euler_oracle.reports.pictures.canvas import Pen, colour, lowered
from euler_oracle.reports.pictures.multigraph import START, Ring, Stroke, draw, too_large

SKELETON = Pen("skeleton S", "#39424e", "skeleton", width=3.2)
WALK = Pen("the walk, in this order", colour(0), "walked")


class TourPicture:
    """An observer for `tour(graph, trace=...)`. Raises `InputError` for a graph that is too large to draw.

    >>> from euler_oracle import tour
    >>> graph = [[1, 2], [0, 2, 1], [0, 1]]
    >>> picture = TourPicture(graph)
    >>> walk = list(tour(graph, trace=picture))
    >>> "skeleton" in picture.svg(), "skeleton" in TourPicture(graph).svg(walk)
    (True, False)
    """

    def __init__(self, graph: Any) -> None:
        self._graph = as_graph(graph)
        if reason := too_large(self._graph.n, self._graph.m):
            raise InputError(reason)
        self._skeleton: list[int] = []
        self._circuits: dict[int, list[int]] = {}  # by root, each without its first vertex

    def skeleton(self, walk: Iterable[Any]) -> None:
        self._skeleton, self._circuits = list(walk_of(self._graph, walk)), {}

    def circuit(self, walk: Iterable[Any]) -> None:
        root, *rest = walk_of(self._graph, walk)
        self._circuits.setdefault(root, []).extend(rest)

    def forest(self, through: int, edges: Iterable[Sequence[Any]]) -> None:
        """Its edges are drawn with the later circuits that walk them."""

    def svg(self, walk: Iterable[Any] | None = None) -> str:
        """The tour that was observed. If there was none, `walk` in one colour."""
        graph = self._graph
        steps = list(self._observed() if self._skeleton else self._plain(() if walk is None else walk))
        if len(steps) != graph.m:
            raise InputError("The tour is not complete. Read it to its end first, or pass a walk to svg().")
        strokes = [stroke._replace(step=step) for step, stroke in enumerate(steps, 1)]
        labels = [str(graph.label(v)) for v in range(graph.n)]
        title = f"An Eulerian walk over {counted(graph.m, 'edge')}"
        return f"{draw(title, labels, strokes, [Ring(first.tail, START) for first in steps[:1]], graph.directed)}\n"

    def _plain(self, walk: Iterable[Any]) -> Iterator[Stroke]:
        items = list(islice(walk, self._graph.m + 2))
        if items and not (verdict := check_answer(self._graph, items, None, trail=True)):
            raise InputError(f"The walk cannot be drawn. {verdict.message}")
        return (Stroke(u, v, WALK) for u, v in pairwise(walk_of(self._graph, items)))

    def _observed(self) -> Iterator[Stroke]:
        """Walk the skeleton, and on first reaching its i-th vertex, make the detour C_i."""
        order, waiting = list(dict.fromkeys(self._skeleton)), dict(self._circuits)
        for position, v in enumerate(self._skeleton):
            if position:
                yield Stroke(self._skeleton[position - 1], v, SKELETON)
            if v in waiting:
                name = lowered(f"C{order.index(v) + 1}")
                meaning = f"{name}, from {printable(str(self._graph.label(v)), 14)}"
                pen = Pen(meaning, colour(len(self._circuits) - len(waiting)), "circuit")
                yield from (Stroke(tail, head, pen) for tail, head in pairwise([v, *waiting.pop(v)]))
