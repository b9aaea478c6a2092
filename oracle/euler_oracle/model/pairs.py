"""Edges as users hold them in Python: pairs of integers of any size, or of any other labels."""

from collections.abc import Hashable, Iterable
from itertools import chain
from numbers import Integral
from typing import Any

from euler_oracle.model.arrays import MAX_UNUSED, MAX_VERTICES, Ints, as_vertex, vertex_range
from euler_oracle.model.errors import InputError
from euler_oracle.model.text import shown


def is_pair(edge: Any) -> bool:
    return (isinstance(edge, (tuple, list)) or getattr(edge, "ndim", 0) == 1) and len(edge) == 2


def number_pairs(edges: Iterable[Any], n: int | None) -> tuple[list[tuple[int, int]], int, list[Hashable] | None]:
    """The edges between vertex numbers, n, and the labels unless those are the numbers themselves.

    >>> number_pairs([("b", "a")], None), number_pairs([(10**30, -1)], None)[::2]
    (([(0, 1)], 2, ['b', 'a']), ([(1, 0)], [-1, 1000000000000000000000000000000]))
    """
    pairs = [_unpacked(position, edge) for position, edge in enumerate(edges)]
    limit = _dense_limit(len(pairs)) if n is None else n
    numbered = []
    for position, (first, second) in enumerate(pairs):
        u, v = as_vertex(first, limit), as_vertex(second, limit)
        if u is None or v is None:
            if n is not None:
                raise _out_of_range(position, (first, second), n)
            return _labelled(pairs)
        numbered.append((u, v))
    return numbered, max(map(max, numbered), default=-1) + 1 if n is None else n, None


def number_array(ends: Ints, n: int | None) -> tuple[Ints, int, list[Hashable] | None]:
    """The same for an array that has at least one row."""
    import numpy as np

    if ends.ndim != 2 or ends.shape[1] != 2:
        raise InputError(
            f"edges must have the shape (m, 2), not {ends.shape}. For an adjacency matrix, use Graph.from_matrix; "
            "for weighted edges, edges[:, :2]; for the shape (2, m), edges.T."
        )
    if ends.dtype.kind not in "iu":
        raise InputError(f"edges must be integers, not {ends.dtype}. If they are whole, use edges.astype(int).")
    if ends.min() >= 0 and (top := int(ends.max())) < (_dense_limit(len(ends)) if n is None else n):
        return ends.astype(np.int32, copy=False), top + 1 if n is None else n, None
    if n is not None:
        position = int(ends.argmin() if ends.min() < 0 else ends.argmax()) // 2
        raise _out_of_range(position, tuple(ends[position].tolist()), n)
    labels, numbers = np.unique(ends, return_inverse=True)
    return numbers.reshape(-1, 2).astype(np.int32), len(labels), labels.tolist()


def _dense_limit(m: int) -> int:
    """From here on, an integer is an id such as a phone number, and the integers below it are no vertices."""
    return min(2 * m + MAX_UNUSED, MAX_VERTICES)


def _unpacked(position: int, edge: Any) -> tuple[Any, Any]:
    try:
        first, second = () if isinstance(edge, (str, bytes, dict)) else edge  # type: ignore[misc]
    except (TypeError, ValueError):
        has_more = isinstance(edge, (tuple, list)) and len(edge) > 2
        advice = " For an adjacency matrix, use Graph.from_matrix; for weighted edges, [edge[:2] for edge in edges]."
        raise InputError(
            f"edges[{position}]={shown(edge)} is not a pair of vertices.{advice if has_more else ''}"
        ) from None
    return first, second


def _labelled(pairs: list[tuple[Any, Any]]) -> tuple[list[tuple[int, int]], int, list[Hashable]]:
    """Integers are numbered in rising order, and other labels in order of appearance."""
    for position, pair in enumerate(pairs):
        try:
            hash(pair)
        except TypeError:
            raise InputError(f"edges[{position}]={shown(pair)} has an end that is not hashable. Use tuples.") from None
        if any(label is None or (isinstance(label, float) and label != label) for label in pair):
            raise InputError(f"edges[{position}]={shown(pair)} lacks an end.")
    labels = list(dict.fromkeys(chain.from_iterable(pairs)))
    if all(isinstance(label, Integral) and not isinstance(label, bool) for label in labels):
        labels = sorted(map(int, labels))
    numbers = {label: v for v, label in enumerate(labels)}
    return [(numbers[u], numbers[v]) for u, v in pairs], len(labels), labels


def _out_of_range(position: int, edge: tuple[Any, Any], n: int) -> InputError:
    return InputError(
        f"edges[{position}]={shown(edge)} is out of range: {vertex_range(n)}. Leave out n to allow any labels."
    )
