"""The set-up phase and one step of the main phase, on n vertices. Keyword arguments plant mistakes.

A step takes any set of vertices as its batch. The naive version is the case of a single vertex i.
"""

import z3

from euler_oracle.proofs.forests import Forest, Tree, odd_subtrees
from euler_oracle.proofs.graphs import Multigraph
from euler_oracle.proofs.lemma import thickened
from euler_oracle.proofs.statement import Statement


def skeleton(n: int, *, keep_tree: bool = False, spare: int = 2) -> Statement:
    """G need not be even, so this covers open trails too."""
    graph, first, spanning = Multigraph.unknown("G", n), Tree("T", n), Forest("U", n)
    tree = first.edges()
    rest = graph if keep_tree else graph - tree
    forest = spanning.edges_above(odd_subtrees(spanning, rest))
    both = tree + forest
    return Statement(
        premises=[first.exists(), tree.within(graph), spanning.spans(rest)],
        conclusions=[
            both.within(graph),
            *(graph - both).even_at_each_vertex(),
            *(z3.Sum([forest[p, v].value for p in range(v)]) <= 1 for v in range(1, n)),  # spares Z3 a search
            both.size() <= 2 * n - spare,
        ],
        graphs={"G": graph, "T": tree, "F": forest},
    )


def step(n: int, *, look_back: bool = False, any_weight: bool = False) -> Statement:
    """From `written + carried = G_(i-1)` to the same equation for G_j, on expanded copies."""
    rest, written, carried = (Multigraph.unknown(name, n) for name in ("G-S", "C", "F"))
    finished, batch = z3.BoolVector("finished", n), z3.BoolVector("batch", n)
    before = rest.where(lambda u, v: z3.Or(finished[u], finished[v]))
    after = rest.where(lambda u, v: z3.Or(finished[u], finished[v], batch[u], batch[v]))
    new = rest.where(lambda u, v: z3.Or(batch[u], batch[v]))
    if not look_back:
        new = new.where(lambda u, v: z3.Not(z3.Or(finished[u], finished[v])))

    held, spanning, weights = carried + new, Forest("T", n), Multigraph.unknown("weight", n)
    chosen = spanning.edges_above(odd_subtrees(spanning, held))
    forest = weights.where(lambda u, v: chosen[u, v].odd)  # each edge is a virtual one, of any odd weight
    circuits = held - forest
    return Statement(
        premises=[
            *(graph.exists() for graph in (rest, written, carried, weights)),
            *(z3.Not(z3.And(both)) for both in zip(finished, batch, strict=True)),
            *(weight.value > 0 if any_weight else weight.odd for weight in weights.copies.values()),
            written.is_even(),
            (written + carried).equals(before),
            spanning.spans(held),
            forest.within(held),
        ],
        conclusions=[*circuits.even_at_each_vertex(), (written + circuits + forest).equals(after)],
        graphs={"G - S": rest, "old F": carried, "N": new, "C": circuits, "new F": forest},
        vertex_sets={"finished": finished, "batch": batch},
    )


def rooted_circuits(n: int, *, with_copies: bool = False) -> Statement:
    """On virtual edges. A circuit is an even subgraph with an edge, so it is enough to rule those out."""
    forest, batch = Forest("F", n), z3.BoolVector("batch", n)
    carried = thickened(forest) if with_copies else forest.edges()
    new = Multigraph.unknown("N", n).where(lambda u, v: z3.Or(batch[u], batch[v]))
    circuit = Multigraph.unknown("C", n)
    return Statement(
        premises=[
            *(part.exists() for part in (forest, carried, new, circuit)),
            circuit.within(carried + new),
            circuit.is_even(),
            circuit.where(lambda u, v: z3.Or(batch[u], batch[v])).is_empty(),
        ],
        conclusions=[circuit.is_empty()],
        graphs={"old F": carried, "N": new, "C": circuit},
        vertex_sets={"batch": batch},
    )
