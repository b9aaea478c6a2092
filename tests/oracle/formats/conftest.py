from types import SimpleNamespace

import pytest

import euler_oracle as eo


@pytest.fixture
def read(tmp_path):
    """Read `content` as a file. The edges come back sorted in one string, such as `a-b a-b c>d`."""

    def run(content, name="g", **options):
        path, notes = tmp_path / name, []
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        graph = eo.read_graph(path, note=notes.append, **options)
        pairs = ([str(graph.label(u)), str(graph.label(v))] for u, v in graph.edges())
        edges = sorted(">".join(pair) if graph.directed else "-".join(sorted(pair)) for pair in pairs)
        return SimpleNamespace(graph=graph, edges=" ".join(edges), notes="\n".join(notes))

    return run


@pytest.fixture
def expect(read):
    """The file gives these edges, and a note that holds `note`; or no note if that is empty."""

    def run(content, edges, note, **options):
        result = read(content, **options)
        assert result.edges == edges
        assert note in result.notes if note else result.notes == ""

    return run
