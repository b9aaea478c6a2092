"""Judge a shortest closed walk over every edge. The optimum comes from NetworkX's matching and flow."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise
from typing import Any

from euler_oracle.checkers.faults import shown_walk
from euler_oracle.checkers.verdict import Verdict
from euler_oracle.model.instance import Edge, Instance
from euler_oracle.model.text import counted, listed, shown

Step = tuple[int, int, Any]  # its ends, and the weight that the answer gives it, or None


def check_cover(instance: Instance, steps: Sequence[Step], is_walk: bool) -> Verdict:
    """Each step joins two vertices of the graph. A step that names no weight counts as the cheapest that fits."""
    weights: dict[Edge, list[int]] = {}
    for (u, v), weight in zip(instance.edges, instance.edge_weights, strict=True):
        weights.setdefault(instance.pair(u, v), []).append(weight)
    for number, (u, v, weight) in enumerate(steps, 1):
        copies, place = weights.get(instance.pair(u, v), []), f"{'Step' if is_walk else 'Item'} {number}"
        if not copies or (weight is not None and weight not in copies):
            name = _name(instance, (u, v)) + (f" of weight {shown(weight)}" if copies else "")
            return Verdict("wrong-tour", f"{place} is {name}, but there is no such edge.", "no-such-edge", number)
    added, missed = _beyond_one_copy_each(instance, steps, weights)
    if missed:
        names = listed((_name(instance, edge) for edge in missed), len(missed))
        return Verdict("wrong-tour", f"It leaves out {counted(len(missed), 'edge')}: {names}.", "edges-left")
    if defects := Instance(instance.n, [step[:2] for step in steps], instance.directed).structure.defects:
        flaw = "The walk is not closed." if is_walk else f"Its graph has no tour, because of vertex {min(defects)}."
        return Verdict("wrong-tour", flaw, "not-closed")
    cheapest = {pair: min(copies) for pair, copies in weights.items()}
    best = _cheapest_copies(instance, cheapest) if added else []
    least, total = sum(cheapest[instance.pair(*edge)] for edge in best), sum(instance.edge_weights)
    if added <= least:
        return Verdict("ok", f"A shortest cover, of length {total + added:,}.")
    message = (
        f"Its length is {total + added:,}, but {total + least:,} will do: {shown_walk(_walk_with(instance, best))}."
    )
    return Verdict("wrong-tour", message, "not-shortest")


def _beyond_one_copy_each(
    instance: Instance, steps: Iterable[Step], weights: dict[Edge, list[int]]
) -> tuple[int, list[Edge]]:
    """The weight of the repeats, and the edges that no step covers."""
    uncovered = {pair: Counter(copies) for pair, copies in weights.items()}
    added = 0
    for u, v, weight in sorted(steps, key=lambda step: step[2] is None):
        pair = instance.pair(u, v)
        left = uncovered[pair]
        if weight is None:
            weight = next(iter(left)) if left else min(weights[pair])
        if weight not in left:
            added += weight
        elif left[weight] > 1:
            left[weight] -= 1
        else:
            del left[weight]
    return added, [pair for pair, left in uncovered.items() for _ in left.elements()]


def _cheapest_copies(instance: Instance, cheapest: dict[Edge, int]) -> list[Edge]:
    """The edges to repeat. The graph must have a cover."""
    import networkx as nx

    defects = instance.structure.defects
    if not defects:
        return []
    graph = nx.DiGraph() if instance.directed else nx.Graph()
    graph.add_weighted_edges_from((u, v, weight) for (u, v), weight in cheapest.items() if u != v)
    if instance.directed:
        nx.set_node_attributes(graph, defects, "demand")
        flow = nx.min_cost_flow(graph)
        return [(u, v) for u in flow for v, copies in flow[u].items() for _ in range(copies)]
    distances = {v: nx.single_source_dijkstra_path_length(graph, v) for v in defects}
    longest = max(distances[u][v] for u, v in combinations(defects, 2))
    savings = nx.Graph((u, v, {"weight": 1 + longest - distances[u][v]}) for u, v in combinations(defects, 2))
    matching = nx.max_weight_matching(savings, maxcardinality=True) if len(defects) > 2 else savings.edges
    return [edge for u, v in matching for edge in pairwise(nx.dijkstra_path(graph, u, v))]


def _walk_with(instance: Instance, copies: Iterable[Edge]) -> list[int]:
    import networkx as nx

    graph = (nx.MultiDiGraph if instance.directed else nx.MultiGraph)([*instance.edges, *copies])
    steps = list(nx.eulerian_circuit(graph, instance.start))
    return [steps[0][0], *(v for _, v in steps)]


def _name(instance: Instance, edge: Edge) -> str:
    return f"{edge[0]}{'>' if instance.directed else '-'}{edge[1]}"
