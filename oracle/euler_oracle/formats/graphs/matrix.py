"""From the numbers of an adjacency matrix to a graph, however the matrix was written."""

from collections.abc import Sequence
from itertools import compress, zip_longest

from euler_oracle.formats.building import named_graph
from euler_oracle.formats.context import Context
from euler_oracle.formats.edges import Edges
from euler_oracle.model.graph import Graph

Matrix = Sequence[Sequence[float]]


def is_zero_one(matrix: Matrix) -> bool:
    return all(set(row) <= {0, 1} for row in matrix)


def is_symmetric(matrix: Matrix) -> bool:
    return all(tuple(row) == column for row, column in zip_longest(matrix, zip(*matrix, strict=True), fillvalue=()))


def looks_like_matrix(matrix: Matrix) -> bool:
    """Three weighted edges are a square of numbers too, and so are some adjacency lists."""
    n = len(matrix)
    if n < 3 or any(len(row) != n for row in matrix):
        return False
    if is_zero_one(matrix) or (is_symmetric(matrix) and (n > 3 or any(row[2] == 0 for row in matrix))):
        return True
    if [row[0] for row in matrix] == list(range(n)):
        return False
    return not any(row[v] for v, row in enumerate(matrix)) or (
        n > 3 and 3 * sum(row.count(0) for row in matrix) > n * n
    )


def graph_of_matrix(context: Context, matrix: Matrix, labels: list[str] | None, stated: bool | None) -> Graph:
    """A symmetric matrix is undirected, unless the file or a flag says otherwise."""
    n, options = len(matrix), context.options
    if bad := next((row for row in matrix if len(row) != n), None):
        raise context.error(None, f"an adjacency matrix is square, and this has {n:,} rows of {len(bad):,}.")
    has_lower = any(any(row[:u]) for u, row in enumerate(matrix))
    has_upper = any(any(row[u + 1 :]) for u, row in enumerate(matrix))
    is_mirrored, is_triangle = is_symmetric(matrix), not (has_lower and has_upper)
    if not is_mirrored and stated is options.directed is None:
        if is_triangle:
            raise context.doubt(None, "only one triangle of this matrix is filled. Choose --directed or --undirected.")
        context.say(None, "this matrix is not symmetric, so it was read as arcs from the row to the column.")
        stated = True
    directed = context.direction(stated)
    if not (directed or is_mirrored or is_triangle or options.both_ways is False):
        raise context.doubt(None, "this matrix is not symmetric. Choose --directed, or --no-both-ways.")
    is_counted = _is_counted(context, set().union(*matrix) - {0})
    if is_counted and not directed and any(row[v] and row[v] % 2 == 0 for v, row in enumerate(matrix)):
        context.say(None, "a diagonal entry of 2 was read as two loops.")
    is_folded = is_mirrored and not directed and options.both_ways is not False
    names, edges = labels or list(map(str, range(n))), Edges[str]()
    for u, row in enumerate(matrix):
        first = u if is_folded else 0
        heads = list(compress(range(first, n), row[first:]))
        if is_counted:
            for v in heads:
                edges.add(names[u], names[v], context.copies(None, f"{row[v]:f}", len(edges)))
        else:
            edges.add_from(names[u], [names[v] for v in heads])
    if labels is None and options.format is None:
        context.say(None, f"read it as an adjacency matrix, of the vertices 0 to {n - 1}.")
    return named_graph(context, names, edges, directed)


def _is_counted(context: Context, values: set[float]) -> bool:
    if context.options.third or values <= {1}:
        return context.options.third == "count"
    if min(values) < 0:
        raise context.doubt(None, "this matrix has a negative entry. --third weight makes an edge of all but 0.")
    if all(value % 1 == 0 for value in values):
        raise context.doubt(
            None,
            f"an entry of this matrix is {max(values):g}, which may be a weight or a count of parallel edges. "
            "Choose --third weight or --third count.",
        )
    context.say(None, "ignored the weights of the matrix.")
    return False
