"""The skeleton algorithms with observers attached. This holds one batch of circuits in memory at a time."""

from collections.abc import Iterable, Iterator, Sequence

from euler_oracle.algorithms.existence import find_ends
from euler_oracle.algorithms.naive import single_vertices
from euler_oracle.algorithms.skeleton import Batching, Step, batches, find_skeleton, interleave, main_phase
from euler_oracle.model.graph import Graph
from euler_oracle.model.trace import Observer

BATCHINGS: dict[str, Batching] = {"skeleton": batches, "skeleton-naive": single_vertices}


def observed_tour(
    graph: Graph, start: int | None, trail: bool, batching: Batching, observers: Sequence[Observer]
) -> Iterator[int]:
    skeleton = find_skeleton(graph.adjacency, *find_ends(graph, start, trail))
    steps = main_phase(graph.adjacency, skeleton, batching)
    return interleave(skeleton, graph.n, _reported(graph, skeleton, steps, observers))


def _reported(
    graph: Graph, skeleton: Sequence[int], steps: Iterable[Step], observers: Sequence[Observer]
) -> Iterator[Step]:
    label, roots, through = graph.label, iter(dict.fromkeys(skeleton)), 0
    for observer in observers:
        observer.skeleton(list(map(label, skeleton)))
    for step in steps:
        circuits = [[next(roots), *circuit] for circuit in step.circuits]
        through += len(circuits)
        for observer in observers:
            for walk in circuits:
                if len(walk) > 1:
                    observer.circuit(list(map(label, walk)))
            observer.forest(through, [(label(u), label(v), copies) for u, v, copies in step.forest])
        yield Step([iter(walk[1:]) for walk in circuits], step.forest)
