"""The forms in which a function can be handed a graph."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from euler_oracle.arrays import FlatRows
from euler_oracle.instance import Instance

Arguments = dict[str, Any]  # positional, each with the name that messages give it


@dataclass(frozen=True)
class Shape:
    build: Callable[[Instance], Arguments]
    summary: str
    arity: int = 1
    annotation: str = "(?!)"  # a pattern for parameters that ask for this shape, as "name: type"
    max_vertices: float = float("inf")
    holds_parallel: bool = True


def _lists(instance: Instance, loops_twice: bool = False) -> list[list[int]]:
    lists: list[list[int]] = [[] for _ in range(instance.n)]
    for u, v in instance.edges:
        lists[u].append(v)
        if not instance.directed and (u != v or loops_twice):
            lists[v].append(u)
    return lists


def _dict(instance: Instance, loops_twice: bool = False) -> dict[int, list[int]]:
    """Dicts from real code often lack the vertices that arcs only enter. These lack the odd ones."""
    heads = {v for _, v in instance.edges}
    lists = _lists(instance, loops_twice)
    return {v: row for v, row in enumerate(lists) if row or v % 2 == 0 or v not in heads}


def _matrix(instance: Instance, loops_twice: bool = False) -> list[list[int]]:
    matrix = [[0] * instance.n for _ in range(instance.n)]
    for u, row in enumerate(_lists(instance, loops_twice)):
        for v in row:
            matrix[u][v] += 1
    return matrix


def _numpy_matrix(instance: Instance) -> Arguments:
    import numpy as np

    return {"matrix": np.array(_matrix(instance), dtype=np.int64).reshape(instance.n, instance.n)}


def _networkx(instance: Instance, multigraph: bool = True) -> Arguments:
    import networkx as nx

    classes = (nx.MultiGraph, nx.MultiDiGraph) if multigraph else (nx.Graph, nx.DiGraph)
    graph = classes[instance.directed]()
    graph.add_nodes_from(range(instance.n))
    for u, v in instance.edges:
        graph.add_edge(u, v)
    return {"graph": graph}


def _arrays(instance: Instance) -> Arguments:
    rows = FlatRows.from_edges(instance.n, instance.edge_array(), instance.directed)
    return {"offsets": rows.offsets, "neighbours": rows.neighbours}


_LISTS, _DICT, _NETWORKX = r": \S*(list|Sequence)\[(?!tuple)", r": \S*(dict|Mapping)", r": \S*(networkx|nx)\b|^(?-i:G):"
_MATRIX = partial(Shape, annotation=r"^\w*mat\w*:", max_vertices=1200)
_SIMPLE = partial(Shape, holds_parallel=False)

# In order of preference, for a function that works with several.
SHAPES = {
    "adjacency": Shape(lambda g: {"adjacency": _lists(g)}, "a list of lists, a loop once", 1, _LISTS),
    "adjacency-twice": Shape(lambda g: {"adjacency": _lists(g, True)}, "a list of lists, a loop twice", 1, _LISTS),
    "dict": Shape(lambda g: {"graph": _dict(g)}, "a dict of lists, a loop once", 1, _DICT),
    "dict-twice": Shape(lambda g: {"graph": _dict(g, True)}, "a dict of lists, a loop twice", 1, _DICT),
    "dict-full": Shape(lambda g: {"graph": dict(enumerate(_lists(g)))}, "a dict with every vertex as a key"),
    "dict-sets": _SIMPLE(lambda g: {"graph": dict(enumerate(map(set, _lists(g))))}, "a dict of sets"),
    "networkx": Shape(_networkx, "a MultiGraph or MultiDiGraph", 1, _NETWORKX),
    "networkx-simple": _SIMPLE(lambda g: _networkx(g, multigraph=False), "a Graph or DiGraph"),
    "matrix": _MATRIX(lambda g: {"matrix": _matrix(g)}, "a list of lists of counts, a loop as 1"),
    "matrix-twice": _MATRIX(lambda g: {"matrix": _matrix(g, True)}, "a list of lists of counts, a loop as 2"),
    "matrix-numpy": _MATRIX(_numpy_matrix, "a NumPy matrix of counts, a loop as 1"),
    "edges": Shape(lambda g: {"n": g.n, "edges": list(g.edges)}, "f(n, edges)", 2, r": int$|^n:"),
    "edges-only": Shape(lambda g: {"edges": list(g.edges)}, "f(edges)", 1, r"^edges:|list\[tuple"),
    "n-adjacency": Shape(lambda g: {"n": g.n, "adjacency": _lists(g)}, "f(n, lists), a loop once", 2),
    "n-adjacency-twice": Shape(lambda g: {"n": g.n, "adjacency": _lists(g, True)}, "f(n, lists), a loop twice", 2),
    "arrays": Shape(_arrays, "f(offsets, neighbours), NumPy", 2, r"array|^offsets:"),
}
