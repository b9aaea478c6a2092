"""Adjacency matrices in Python: lists of rows, NumPy arrays, SciPy's sparse matrices and data frames."""

from collections.abc import Hashable
from typing import Any

from euler_oracle.model.arrays import MAX_VERTICES, Ints
from euler_oracle.model.errors import InputError
from euler_oracle.model.text import shown


def matrix_edges(matrix: Any, directed: bool, loops_twice: bool) -> tuple[Ints, int]:
    """An (m, 2) array of the edges, row by row, and n."""
    import numpy as np

    n, rows, columns, values = _entries(matrix)
    is_count = (values > 0) & (values <= MAX_VERTICES) & (values == np.floor(values))
    if not is_count.all():
        at = is_count.argmin()
        raise InputError(
            f"matrix[{rows[at]}][{columns[at]}]={values[at]:g} is not a number of edges. "
            "If the entries are weights, pass a comparison of an array: Graph.from_matrix(array > 0)."
        )
    counts = values.astype(np.int64)
    if not directed:
        _require_symmetry(n, rows, columns, counts)
        counts[rows > columns] = 0
    if loops_twice:
        if (odd := (rows == columns) & (counts % 2 == 1)).any():
            v = rows[odd.argmax()]
            raise InputError(f"matrix[{v}][{v}] is odd, so its loops are not counted twice. Leave out loops_twice.")
        counts[rows == columns] //= 2
    if (m := int(counts.sum())) > MAX_VERTICES:
        raise InputError(f"The matrix counts {m:,} edges. If the entries are weights: Graph.from_matrix(array > 0).")
    return np.repeat(np.stack([rows, columns], axis=1).astype(np.int32), counts, axis=0), n


def matrix_labels(matrix: Any) -> list[Hashable] | None:
    """Those of a data frame."""
    if not hasattr(matrix, "columns"):
        return None
    labels = list(matrix.columns)
    is_numbered = list(matrix.index) == list(range(len(labels)))
    if len(set(labels)) < len(labels) or not (list(matrix.index) == labels or is_numbered):
        raise InputError("The rows and the columns of the matrix must have the same n labels, in the same order.")
    return labels


def _entries(matrix: Any) -> tuple[int, Ints, Ints, Ints]:
    """n, and the row, the column and the value of each entry that is not zero, row by row."""
    import numpy as np

    is_sparse = hasattr(matrix, "tocsr")
    try:
        table: Any = matrix if is_sparse else np.asarray(matrix)
    except ValueError:
        raise InputError("The rows of the matrix differ in length. For lists, use Graph.from_adjacency.") from None
    if table.shape == (0,):
        table = table.reshape(0, 0)
    if table.ndim != 2 or table.dtype.kind not in "biuf":
        raise InputError(f"matrix={shown(matrix)} must be n rows of n numbers.")
    if table.shape[0] != table.shape[1]:
        raise InputError(f"A matrix must be square, not of shape {table.shape}. For pairs, use Graph.from_edges.")
    if is_sparse:
        table = table.tocsr(copy=True)
        table.sum_duplicates()
        table.eliminate_zeros()
        table = table.tocoo()
    rows, columns = (table.row, table.col) if is_sparse else table.nonzero()
    values = table.data if is_sparse else table[rows, columns]
    return table.shape[0], rows.astype(np.int64), columns.astype(np.int64), values.astype(np.float64)


def _require_symmetry(n: int, rows: Ints, columns: Ints, counts: Ints) -> None:
    import numpy as np

    places, mirrored = rows * n + columns, columns * n + rows
    found = np.searchsorted(places, mirrored).clip(max=len(places) - 1)
    back = np.where(places[found] == mirrored, counts[found], 0)
    if (differs := back != counts).any():
        at = differs.argmax()
        u, v = rows[at], columns[at]
        raise InputError(
            f"The matrix is not symmetric: matrix[{u}][{v}] is {counts[at]}, but matrix[{v}][{u}] is {back[at]}. "
            "If the graph is directed: Graph.from_matrix(matrix, directed=True)."
        )
