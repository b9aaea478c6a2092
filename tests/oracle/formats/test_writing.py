import csv
from collections import Counter
from dataclasses import replace
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import euler_oracle as eo
from euler_oracle.formats.building import label_from
from euler_oracle.formats.catalogue import FORMATS
from euler_oracle.formats.writing import write_graph

WORDS = [
    "source",
    "target",
    "NA",
    "007",
    "7",
    "#a",
    "a b",
    "a,b",
    'a"b',
    "it's",
    "->",
    "é",
    "graph",
    "<&>",
    "1.0",
    "{}",
    "=1+1",
    "'=1+1",
    "a-b",
    "---",
    "(0",
]
TRIANGLE = eo.Graph.from_edges([(0, 1), (1, 2), (2, 0)])
KNOT = eo.Graph.from_edges([(0, 1), (0, 1), (1, 1), (1, 2), (2, 3), (3, 0)])


def meaning(graph):
    pairs = ((graph.label(u), graph.label(v)) for u, v in graph.edges())
    edges = Counter(pairs if graph.directed else map(frozenset, pairs))
    return set(map(graph.label, range(graph.n))), edges, graph.directed


@st.composite
def graphs(draw, format, names):
    """Graphs of a shape that the format holds."""
    ends = st.integers(0, 5)
    edges = draw(st.lists(st.tuples(ends, ends), min_size=1, max_size=10))
    if format == "graph6":
        edges = sorted({(u, v) for u, v in edges if u < v})
    directed = format not in ("metis", "graph6", "sparse6") and draw(st.booleans())
    if (base := FORMATS[format].base) is not None:
        return replace(eo.Graph.from_edges(edges, 6, directed), labels=range(base, base + 6))
    labels = draw(st.lists(names.map(label_from), min_size=6, max_size=6, unique=True))
    network = (nx.MultiDiGraph if directed else nx.MultiGraph)([(labels[u], labels[v]) for u, v in edges])
    if format not in ("edgelist", "csv", "tsv"):
        network.add_nodes_from(labels)
    return eo.Graph.from_networkx(network)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("written")


def file_for(folder, format):
    return folder / f"g{FORMATS[format].suffixes.split()[0]}"


@pytest.mark.parametrize("format", FORMATS)
@settings(max_examples=30)
@given(data=st.data())
def test_write_then_read_gives_the_same_multigraph(folder, format, data):
    graph = data.draw(graphs(format, st.sampled_from(WORDS) | st.integers(-1, 9).map(str)))
    write_graph(graph, path := file_for(folder, format))
    assert meaning(eo.read_graph(path)) == meaning(graph)


@pytest.mark.parametrize("format", [name for name, format in FORMATS.items() if format.base is None])
@settings(max_examples=15)
@given(data=st.data())
def test_any_label_comes_back_or_is_refused(folder, format, data):
    graph = data.draw(graphs(format, st.text("a1 \t\n\r\\\"'#,:{\0\x85\ufeff", max_size=3)))
    try:
        write_graph(graph, path := file_for(folder, format))
    except eo.InputError as error:
        assert format != "json" and "would lose" in str(error)
    else:
        assert meaning(eo.read_graph(path)) == meaning(graph)


@pytest.mark.parametrize("format", FORMATS)
def test_a_damaged_file_gives_a_graph_or_our_error(folder, format):
    write_graph(TRIANGLE if format == "graph6" else KNOT, path := file_for(folder, format))
    whole, random, refused = path.read_bytes(), Random(format), 0
    scraps = [bytes([byte]) for byte in b"\"'\n\t ,:;#%*-<>[]{}\\019ex~\0\xff"] + [b"", b"", b"null", b"9" * 5000]
    for _ in range(120):
        data = whole
        for _ in range(random.randint(1, 3)):
            at = random.randrange(len(data) + 1)
            data = data[:at] + random.choice(scraps) + data[at + random.choice([0, 1, 1, 5, 999]) :]
        path.write_bytes(data)
        try:
            eo.read_graph(path, note=lambda _: None)
        except eo.InputError as error:
            assert str(path) in str(error) and str(error).isprintable()
            refused += 1
    assert 0 < refused < 120


@pytest.mark.parametrize(
    ("graph", "name", "lost"),
    [
        (KNOT, "g.g6", "loops or parallel edges"),
        (eo.Graph.from_edges([(0, 1)], directed=True), "g.metis", "its direction"),
        (eo.Graph.from_edges([(0, 1)], directed=True), "g.s6", "its direction"),
        (replace(TRIANGLE, labels=["a", "b", "c"]), "g.mtx", "the vertex a"),
        (eo.Graph.from_edges([(0, 1)], n=3), "g.csv", "the vertex 2"),
        (replace(TRIANGLE, labels=[7, "7", 8]), "g.json", "spelled alike"),
        (TRIANGLE, "g.png", "names no format"),
    ],
)
def test_a_loss_is_refused_and_leaves_no_file(tmp_path, graph, name, lost):
    with pytest.raises(eo.InputError, match=lost):
        write_graph(graph, tmp_path / name)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", ["g.csv", "g.tsv"])
def test_a_formula_stays_text_and_reads_back(tmp_path, name):
    labels = ["=1+1", "+A1", "-A1", "@SUM(A1)", "'=1", -1]
    graph = replace(eo.Graph.from_edges([(0, 1), (2, 3), (4, 5)]), labels=labels)
    write_graph(graph, tmp_path / name)
    with (tmp_path / name).open() as stream:
        rows = list(csv.reader(stream, delimiter="," if name == "g.csv" else "\t"))
    assert [cell for row in rows[1:] for cell in row[:2]] == ["'=1+1", "'+A1", "'-A1", "'@SUM(A1)", "''=1", "-1"]
    assert meaning(eo.read_graph(tmp_path / name)) == meaning(graph)


@pytest.mark.parametrize("name", ["g.txt", "g.egraph"])
def test_a_replaced_file_keeps_its_mode(tmp_path, name):
    (tmp_path / name).touch(0o600)
    write_graph(TRIANGLE, tmp_path / name)
    assert ((tmp_path / name).stat().st_mode & 0o777, eo.read_graph(tmp_path / name).m) == (0o600, 3)


def test_counting_from_1_is_said(tmp_path):
    notes = []
    write_graph(eo.Graph.from_edges([(0, 1)]), tmp_path / "g.col", note=notes.append)
    assert (tmp_path / "g.col").read_text() == "p edge 2 1\ne 1 2\n"
    assert "vertex 0 is now 1" in notes[0]


@pytest.mark.parametrize(
    ("name", "read"),
    [("g.gml.gz", nx.read_gml), ("g.graphml", nx.read_graphml), ("g.net", nx.read_pajek), ("g.s6", nx.read_sparse6)],
)
def test_networkx_reads_what_we_write(tmp_path, name, read):
    write_graph(KNOT, tmp_path / name)
    assert meaning(eo.Graph.from_networkx(nx.relabel_nodes(read(tmp_path / name), int))) == meaning(KNOT)
