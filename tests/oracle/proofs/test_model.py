"""The model ranges over what it says it does: a model that left out graphs or forests would prove too much."""

from itertools import chain
from math import factorial

import networkx as nx
import pytest
import z3

from euler_oracle.algorithms.skeleton import virtual_edges
from euler_oracle.proofs.forests import Forest, Tree
from euler_oracle.proofs.general import split
from euler_oracle.proofs.graphs import Multigraph
from euler_oracle.proofs.solving import edges_in, solver_for


def every_value(shape, *premises):
    solver = solver_for(premises, timeout=60)
    while solver.check() == z3.sat:
        model = solver.model()
        yield nx.MultiGraph([(u, v) for u, v, copies in edges_in(model, shape.edges()) for _ in range(copies)])
        solver.add(z3.Or([bit != model.eval(bit, model_completion=True) for bit in chain(*shape.parent)]))


def is_exactly(graph, copies):
    return z3.And([count.value == copies.get(ends, 0) for ends, count in graph.copies.items()])


def test_a_tree_ranges_over_all_of_cayleys_trees():
    tree = Tree("T", 4)
    found = list(every_value(tree, tree.exists()))
    assert all(len(graph) == 4 and nx.is_tree(graph) for graph in found)
    assert len({frozenset(map(frozenset, graph.edges())) for graph in found}) == 4 ** (4 - 2)


def test_a_forest_ranges_over_every_choice_of_earlier_parents():
    forest = Forest("F", 4)
    found = list(every_value(forest, forest.exists()))
    assert len(found) == factorial(4)
    assert all(nx.is_forest(graph) for graph in found if len(graph))


def test_a_spanning_forest_has_the_components_of_a_graph_with_loops_and_huge_multiplicities():
    graph, forest = Multigraph.unknown("G", 5), Forest("T", 5)
    fixed = is_exactly(graph, {(0, 1): 10**30, (0, 2): 1, (1, 2): 7, (2, 2): 3, (3, 4): 2})
    found = {tuple(sorted(tree.edges())) for tree in every_value(forest, fixed, forest.spans(graph))}
    assert found == {((0, 1), (0, 2), (3, 4)), ((0, 1), (1, 2), (3, 4))}


@pytest.mark.parametrize("copies", [1, 2, 3, 4, 10**9, 10**9 + 1])
def test_the_model_splits_a_bundle_as_the_code_does(copies):
    weights = [z3.simplify(weight).as_long() for weight in split(z3.IntVal(copies))]
    assert [weight for weight in weights if weight] == [weight for _, _, weight in virtual_edges([(0, 1, copies)])]
