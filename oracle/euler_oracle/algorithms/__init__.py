"""The reference implementations. Each decides first, so that a refusal comes before any output."""

from collections.abc import Callable, Iterator

from euler_oracle.algorithms.hierholzer import hierholzer_tour
from euler_oracle.algorithms.naive import naive_tour
from euler_oracle.algorithms.skeleton import skeleton_tour
from euler_oracle.errors import InputError
from euler_oracle.graph import Graph
from euler_oracle.text import not_one_of

Algorithm = Callable[[Graph, int | None, bool], Iterator[int]]

UNDIRECTED: dict[str, Algorithm] = {
    "skeleton": skeleton_tour,
    "skeleton-naive": naive_tour,
    "hierholzer": hierholzer_tour,
}
DIRECTED: dict[str, Algorithm] = {"hierholzer": hierholzer_tour}
NAMES = tuple(UNDIRECTED | DIRECTED)


def choose(name: str | None, directed: bool) -> Algorithm:
    """The algorithm of that name; without a name, the first that fits the graph."""
    fitting = DIRECTED if directed else UNDIRECTED
    if name is None:
        return next(iter(fitting.values()))
    if name not in NAMES:
        raise InputError(not_one_of("algorithm", name, NAMES))
    if name not in fitting:
        kind = "directed" if directed else "undirected"
        raise InputError(f"algorithm={name!r} cannot walk {kind} graphs. Choose from: {', '.join(fitting)}.")
    return fitting[name]
