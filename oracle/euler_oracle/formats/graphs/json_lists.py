"""Lists of lists and dicts of rows: edges, adjacency or a matrix."""

from collections import Counter
from typing import Any

from euler_oracle.formats.building import Declared, named_graph
from euler_oracle.formats.context import Context
from euler_oracle.formats.edges import settle_both_ways
from euler_oracle.formats.graphs.matrix import graph_of_matrix, is_zero_one, looks_like_matrix
from euler_oracle.formats.graphs.neighbours import Lists, graph_of_lists, weighed
from euler_oracle.formats.graphs.node_link import end_keys, graph_of_links, name_of, read_links, unwrapped
from euler_oracle.model.graph import Graph


def is_edge(value: Any) -> bool:
    """Also a row of a matrix, or a pair of points in round brackets."""
    if isinstance(value, dict):
        return bool(keys := end_keys(value)) and not isinstance(value[keys[0]], dict)
    return isinstance(value, list) and bool(value) and not isinstance(value[0], (list, dict))


def by_name(context: Context, names: list[str], rows: list[Any]) -> dict[str, Any]:
    if not len(set(names)) == len(names) == len(rows):
        raise context.error(None, f"it has {len(set(names)):,} different nodes, but {len(rows):,} rows.")
    return dict(zip(names, rows, strict=True))


def are_rows_of_numbers(rows: list[Any]) -> bool:
    return all(isinstance(row, list) and set(map(type, row)) <= {int, float, bool} for row in rows)


def is_square(rows: list[Any]) -> bool:
    return are_rows_of_numbers(rows) and all(len(row) == len(rows) for row in rows)


def is_two_sided(rows: list[list[Any]]) -> bool:
    listed = Counter((u, v) for u, row in enumerate(rows) for v in row)
    return all(copies == listed[v, u] for (u, v), copies in listed.items())


def from_matrix(context: Context, rows: Any, names: list[str] | None, stated: bool | None) -> Graph:
    if not isinstance(rows, list) or not are_rows_of_numbers(rows) or any(abs(x) > 1e300 for row in rows for x in row):
        raise context.error(None, "a matrix is a list of rows of numbers.")
    return graph_of_matrix(context, rows, names and list(by_name(context, names, rows)), stated)


def from_list(context: Context, rows: list[Any], stated: bool | None) -> Graph:
    if rows and all(isinstance(row, dict) and "data" in row for row in rows):  # Cytoscape's nodes and edges in one
        nodes, links = ([row for row in rows if is_edge(unwrapped(row)) == wanted] for wanted in (False, True))
        return graph_of_links(context, links, nodes, None, stated)
    widths = {len(row) if isinstance(row, list) else None for row in rows}
    could_be_lists = None not in widths and all(type(v) is int and 0 <= v < len(rows) for row in rows for v in row)
    if context.options.format == "adjacency" or _has_weighted_rows(rows, widths):
        return graph_of_rows(context, rows, stated)
    if context.options.format == "matrix" or (is_square(rows) and _is_matrix(context, rows, could_be_lists)):
        return from_matrix(context, rows, None, stated)
    if could_be_lists and widths == {3} and (context.options.directed or is_two_sided(rows)):
        if max(Counter(v for row in rows for v in row).values()) > 4:  # as lists, they are far from balanced
            message = 'each triple may be an edge or a list. Choose --format adjacency, or write {"edges": [...]}.'
            raise context.doubt(None, message)
        context.say(None, "read row i as the neighbours of vertex i, not as an edge with a weight.")
        return graph_of_rows(context, rows, stated)
    if could_be_lists and widths not in ({2}, {3}):
        return graph_of_rows(context, rows, stated)
    if could_be_lists:
        what = "pair" if widths == {2} else "triple"
        context.say(None, f"read each {what} as an edge. --format adjacency reads row i as the neighbours of vertex i.")
    declared = Declared(context, stated)
    read_links(declared, rows)
    directed = context.common_direction(declared.kinds, stated)
    return named_graph(context, (), settle_both_ways(context, declared.edges, directed), directed)


def _is_matrix(context: Context, rows: list[Any], could_be_lists: bool) -> bool:
    if not looks_like_matrix(rows):
        return len(rows) > 3 and not could_be_lists
    if not could_be_lists or is_zero_one(rows):
        return True
    if context.options.directed and not context.options.third:
        raise context.doubt(None, "these rows may be a matrix or lists. Choose --format matrix or --format adjacency.")
    return not is_two_sided(rows)


def _has_weighted_rows(rows: list[Any], widths: set[int | None]) -> bool:
    """Row i lists (neighbour, weight). With two in every row, they are the points at the ends of an edge."""
    if None in widths or widths == {2}:
        return False
    entries = (entry for row in rows for entry in row)
    return all(isinstance(entry, list) and len(entry) == 2 and entry[0] in range(len(rows)) for entry in entries)


def graph_of_rows(context: Context, data: Any, stated: bool | None) -> Graph:
    """From a dict or a list that has the neighbours of each vertex: as a list, or as the keys of a dict."""
    if not isinstance(data, (dict, list)):
        raise context.error(None, "adjacency lists are a dict of lists or a list of lists.")
    rows = {str(u): row for u, row in (data.items() if isinstance(data, dict) else enumerate(data))}
    for u, row in rows.items():
        if not isinstance(row, (list, dict)):
            raise context.error(None, f"the value of {u!r:.40} must be a list of its neighbours.")
    if any(isinstance(row, dict) and row for row in rows.values()):
        return graph_of_lists(context, _keyed_lists(context, rows), stated)
    entries = [entry for row in rows.values() for entry in row]
    are_pairs = entries and all(isinstance(entry, list) and len(entry) == 2 for entry in entries)
    if are_pairs and not any(u.startswith("(") for u in rows):
        if 2 * sum(str(v) in rows for v, _ in entries) < sum(str(weight) in rows for _, weight in entries):
            raise context.error(None, "each neighbour comes with a number. Put the neighbour first.")
        lists = weighed(context, [(u, [(name_of(context, v), str(w)) for v, w in row]) for u, row in rows.items()])
    else:
        context.ignore_counts()
        lists = [(u, [name_of(context, v) for v in row]) for u, row in rows.items()]
    return graph_of_lists(context, lists, stated)


def _keyed_lists(context: Context, rows: dict[str, Any]) -> Lists:
    """A dict of dicts. A neighbour has its attributes, its weight, or in a multigraph a dict for each copy."""
    if not all(isinstance(row, dict) for row in rows.values()):
        raise context.error(None, "some vertices have a list of neighbours, and some have a dict.")
    values = [value for row in rows.values() for value in row.values()]
    if all(type(value) in (int, float) for value in values):
        is_matrix = all(row.keys() == rows.keys() for row in rows.values())
        pairs = [(u, [(v, str(w)) for v, w in row.items() if w or not is_matrix]) for u, row in rows.items()]
        return weighed(context, pairs)
    if not all(isinstance(value, dict) for value in values):
        raise context.error(None, "in a dict of dicts, each neighbour has a weight or a dict of attributes.")
    context.ignore_counts()
    is_multigraph = all(value and all(isinstance(copy, dict) for copy in value.values()) for value in values)
    return [(u, [v for v in row for _ in range(len(row[v]) if is_multigraph else 1)]) for u, row in rows.items()]
