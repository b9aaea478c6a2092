"""The traps of each format but edge lists. No file has a suffix unless it needs one."""

from random import Random

import networkx as nx
import pytest

import euler_oracle as eo

MATRIX = "%%MatrixMarket matrix "
NODES = '<node id="a"/><node id="b"/>'
EDGE = '<edge source="a" target="b"/>\n'
GML_NODES = "node [ id 0 ] node [ id 1 ]"


def graphml(body, default="undirected"):
    return f'<graphml><graph edgedefault="{default}">{body}</graph></graphml>'


@pytest.mark.parametrize(
    ("text", "options", "edges", "note"),
    [
        ("a: b c\nb: a\nc: a c\n", {}, "a-b a-c c-c", "listed both ways"),
        ("a: b b\nb: a a\n", {"both_ways": True}, "a-b a-b", ""),
        ("New York: La Paz, Rio\nRio:\n", {"directed": True}, "New York>La Paz New York>Rio", ""),
        ("q[0]: [q[1], c]\nc: []\n", {"directed": True}, "q[0]>c q[0]>q[1]", ""),
        ('```json\n// roads\n[["a", "b"]]\n```\n', {}, "a-b", ""),
        ("0 1 2\n1 2\n2\n", {"name": "g.adjlist"}, "0-1 0-2 1-2", "at one end"),
        ("{0: [1], 1: [2], 2: [0]}", {}, "0-1 0-2 1-2", "at one end"),
        ('{"0": [1]}', {"directed": True}, "0>1", ""),
        ("[[1], [0, 2], [1]]", {}, "0-1 1-2", "listed both ways"),
        ("[[1, 1], [0, 0]]", {}, "0-0 1-1", "--format adjacency"),
        ("[[1, 1], [0, 0]]", {"format": "adjacency"}, "0-1 0-1", "listed both ways"),
        ("c hi\np edge 3 3\ne 1 2\ne 1 2\ne 3 3\n", {}, "1-2 1-2 3-3", ""),
        ("p edge 2 1\ne 1 2\ne 2 1\n", {}, "1-2", "listed both ways"),
        ("p sp 2 1\na 2 1 70\n", {}, "2>1", "ignored the weights"),
        ("p tw 2 1\n0 1\n", {}, "0-1", "there is a vertex 0"),
        ("% hi\n4 2\n3\n\n1 4\n3\n", {"name": "g.graph"}, "1-3 3-4", ""),
        ("2 1 011\n9 2 7\n9 1 7\n", {"format": "metis"}, "1-2", ""),
        (MATRIX + "coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n", {}, "1-2 2-2", ""),
        (MATRIX + "coordinate pattern general\n2 2 2\n2 1\n1 2\n", {}, "1>2 2>1", "--undirected"),
        (MATRIX + "coordinate pattern general\n2 2 2\n2 1\n1 2\n", {"directed": False}, "1-2", "both ways"),
        (MATRIX + "coordinate real symmetric\n3 3 2\n2 1 0.0\n3 1 1e0\n", {}, "1-3", "1 entry is zero"),
        (MATRIX + "array integer symmetric\n2 2\n1\n2\n0\n", {"third": "count"}, "1-1 1-2 1-2", ""),
        ("Bw\nA_\n", {}, "0-1 0-2 1-2", "graph 1 of 2"),
        (">>graph6<<Bw\nA_\n", {"graph": 2}, "0-1", ""),
        (nx.to_sparse6_bytes(nx.MultiGraph([(0, 1), (0, 1), (1, 1)])), {}, "0-1 0-1 1-1", ""),
        (graphml(NODES + '<edge id="e" source="a" target="b"/>' * 2), {}, "a-b a-b", ""),
        (
            graphml(f'<node id="c"><graph>{NODES}<edge source="b" target="a"/></graph></node>', "directed"),
            {},
            "b>a",
            "",
        ),
        (graphml(f"{NODES}{EDGE * 2}<!-- {EDGE * 3} --><data>{EDGE * 3}</data>{EDGE}"), {}, "a-b a-b a-b", ""),
        (graphml(NODES + '<edge source="a" target="z"/>'), {}, "a-z", "'z', which is no node"),
        (f"graph [ {GML_NODES} {'edge [ source 0 target 1 ] ' * 2}]", {}, "0-1 0-1", ""),
        ('graph [ directed 1 node [ id 0 label "&#233;" ] node [ id 1 ] edge [ source 0 target 1 ] ]', {}, "é>1", ""),
        ('graph [ node [ id 0 label "a" ] node [ id 1 label "a" ] edge [ source 0 target 1 ] ]', {}, "0-1", "share"),
        ("graph { a -- b -- c; subgraph s { { c -- a } } }", {}, "a-b a-c b-c", ""),
        ('digraph G { a:p:n -> "b":q [label=<<b>x -- y</b>>]; /* c -> d */ rankdir=LR }', {}, "a>b", ""),
        ('graph { node [shape=box] {a b} -- "c" + "d"; 1 -- -2.5 }', {}, "-2.5-1 a-cd b-cd", ""),
        ("strict graph { a -- b; b -- a }", {}, "a-b", "`strict` merges 1"),
        ("graph { a -- b [key=x]; b -- a [key=x]; a -- b [key=y]; a -- b; }", {}, "a-b a-b a-b", "merged 1 edge"),
        ("digraph { subgraph x { subgraph s { a } } c -> subgraph s { b } }", {}, "c>b", ""),
        ("digraph { subgraph s { a } c -> subgraph s { b } }", {}, "c>a c>b", ""),
        ("&BP_\n", {}, "0>1 1>2 2>0", ""),
        (MATRIX + "coordinate pattern symmetric\n%3 3 2\n2 1\n3 1\n", {}, "1-2 1-3", ""),
        ("Roads\n*Vertices 2\n*Edges\n1 2\n", {}, "1-2", "as a title"),
        ("*Vertices 3 1\n*Matrix\n1 1\n", {}, "1-2 1-3", ""),
        ("*Vertices 2\n*Matrix\n0.0e+00 1\n-0 0\n", {}, "1>2", ""),
        ('{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}', {}, "1-2", "as positions"),
        ("[[0, 1, 2], [1, 2, 3], [2, 3, 1], [3, 0, 1]]", {}, "0-1 0-3 1-2 2-3", "each triple as an edge"),
        ("graph [ node [ id 0 ] edge [ source 0 target 0 ] ] graph [ node [ ] ]", {}, "0-0", "graph 1 of 2"),
        ("digraph { b -> a }", {"directed": False}, "a-b", "the file says directed"),
        ('*Vertices 3\n1 "a b" 0.1\n2 c\n*Edges\n1 2\n1 2\n*Edgeslist\n3 1 2\n', {}, "3-a b 3-c a b-c a b-c", ""),
        ("*Vertices 2\n*Arcs\n2 1 4\n*Edges\n", {}, "2>1", "ignored the weights"),
        ("*Vertices 2\n*Matrix\n0 1\n0 1\n", {}, "1>2 2>2", ""),
        ('{"links": [{"source": 0, "target": 1, "key": 0}, {"source": 0, "target": 1, "key": 0}]}', {}, "0-1 0-1", ""),
        ('{"directed": true, "edges": [{"source": "b", "target": "a"}]}', {}, "b>a", ""),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', {}, "a-b", ""),
        ('{"n": 3, "edges": [[0, 1]]}\n{"n": 3, "edges": [[2, 2]]}\n', {"graph": 2}, "2-2", ""),
        ('{"from": "a", "to": "b"}\n{"from": "b", "to": "c"}\n', {}, "a-b b-c", ""),
    ],
)
def test_every_edge_is_kept(expect, text, options, edges, note):
    expect(text, edges, note, **options)


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("write", [nx.write_edgelist, nx.write_adjlist, nx.write_graphml, nx.write_gml, nx.write_pajek])
def test_what_networkx_writes(read, tmp_path, kind, write):
    write(kind([("a", "b"), ("a", "b"), ("b", "c"), ("c", "c")]), tmp_path / "out")
    name = "g.adjlist" if write is nx.write_adjlist else "g"
    result = read((tmp_path / "out").read_bytes(), name, directed=kind is nx.MultiDiGraph)
    assert result.edges == "a-b a-b b-c c-c".replace("-", ">" if kind is nx.MultiDiGraph else "-")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a: b c\nb: a\n", {}, "a-b is listed at both ends, but a-c is not"),
        ('{"a": ["b"], "a": ["c"]}', {}, "the key 'a' is repeated"),
        ("{0: [1], 0: [2]}", {}, "the key '0' is repeated"),
        ('{"links": [], "edges": []}', {}, "both"),
        ('{"nodes": [1, "1"], "edges": []}', {}, "two nodes have the id"),
        ('{"edges":\n[[0, 1]', {}, "g:2: this is not valid JSON"),
        ("p edge 3 2\ne 1 2\n", {}, "g:1: m is 2, but the file lists 1 edge"),
        ("p edge 3 1\ne 1 4\n", {}, "g:2: vertex 4 does not fit"),
        ("2 1\n2\n\n", {"format": "metis"}, "vertex 1 lists 2 more often"),
        (MATRIX + "coordinate pattern general\n2 3 0\n", {}, "square"),
        (MATRIX + "coordinate pattern general\n2 2 2\n1 2\n", {}, "2 entries are declared"),
        ("Bw", {"directed": True}, "no direction"),
        ("Bw", {"graph": 2}, "there is no graph 2"),
        (graphml(EDGE * 3 + "<hyperedge/>"), {}, "g:4: <hyperedge>"),
        (graphml('<edge source="a" target="b"/><edge source="a" target="b" directed="true"/>'), {}, "mixed"),
        ("graph {\na -> b }", {}, "g:2: a graph has `--`"),
        ("graph { a -- b", {}, "the end of the file"),
    ],
)
def test_a_refusal_gives_the_place_and_the_cause(read, text, options, message):
    with pytest.raises(eo.InputError, match=message):
        read(text, **options)


HUGE, GROUP = 10**12, "{" + " ".join(map(str, range(5000))) + "}"
PAST_THE_LIMITS = {
    "edge list": (f"{HUGE} 1\n0 1\n", {}, "the limit is"),
    "count": (f"a b {HUGE}\n", {"third": "count"}, "the limit is"),
    "dimacs": (f"p edge {HUGE} 0\n", {}, "the limit is"),
    "metis": (f"{HUGE} 0\n", {"format": "metis"}, "the limit is"),
    "mtx": (MATRIX + f"coordinate pattern general\n{HUGE} {HUGE} 0\n", {}, "the limit is"),
    "pajek": (f"*Vertices {HUGE}\n", {}, "the limit is"),
    "sparse6": (":~~~~~~~~", {}, "the limit is"),
    "json": (f'{{"n": {HUGE}, "edges": []}}', {}, "the limit is"),
    "many vertices, few bytes": ("p edge 100000000 1\ne 1 2\n", {}, "in a file this short"),
    "many labels, few bytes": ('*Vertices 20000000\n1 "a"\n', {}, "in a file this short"),
    "dot product": (f"graph {{ {GROUP} -- {GROUP} }}", {}, "the limit is"),
    "xml entity": ('<!DOCTYPE g [<!ENTITY a "aa">]><graphml>&a;</graphml>', {}, "entities"),
    "xml depth": ("<graphml>" + "<a>" * 10_000, {}, "nested"),
    "json depth": ("[" * 100_000, {}, "nested"),
    "json name depth": ("[[0, " + "[" * 200 + "]" * 202, {}, "nested"),
    "gml depth": ("graph [ " * 10_000, {}, "nested"),
    "dot depth": ("graph " + "{" * 10_000, {}, "nested"),
    "digits": ("[[" + "9" * 10_000 + ", 1]]", {}, "digits"),
}


@pytest.mark.parametrize(("text", "options", "message"), PAST_THE_LIMITS.values(), ids=PAST_THE_LIMITS)
def test_limits(read, text, options, message):
    with pytest.raises(eo.InputError, match=message):
        read(text, **options)


@pytest.mark.parametrize("n", [1, 2, 4, 7, 16, 70])
def test_graph6_and_sparse6_agree_with_networkx(read, n):
    random = Random(n)
    multigraph = nx.empty_graph(n, nx.MultiGraph)
    multigraph.add_edges_from((random.randrange(n), random.randrange(max(n - 1, 1))) for _ in range(2 * n))
    simple = nx.Graph(multigraph)
    simple.remove_edges_from(list(nx.selfloop_edges(simple)))
    for graph, write in (multigraph, nx.to_sparse6_bytes), (simple, nx.to_graph6_bytes):
        assert sorted(read(write(graph)).graph.edges()) == sorted(tuple(sorted(edge)) for edge in graph.edges())


def test_many_isolated_vertices_take_flat_arrays(read):
    graph = read("p edge 200000 0\n").graph
    assert (graph.n, graph.label(199_999), graph.adjacency.offsets.nbytes) == (200_000, 200_000, 8 * 200_001)
