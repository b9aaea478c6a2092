"""Judge a "no": find a witness that a graph has no tour, and check anyone's witness."""

from collections.abc import Iterable, Iterator

from euler_oracle.checkers.union_find import UnionFind
from euler_oracle.checkers.verdict import Verdict
from euler_oracle.model.graph import Graph
from euler_oracle.model.witness import Witness, WitnessKind

VECTORISED_FROM = 20_000  # edges


def find_obstacle(graph: Graph, start: int | None, trail: bool, end: int | None = None) -> Witness | None:
    """Why no walk uses every edge, or None if one does."""

    def witness(kind: WitnessKind, vertices: Iterable[int]) -> Witness:
        return Witness(kind, tuple(map(graph.label, vertices)))

    defect = _defects(graph)
    if sum(map(abs, defect)) > 2 * trail:
        kind: WitnessKind = "unbalanced" if graph.directed else "odd-degree"
        return witness(kind, (v for v in range(graph.n) if defect[v]))
    components = UnionFind()
    for u, v in graph.edges() if graph.m < VECTORISED_FROM else _unjoined_edges(graph, components):
        components.unite(u, v)
    with_edges = {components.find(v) for v, row in enumerate(graph.adjacency) if len(row)}
    if len(with_edges) > 1:
        chosen = min(with_edges)
        return witness("disconnected", (v for v in range(graph.n) if components.find(v) == chosen))
    if start is not None and _cannot_start(graph, defect, start):
        return witness("wrong-start", [start])
    if end is not None and _cannot_end(graph, defect, start, end):
        return witness("wrong-end", [end])
    return None


def start_for(graph: Graph, end: int) -> int:
    """Where a walk over all edges must start, if it is to end there."""
    return next((v for v, defect in enumerate(_defects(graph)) if defect and v != end), end)


def check_witness(graph: Graph, witness: Witness, start: int | None, trail: bool, end: int | None = None) -> Verdict:
    """Whether the witness proves that there is no tour (or trail), from the definitions alone."""
    vertices = {v for label in witness.vertices if (v := graph.number(label)) is not None}
    if len(vertices) != len(witness.vertices):
        return Verdict("malformed", "The witness repeats a vertex, or names one that the graph lacks.")
    defect = _defects(graph)
    if witness.kind == "disconnected":
        sides = {(u in vertices, v in vertices) for u, v in graph.edges()}
        holds = sides == {(True, True), (False, False)}
    elif witness.kind == "wrong-start":
        holds = start is not None and vertices == {start} and _cannot_start(graph, defect, start)
    elif witness.kind == "wrong-end":
        holds = end is not None and vertices == {end} and _cannot_end(graph, defect, start, end)
    else:
        sizes = [abs(defect[v]) for v in vertices]
        fits = witness.kind == ("unbalanced" if graph.directed else "odd-degree")
        holds = fits and all(sizes) and sum(sizes) > 2 * trail
    if holds:
        return Verdict("ok", f"The witness holds: {witness}.", witness=witness)
    return Verdict("false-no", f"The witness proves nothing. It says that {witness}.")


def _defects(graph: Graph) -> list[int]:
    """For each vertex, arcs out minus arcs in; in an undirected graph, the parity of its degree."""
    if graph.m < VECTORISED_FROM:
        defect = [0] * graph.n
        for u, v in graph.edges():
            defect[u] += 1
            defect[v] -= 1
    else:
        from euler_oracle.checkers.chunks import surplus_by_vertex

        defect = surplus_by_vertex(graph)
    return defect if graph.directed else [d % 2 for d in defect]


def _unjoined_edges(graph: Graph, components: UnionFind) -> Iterator[tuple[int, int]]:
    """The edges, less most of those whose ends the caller has already joined."""
    import numpy as np

    from euler_oracle.checkers.chunks import edge_chunks

    leaders, since = np.arange(graph.n), 0
    for tails, heads in edge_chunks(graph):
        apart = leaders.take(tails) != leaders.take(heads)
        yield from zip(tails[apart].tolist(), heads[apart].tolist(), strict=True)
        if (since := since + int(apart.sum())) > 2 * graph.n:  # so a refresh costs less than what led to it
            leaders, since = np.fromiter(map(components.find, range(graph.n)), np.int64), 0


def _cannot_start(graph: Graph, defect: list[int], start: int) -> bool:
    if any(defect):
        return defect[start] != 1
    return graph.m > 0 and len(graph.adjacency[start]) == 0


def _cannot_end(graph: Graph, defect: list[int], start: int | None, end: int) -> bool:
    if any(defect):
        return defect[end] != (-1 if graph.directed else 1) or start == end
    return start not in (None, end) or _cannot_start(graph, defect, end)
