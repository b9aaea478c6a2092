"""The skeleton algorithms with observers attached. This holds one batch of circuits in memory at a time."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from euler_oracle.algorithms.existence import find_ends
from euler_oracle.algorithms.naive import single_vertices
from euler_oracle.algorithms.skeleton import Batching, Step, batches, find_skeleton, interleave, main_phase
from euler_oracle.model.arrays import ChunkedWalk
from euler_oracle.model.graph import Graph
from euler_oracle.model.trace import Observer

BATCHINGS: dict[str, Batching] = {"skeleton": batches, "skeleton-naive": single_vertices}


@dataclass(frozen=True)
class Audience:
    """It is told vertex numbers, and tells each observer the labels."""

    graph: Graph
    observers: Sequence[Observer]

    def skeleton(self, walk: Iterable[int]) -> None:
        labels = list(map(self.graph.label, walk))
        for observer in self.observers:
            observer.skeleton(labels.copy())

    def circuit(self, walk: Iterable[int]) -> None:
        labels = list(map(self.graph.label, walk))
        for observer in self.observers:
            observer.circuit(labels.copy())

    def forest(self, through: int, edges: Iterable[Sequence[int]]) -> None:
        labelled = [(self.graph.label(u), self.graph.label(v), copies) for u, v, copies in edges]
        for observer in self.observers:
            observer.forest(through, labelled.copy())


def observed_tour(
    graph: Graph, start: int | None, trail: bool, batching: Batching, observer: Observer
) -> Iterator[int]:
    skeleton = find_skeleton(graph.adjacency, *find_ends(graph, start, trail))
    steps = main_phase(graph.adjacency, skeleton, batching)
    return interleave(skeleton, graph.n, _reported(skeleton, steps, observer))


def observed_compiled_tour(graph: Graph, start: int | None, trail: bool, observer: Observer) -> Iterator[int]:
    from euler_oracle.algorithms.compiled.skeleton import skeleton_chunks

    chunks = skeleton_chunks(graph, start, trail, observer)
    return ChunkedWalk(lambda: chunks)


def _reported(skeleton: Sequence[int], steps: Iterable[Step], observer: Observer) -> Iterator[Step]:
    roots, through = iter(dict.fromkeys(skeleton)), 0
    observer.skeleton(skeleton)
    for step in steps:
        circuits = [[next(roots), *circuit] for circuit in step.circuits]
        through += len(circuits)
        for walk in circuits:
            if len(walk) > 1:
                observer.circuit(walk)
        observer.forest(through, step.forest)
        yield Step([iter(walk[1:]) for walk in circuits], step.forest)
