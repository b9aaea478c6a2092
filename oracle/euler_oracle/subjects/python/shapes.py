"""The forms in which a function can be handed a graph. A shape's name is `[n-]CONTAINER[-twice]`."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from euler_oracle.model.arrays import FlatRows
from euler_oracle.model.errors import InputError
from euler_oracle.model.instance import Instance
from euler_oracle.model.text import not_one_of

Arguments = dict[str, Any]  # positional, each with the name that messages give it


@dataclass(frozen=True)
class Listing:
    """An instance as one dialect writes it down. Containers are built from this."""

    instance: Instance
    loops_twice: bool = False

    def rows(self) -> list[list[int]]:
        rows: list[list[int]] = [[] for _ in range(self.instance.n)]
        both_ends, loops_twice = not self.instance.directed, self.loops_twice
        for u, v in self.instance.edges:
            rows[u].append(v)
            if both_ends and (u != v or loops_twice):
                rows[v].append(u)
        return rows

    def mapping(self) -> dict[Any, list[Any]]:
        return dict(enumerate(self.rows()))

    def pairs(self) -> list[tuple[Any, Any]]:
        return list(self.instance.edges)


@dataclass(frozen=True)
class Container:
    build: Callable[[Listing], Arguments]
    summary: str
    annotation: str = "(?!)"  # a pattern for parameters that ask for it, as "name: type"
    arity: int = 1
    may_repeat_loops: bool = False  # whether it has a `-twice` form
    holds_parallel: bool = True
    max_vertices: float = math.inf
    is_matrix: bool = False
    is_flat: bool = False  # NumPy arrays, which only the operating system can guard
    has_list_rows: bool = False
    has_keys: bool = False
    simple_form: str | None = None  # the container to use where parallel edges are out of scope
    needs: str | None = None  # a module that is slow to import


def _sparse_dict(listing: Listing) -> Arguments:
    """Dicts from real code often lack the vertices that arcs only enter. These lack the odd ones."""
    heads = {v for _, v in listing.instance.edges}
    return {"graph": {v: row for v, row in listing.mapping().items() if row or v % 2 == 0 or v not in heads}}


def _counts(listing: Listing) -> list[list[int]]:
    rows = listing.rows()
    matrix = [[0] * len(rows) for _ in rows]
    for u, row in enumerate(rows):
        for v in row:
            matrix[u][v] += 1
    return matrix


def _numpy_matrix(listing: Listing) -> Arguments:
    import numpy as np

    counts = _counts(listing)
    return {"matrix": np.array(counts, dtype=np.int64).reshape(len(counts), len(counts))}


def _networkx(listing: Listing, multigraph: bool = True) -> Arguments:
    import networkx as nx

    classes = (nx.MultiGraph, nx.MultiDiGraph) if multigraph else (nx.Graph, nx.DiGraph)
    graph = classes[listing.instance.directed]()
    graph.add_nodes_from(range(listing.instance.n))
    for u, v in listing.pairs():
        graph.add_edge(u, v)
    return {"graph": graph}


def _arrays(listing: Listing) -> Arguments:
    instance = listing.instance
    rows = FlatRows.from_edges(instance.n, instance.edge_array(), instance.directed)
    return {"offsets": rows.offsets, "neighbours": rows.neighbours}


_DICT = r": \S*(dict|Mapping)"
_Rows = partial(Container, may_repeat_loops=True, has_list_rows=True)
_Matrix = partial(Container, annotation=r"^\w*mat\w*:", may_repeat_loops=True, max_vertices=1200, is_matrix=True)

# In order of preference, for a function that works with several.
CONTAINERS = {
    "adjacency": _Rows(lambda g: {"adjacency": g.rows()}, "a list of lists", r": \S*(list|Sequence)\[(?!tuple)"),
    "dict": _Rows(_sparse_dict, "a dict of lists, which may lack a vertex that arcs only enter", _DICT),
    "dict-full": _Rows(lambda g: {"graph": g.mapping()}, "a dict of lists with every vertex as a key"),
    "dict-sets": Container(
        lambda g: {"graph": {v: set(row) for v, row in g.mapping().items()}}, "a dict of sets", holds_parallel=False
    ),
    "networkx": Container(
        _networkx,
        "a MultiGraph or MultiDiGraph",
        r": \S*(networkx|nx)\b|^(?-i:G):",
        has_keys=True,
        simple_form="networkx-simple",
        needs="networkx",
    ),
    "networkx-simple": Container(
        partial(_networkx, multigraph=False), "a Graph or DiGraph", holds_parallel=False, needs="networkx"
    ),
    "matrix": _Matrix(lambda g: {"matrix": _counts(g)}, "a list of lists of counts"),
    "matrix-numpy": _Matrix(_numpy_matrix, "a NumPy matrix of counts", is_flat=True),
    "edges-only": Container(lambda g: {"edges": g.pairs()}, "a list of pairs", r"^edges:|list\[tuple"),
    "arrays": Container(_arrays, "NumPy arrays of offsets and neighbours", r"array|^offsets:", arity=2, is_flat=True),
}
_ALIASES = {"edges": "n-edges-only"}


@dataclass(frozen=True)
class Shape:
    container_name: str
    loops_twice: bool = False
    n_first: bool = False

    @property
    def container(self) -> Container:
        return CONTAINERS[self.container_name]

    @property
    def name(self) -> str:
        name = f"{'n-' if self.n_first else ''}{self.container_name}{'-twice' if self.loops_twice else ''}"
        return next((alias for alias, meaning in _ALIASES.items() if meaning == name), name)

    @property
    def arity(self) -> int:
        return self.container.arity + self.n_first

    @property
    def summary(self) -> str:
        parts = ["n, then " + self.container.summary if self.n_first else self.container.summary]
        if self.container.may_repeat_loops:
            parts.append("a loop twice" if self.loops_twice else "a loop once")
        return ", ".join(parts)

    def build(self, instance: Instance) -> Arguments:
        graph = self.container.build(Listing(instance, self.loops_twice))
        return {"n": instance.n, **graph} if self.n_first else graph


def all_shapes() -> Iterator[Shape]:
    for n_first in (False, True):
        for name, container in CONTAINERS.items():
            yield Shape(name, False, n_first)
            if container.may_repeat_loops:
                yield Shape(name, True, n_first)


@cache
def shape_named(name: str) -> Shape:
    for shape in all_shapes():
        if shape.name == name:
            return shape
    unknown = not_one_of("takes", name, [*CONTAINERS, *_ALIASES])
    raise InputError(f"{unknown} n-NAME hands it n first, and NAME-twice lists each loop twice.")
