"""Everything that Z3 is asked to prove, each claim with the wrong twins that it must refute."""

from functools import partial

from euler_oracle.proofs import general, lemma, phases
from euler_oracle.proofs.statement import BoundedClaim, Claim, GeneralClaim

CLAIMS: tuple[Claim, ...] = (
    BoundedClaim(
        "parity",
        "The subtree-parity rule leaves G - F even, and every root's parity is even.",
        lemma.parity,
        twins={
            "a loop has degree 1": partial(lemma.parity, rule=lemma.loop_of_degree_one),
            "a vertex goes by its own degree, not its subtree's": partial(lemma.parity, rule=lemma.own_degree),
        },
        default_vertices=8,
    ),
    BoundedClaim(
        "uniqueness",
        "No other subset of the spanning forest leaves G even.",
        lemma.uniqueness,
        twins={"no other subgraph of G does": partial(lemma.uniqueness, anywhere=True)},
        default_vertices=7,
    ),
    BoundedClaim(
        "even-forest",
        "An even forest is empty.",
        lemma.even_forest,
        twins={"a forest may have parallel edges": partial(lemma.even_forest, with_copies=True)},
        default_vertices=8,
    ),
    BoundedClaim(
        "skeleton",
        "T + F lies in G, has G's parities, and has at most 2n - 2 edges.",
        phases.skeleton,
        twins={
            "F comes from G, not from G - T": partial(phases.skeleton, keep_tree=True),
            "2n - 3 edges are enough": partial(phases.skeleton, spare=3),
        },
        default_vertices=6,
    ),
    BoundedClaim(
        "step",
        "One step, over one vertex or a batch, keeps C_1 + ... + C_i + F_i = G_i, with even circuits.",
        phases.step,
        twins={
            "N_i has every edge at i, to earlier vertices too": partial(phases.step, look_back=True),
            "a carried edge may have an even weight": partial(phases.step, any_weight=True),
        },
        default_vertices=6,
    ),
    BoundedClaim(
        "rooted-circuits",
        "F_(i-1) + N_i has no circuit that avoids i, and a batch has none that avoids all its vertices.",
        phases.rooted_circuits,
        twins={"the carried forest is expanded into copies": partial(phases.rooted_circuits, with_copies=True)},
        default_vertices=7,
    ),
    GeneralClaim(
        "virtual-edges",
        "The virtual edges of a bundle have odd weights, and keep its multiplicity and its parity.",
        general.virtual_edges,
        twins={"every bundle becomes one virtual edge": partial(general.virtual_edges, always_one=True)},
    ),
    GeneralClaim(
        "peeling",
        "After a leaf is peeled, the marks are still the odd vertices of G - F, and even in number.",
        general.peeling,
        twins={"the leaf does not flip its parent's mark": partial(general.peeling, tell_parent=False)},
    ),
    GeneralClaim(
        "parity-bits",
        "The model's parity bits agree with the integers that they stand for.",
        general.parity_bits,
        twins={"a loop has degree 1": partial(general.parity_bits, loop_degree=1)},
    ),
)
