"""The Forest Lemma, on n vertices. Keyword arguments plant the mistakes of the wrong twins."""

from collections.abc import Callable

import z3

from euler_oracle.proofs.forests import Forest, odd_subtrees, subtree_sums
from euler_oracle.proofs.graphs import Multigraph
from euler_oracle.proofs.statement import Statement

Rule = Callable[[Forest, Multigraph], list[z3.BoolRef]]


def parity(n: int, *, rule: Rule = odd_subtrees) -> Statement:
    graph, spanning = Multigraph.unknown("G", n), Forest("T", n)
    odd = rule(spanning, graph)
    forest = spanning.edges_above(odd)
    odd_roots = [z3.And(both) for both in zip(spanning.is_root, odd, strict=True)]
    return Statement(
        premises=[graph.exists(), spanning.spans(graph)],
        conclusions=[forest.within(graph), *(graph - forest).even_at_each_vertex(), z3.Not(z3.Or(odd_roots))],
        graphs={"G": graph, "T": spanning.edges(), "F": forest},
        vertex_sets={"odd in G - F": (graph - forest).odd_degrees(), "odd roots": odd_roots},
    )


def own_degree(forest: Forest, graph: Multigraph) -> list[z3.BoolRef]:
    return [z3.And(odd, z3.Not(is_root)) for odd, is_root in zip(graph.odd_degrees(), forest.is_root, strict=True)]


def loop_of_degree_one(forest: Forest, graph: Multigraph) -> list[z3.BoolRef]:
    return subtree_sums(forest, [z3.Xor(odd, graph[v, v].odd) for v, odd in enumerate(graph.odd_degrees())])


def uniqueness(n: int, *, anywhere: bool = False) -> Statement:
    graph, spanning = Multigraph.unknown("G", n), Forest("T", n)
    forest = spanning.edges_above(odd_subtrees(spanning, graph))
    rival = Multigraph.unknown("X", n) if anywhere else spanning.edges_above(z3.BoolVector("X", n))
    return Statement(
        premises=[
            graph.exists(),
            spanning.spans(graph),
            rival.exists(),
            rival.within(graph),
            (graph - rival).is_even(),
        ],
        conclusions=[rival[ends].value == forest[ends].value for ends in reversed([*forest.copies])],
        graphs={"G": graph, "F": forest, "rival": rival},
    )


def even_forest(n: int, *, with_copies: bool = False) -> Statement:
    forest = Forest("F", n)
    edges = thickened(forest) if with_copies else forest.edges()
    return Statement(
        premises=[forest.exists(), edges.exists(), edges.is_even()],
        conclusions=[edges.is_empty()],
        graphs={"F": edges},
    )


def thickened(forest: Forest) -> Multigraph:
    """The forest with any number of copies of each edge, which is no forest."""
    edges = forest.edges()
    return Multigraph.unknown("copies", forest.n).where(lambda u, v: edges[u, v].odd)
