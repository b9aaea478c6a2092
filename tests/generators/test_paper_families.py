"""Each family of the `paper` group puts the reference algorithm into the situation that it is named for."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

import networkx as nx
import pytest

import euler_oracle as eo
from euler_generators import case_by_id, generate
from euler_generators.family import FAMILIES
from euler_generators.suite import suite
from euler_oracle.algorithms.skeleton import batches, find_skeleton, main_phase


class Run(NamedTuple):
    n: int
    skeleton_edges: int
    distinct: int  # edges of G - S, with each bundle counted once
    even_bundles: int  # in G - S
    forests: list  # one after each batch
    circuit_lengths: list


def observe(case):
    adjacency = eo.Graph.from_edges(case.edges, case.n).adjacency
    skeleton = find_skeleton(adjacency, 0, 0)
    rest = Counter(map(frozenset, case.edges)) - Counter(map(frozenset, pairwise(skeleton)))
    forests, lengths = [], []
    for step in main_phase(adjacency, skeleton, batches):
        lengths += [len(list(circuit)) for circuit in step.circuits]
        forests.append(step.forest)
    assert sum(lengths) == rest.total()
    return Run(case.n, len(skeleton) - 1, len(rest), sum(c % 2 == 0 for c in rest.values()), forests, lengths)


SITUATIONS = {
    "batch-under-n": lambda run: run.distinct == run.n - 1 and len(run.forests) == 1,
    "batch-of-n": lambda run: run.distinct == run.n,
    "batch-of-2n": lambda run: run.distinct == 2 * run.n and run.even_bundles > run.n / 2 and len(run.forests) > 1,
    "many-batches": lambda run: len(run.forests) >= 4,
    "carried-forest": lambda run: sum(map(bool, run.forests)) >= 3,
    "heavy-forest": lambda run: any(copies > 1 for forest in run.forests for _, _, copies in forest),
    "short-skeleton": lambda run: run.skeleton_edges == run.n,
    "long-skeleton": lambda run: run.skeleton_edges == 2 * run.n - 2,
    "empty-circuits": lambda run: run.circuit_lengths.count(0) == run.n - 1,
}


@pytest.mark.parametrize(
    "name", [name for name, family in FAMILIES.items() if (family.group, family.since) == ("paper", 1)]
)
def test_a_family_produces_its_situation(name):
    for seed, target in enumerate([0, 0, 0, 0, 130, 130, 400, 400, 1500, 1500]):
        n, m = FAMILIES[name].near(target)
        shuffled = {"numbering": "shuffled", "order": "shuffled"} if seed % 2 else {}
        case = generate(name, n=n, m=m, seed=seed, **shuffled)
        assert SITUATIONS[name](observe(case)), case.id


@pytest.mark.slow
def test_the_default_level_passes_what_8_and_16_bits_can_count():
    tops = {ladder[-1].split("/")[1]: ladder[-1] for ladder in suite().ladders if "/natural-sorted-built" in ladder[-1]}
    forests = observe(case_by_id(tops["heavy-carry"])).forests
    assert max(copies for forest in forests for _, _, copies in forest) > 65_535
    assert len(observe(case_by_id(tops["complete"])).forests) > 255
    assert nx.number_connected_components(case_by_id(tops["many-components"]).to_networkx()) > 65_535
