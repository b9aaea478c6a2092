"""JSON: node-link data, `{"n": 3, "edges": [...]}`, a list of edges, and adjacency lists."""

import json
from collections.abc import Iterator
from typing import Any

from euler_oracle.formats.building import Declared, named_graph, numbered_graph, settle_both_ways
from euler_oracle.formats.context import Context
from euler_oracle.formats.graphs.adjacency import graph_of_data
from euler_oracle.formats.graphs.literals import parse_literals
from euler_oracle.model.graph import Graph

_END_KEYS = (("source", "target"), ("from", "to"), ("u", "v"), ("src", "dst"))


def read_json(context: Context, text: str) -> Graph:
    values = parse_literals(context, text)
    is_edge_a_line = len(values) > 1 and all(map(_is_edge, values))
    data = values if is_edge_a_line else context.choose(values)
    for wrapper in ("graph", "elements"):
        if isinstance(data, dict) and isinstance(data.get(wrapper), dict) and "edges" in data[wrapper]:
            data = data[wrapper]
    if isinstance(data, list):
        return _from_list(context, data)
    if not isinstance(data, dict):
        raise context.error(None, "a graph in JSON is an object or a list.")
    keys = [key for key in ("links", "edges") if key in data]
    if len(keys) > 1:
        raise context.error(None, "it has both `links` and `edges`. Keep one.")
    if keys:
        return _from_node_link(context, data, _list(context, data[keys[0]], keys[0]))
    if "nodes" in data:
        raise context.error(None, "it has `nodes`, but neither `links` nor `edges`.")
    return graph_of_data(context, data)


def _from_node_link(context: Context, data: dict[str, Any], links: list[Any]) -> Graph:
    stated = data.get("directed")
    if stated not in (None, True, False):
        raise context.error(None, "`directed` must be true or false.")
    stated = None if stated is None else bool(stated)
    edges = _edges(context, links)
    if "n" in data and "nodes" not in data:
        n = context.vertex_count(None, str(data["n"]))
        pairs = [(context.natural(None, u, "a vertex"), context.natural(None, v, "a vertex")) for u, v in edges]
        if (largest := max(map(max, pairs), default=-1)) >= n:
            raise context.error(None, f"vertex {largest} does not fit n = {n}. Vertices count from 0.")
        directed = context.direction(stated)
        if context.options.both_ways:
            pairs = settle_both_ways(context, pairs, directed)
        return numbered_graph(n, 0, pairs, directed)
    declared, nodes = Declared(context, stated), data.get("nodes", [])
    for at, node in enumerate(list(nodes) if isinstance(nodes, dict) else _list(context, nodes, "nodes")):
        if not isinstance(node, dict):
            declared.vertex(None, _name(context, node))
        elif "id" in (node := _unwrapped(node)) or "key" in node:
            declared.vertex(None, _name(context, node.get("id", node.get("key"))))
        elif "name" in node and not (edges and edges[0][0].isdecimal()):
            declared.vertex(None, _name(context, node["name"]))
        else:  # D3's links give positions
            declared.vertex(None, str(at), _name(context, node.get("name", at)))
    for u, v in edges:
        declared.edge(None, u, v)
    return declared.graph()


def _from_list(context: Context, rows: list[Any]) -> Graph:
    widths = {len(row) if isinstance(row, list) else None for row in rows}
    could_be_lists = None not in widths and all(type(v) is int and 0 <= v < len(rows) for row in rows for v in row)
    if could_be_lists and widths != {2}:
        if widths == {3}:
            context.say(None, "read row i as the neighbours of vertex i, not as an edge with a weight.")
        return graph_of_data(context, rows)
    if could_be_lists:
        context.say(None, "read each pair as an edge. --format adjacency reads row i as the neighbours of vertex i.")
    edges = _edges(context, rows)
    directed = context.direction(None)
    return named_graph(context, (), settle_both_ways(context, edges, directed), directed)


def _edges(context: Context, links: list[Any]) -> list[tuple[str, str]]:
    edges = [_ends(context, link) for link in links]
    if any(isinstance(link, list) and len(link) > 2 for link in links):
        context.say(None, "ignored the third item of an edge, as a weight or a key.")
    return edges


def _ends(context: Context, link: Any) -> tuple[str, str]:
    if isinstance(link, dict) and (keys := _end_keys(link := _unwrapped(link))):
        link = [link[key] for key in keys]
    if not isinstance(link, list) or len(link) not in (2, 3):
        raise context.error(None, f"{link!r:.60} is not an edge: give a pair, or a source and a target.")
    return _name(context, link[0]), _name(context, link[1])


def _is_edge(value: Any) -> bool:
    if isinstance(value, dict):
        return bool(_end_keys(value))
    return isinstance(value, list) and bool(value) and not isinstance(value[0], (list, dict))


def _end_keys(link: dict[str, Any]) -> list[str]:
    keys = {key.lower(): key for key in link}
    return next(([keys[u], keys[v]] for u, v in _END_KEYS if u in keys and v in keys), [])


def _unwrapped(item: dict[str, Any]) -> dict[str, Any]:
    """Cytoscape keeps the fields under `data`."""
    return {**item["data"], **item} if isinstance(item.get("data"), dict) else item


def _name(context: Context, value: Any) -> str:
    if isinstance(value, dict) and "id" in value:  # D3 puts the node itself into a link
        value = value["id"]
    if isinstance(value, list):  # NetworkX's tuples
        return str(tuple(value))
    if type(value) not in (int, float, str):
        raise context.error(None, f"{value!r:.60} is not the name of a vertex.")
    return str(value)


def _list(context: Context, value: Any, what: str) -> list[Any]:
    if not isinstance(value, list):
        raise context.error(None, f"{what} must be a list.")
    return value


def write_json(graph: Graph) -> Iterator[str]:
    ids = [label if type(label) is int else str(label) for label in map(graph.label, range(graph.n))]
    nodes, edges = [{"id": name} for name in ids], [{"source": ids[u], "target": ids[v]} for u, v in graph.edges()]
    yield json.dumps({"directed": graph.directed, "multigraph": True, "graph": {}, "nodes": nodes, "edges": edges})
    yield "\n"
