"""Adjacency lists that are really a matrix or a list of edges: what to call instead."""

import warnings
from typing import Any

from euler_oracle.model.arrays import as_vertex, count_edges
from euler_oracle.model.errors import InputError
from euler_oracle.model.pairs import is_pair


def count_or_advise(lists: Any, directed: bool) -> int:
    """The number of edges. Where the lists may be something else, say so first: as arcs, a matrix is a wrong graph."""
    try:
        m = count_edges(lists, directed)
    except InputError:
        if len(lists) > 2 and _is_square(lists):
            cause, fix = "n rows of n", "For an adjacency matrix, use Graph.from_matrix."
            if len(lists) == 3:
                fix += " For weighted edges, Graph.from_edges(edge[:2] for edge in edges)."
        elif all(map(is_pair, lists)):
            cause, fix = "pairs", "For a list of edges, use Graph.from_edges."
        else:
            raise
        arcs = "" if directed or not _are_arcs(lists) else " For lists of arcs, from_adjacency(lists, directed=True)."
        raise InputError(f"These are {cause}, and not valid adjacency lists. {fix}{arcs}") from None
    if _is_zero_one_matrix(lists):
        warnings.warn("These adjacency lists look like a matrix. If they are, use Graph.from_matrix.", stacklevel=3)
    return m


def _are_arcs(lists: Any) -> bool:
    in_range = all(as_vertex(v, len(lists)) is not None for row in lists for v in row)
    return in_range and not _is_zero_one_matrix(lists)


def _is_zero_one_matrix(lists: Any) -> bool:
    return len(lists) > 2 and _is_square(lists) and all(v in (0, 1) for row in lists for v in row)


def _is_square(rows: Any) -> bool:
    return all(hasattr(row, "__len__") and len(row) == len(rows) for row in rows)
