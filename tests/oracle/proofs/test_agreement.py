import pytest
import z3

from euler_oracle.algorithms.forest import parity_forest, spanning_forest
from euler_oracle.proofs import agreement
from euler_oracle.proofs.agreement import compare_with_code


def by_own_degree(graph, odd):
    return [(child, parent) for child, parent in zip(*spanning_forest(graph), strict=True) if odd[child]]


def each_edge_twice(graph, odd):
    return 2 * list(parity_forest(graph, odd))


def first_tree_only(graph, odd):
    reached = {0}
    for child, parent in zip(*spanning_forest(graph), strict=True):
        if parent in reached:
            reached.add(child)
    return [edge for edge in parity_forest(graph, odd) if edge[0] in reached]


def trusting_the_numbering(graph, odd):
    odd = list(odd)
    for child, parent in sorted(zip(*spanning_forest(graph), strict=True), reverse=True):
        if odd[child]:
            odd[parent] ^= 1
            yield child, parent


def test_the_code_agrees_on_every_forest_with_every_set_of_odd_vertices():
    result = compare_with_code(4, timeout=60)
    # Vertex v is a root, or has one of v parents by an edge that is in F or not.
    assert (result.status, result.instances) == ("proved", 1 * 3 * 5 * 7)


@pytest.mark.parametrize("wrong", [by_own_degree, each_edge_twice, first_tree_only, trusting_the_numbering])
def test_a_wrong_forest_function_is_caught(monkeypatch, wrong):
    monkeypatch.setattr(agreement, "parity_forest", wrong)
    result = compare_with_code(4, timeout=60)
    assert result.status == "refuted"
    assert result.counterexample.graphs["code's F"] != result.counterexample.graphs["model's F"]


def test_a_list_that_z3_cannot_finish_is_unknown(monkeypatch):
    def never_done(solver):
        return answer if (answer := solver.check()) == z3.sat else z3.unknown

    monkeypatch.setattr(agreement, "check", never_done)
    assert compare_with_code(2, timeout=60).status == "unknown"
