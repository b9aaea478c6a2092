"""The reference implementations. Each decides first, so that a refusal comes before any output."""

from collections.abc import Callable, Iterator

from euler_oracle.algorithms.bits import bits_tour
from euler_oracle.algorithms.directed import directed_tour
from euler_oracle.algorithms.hierholzer import hierholzer_tour
from euler_oracle.algorithms.naive import naive_tour
from euler_oracle.algorithms.skeleton import skeleton_tour
from euler_oracle.algorithms.smallest import smallest_tour
from euler_oracle.algorithms.streaming import streaming_tour
from euler_oracle.model.arrays import ChunkedWalk, FlatRows
from euler_oracle.model.errors import InputError
from euler_oracle.model.graph import Graph
from euler_oracle.model.jit import has_numba
from euler_oracle.model.text import not_one_of

Algorithm = Callable[[Graph, int | None, bool], Iterator[int]]

UNDIRECTED: dict[str, Algorithm] = {
    "skeleton": skeleton_tour,
    "skeleton-naive": naive_tour,
    "hierholzer": hierholzer_tour,
    "bits": bits_tour,
    "streaming": streaming_tour,
    "smallest": smallest_tour,
}
DIRECTED: dict[str, Algorithm] = {"directed": directed_tour, "hierholzer": hierholzer_tour, "smallest": smallest_tour}
NAMES = tuple(UNDIRECTED | DIRECTED)

# Below this, importing numba takes longer than the reference does. The kernels count edges in 31 bits.
COMPILED_SIZES = range(100_000, 2**31 - 1)


def choose(name: str | None, graph: Graph, compiled: bool | None) -> Algorithm:
    """Without a name, the first that fits the graph. Without `compiled`, large flat arrays get the compiled path."""
    reference = _reference(name, graph.directed)
    has_twin = reference in (skeleton_tour, directed_tour) and graph.m + 4 * graph.n < COMPILED_SIZES.stop
    if compiled is None:
        compiled = has_twin and graph.m in COMPILED_SIZES and isinstance(graph.adjacency, FlatRows) and has_numba()
    elif compiled and not (has_twin and has_numba()):
        raise InputError("compiled=True needs numba, from the extra [fast], and the algorithm skeleton or directed.")
    return _compiled_tour if compiled else reference


def _compiled_tour(graph: Graph, start: int | None, trail: bool) -> Iterator[int]:
    from euler_oracle.algorithms.compiled.directed import directed_chunks
    from euler_oracle.algorithms.compiled.skeleton import skeleton_chunks

    chunks = (directed_chunks if graph.directed else skeleton_chunks)(graph, start, trail)
    return ChunkedWalk(lambda: chunks)


def _reference(name: str | None, directed: bool) -> Algorithm:
    fitting = DIRECTED if directed else UNDIRECTED
    if name is None:
        return next(iter(fitting.values()))
    if name not in NAMES:
        raise InputError(not_one_of("algorithm", name, NAMES))
    if name not in fitting:
        kind = "directed" if directed else "undirected"
        raise InputError(f"algorithm={name!r} cannot walk {kind} graphs. Choose from: {', '.join(fitting)}.")
    return fitting[name]
