"""Forests that Z3 chooses, and the subtree-parity rule of the Forest Lemma."""

from collections.abc import Sequence
from itertools import combinations, permutations

import z3

from euler_oracle.proofs.graphs import Count, Multigraph, xor


class Forest:
    """Any rooted forest in which parents have smaller numbers than their children.

    Every forest can be numbered so, and no claim depends on the numbering. But one numbering may
    not suit two forests, so a claim has at most one `Forest`; for a second, see `Tree`.
    """

    def __init__(self, name: str, n: int) -> None:
        self.n = n
        self.parent = [[z3.Bool(f"{name}.parent[{v}]={p}") for p in range(v)] for v in range(n)]
        self.is_root = [z3.Not(z3.Or(choices)) for choices in self.parent]
        self.subtree = [self._subtree(top) for top in range(n)]

    def _subtree(self, top: int) -> list[z3.BoolRef]:
        inside = [z3.BoolVal(v == top) for v in range(top + 1)]
        for v in range(top + 1, self.n):
            inside.append(z3.Or([z3.And(self.parent[v][p], inside[p]) for p in range(top, v)]))
        return inside

    def exists(self) -> z3.BoolRef:
        """No vertex has two parents."""
        return z3.And([z3.Not(z3.And(p, q)) for choices in self.parent for p, q in combinations(choices, 2)])

    def edges(self) -> Multigraph:
        return Multigraph.of(self.n, lambda p, v: Count.one_if(self.parent[v][p] if p < v else z3.BoolVal(False)))

    def edges_above(self, chosen: Sequence[z3.BoolRef]) -> Multigraph:
        return self.edges().where(lambda _, child: chosen[child])

    def spans(self, graph: Multigraph) -> z3.BoolRef:
        """It is a subgraph, and no edge of the graph leaves one of its trees."""
        closed = [
            z3.Implies(z3.And(is_root, graph[u, v].is_nonzero()), tree[u] == tree[v])
            for is_root, tree in zip(self.is_root, self.subtree, strict=True)
            for u, v in combinations(range(self.n), 2)
        ]
        return z3.And(self.exists(), self.edges().within(graph), *closed)


class Tree:
    """Any tree on all n vertices, numbered in any way, and rooted at 0."""

    def __init__(self, name: str, n: int) -> None:
        self.n = n
        self.depth = z3.IntVector(f"{name}.depth", n)
        self.parent = [
            [z3.Bool(f"{name}.parent[{v}]={p}") if v not in (0, p) else z3.BoolVal(False) for p in range(n)]
            for v in range(n)
        ]

    def exists(self) -> z3.BoolRef:
        """Each vertex but the root has one parent, which is nearer to the root."""
        one_parent = [z3.Sum([Count.one_if(choice).value for choice in choices]) == 1 for choices in self.parent[1:]]
        nearer = [
            z3.Implies(self.parent[v][p], self.depth[p] < self.depth[v]) for v, p in permutations(range(self.n), 2)
        ]
        return z3.And(one_parent + nearer)

    def edges(self) -> Multigraph:
        return Multigraph.of(self.n, lambda u, v: Count.one_if(self.parent[u][v]).plus(Count.one_if(self.parent[v][u])))


def odd_subtrees(forest: Forest, graph: Multigraph) -> list[z3.BoolRef]:
    """For each vertex, whether the degrees in its subtree have an odd sum. If so, its parent edge is in F."""
    return subtree_sums(forest, graph.odd_degrees())


def subtree_sums(forest: Forest, bits: Sequence[z3.BoolRef]) -> list[z3.BoolRef]:
    sums = list(bits)
    for p in reversed(range(forest.n)):
        sums[p] = xor([bits[p], *(z3.And(forest.parent[v][p], sums[v]) for v in range(p + 1, forest.n))])
    return sums
