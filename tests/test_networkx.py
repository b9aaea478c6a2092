"""Real subjects: the NetworkX that is installed, and an old one with a known fault."""

import json
import os

import networkx as nx
import pytest

import euler_oracle as eo
from tests.support import ROOT

OLD_NETWORKX = ROOT / ".venv" / "networkx-2.5"

ADAPTER = """
import numpy

numpy.float_ = numpy.float64  # NumPy 2 removed the name, and NetworkX 2.5 reads it on import

import networkx

assert networkx.__version__ == "2.5"
eulerian_path = networkx.eulerian_path
"""


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("function", "trail"), [(nx.eulerian_circuit, False), (nx.eulerian_path, True)])
def test_networkx_passes(function, trail, directed):
    report = eo.check(function, level="quick", directed=directed, trail=trail, jobs=1)
    assert report.ok, report
    assert report.options.takes == "networkx"
    assert report.counts["passed"] > 1000
    assert report.conventions["isolated vertices"] == "refuse"


@pytest.mark.skipif(not OLD_NETWORKX.is_dir(), reason="NetworkX 2.5 is not installed; run `make .venv/networkx-2.5`")
def test_networkx_2_5_takes_a_surplus_of_two_arcs_for_a_trail(cli, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(ADAPTER)
    path = [str(OLD_NETWORKX), str(tmp_path), os.environ.get("PYTHONPATH")]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, path))}
    options = ["--directed", "--trail", "--level", "quick", "--select", "exhaustive/", "--jobs", 1]
    done = cli("check", "sitecustomize:eulerian_path", *options, "--json", "report.json", env=environment)
    assert done.returncode == 1, done.stderr
    findings = json.loads((tmp_path / "report.json").read_text())["findings"]
    [graph] = [finding["graph"] for finding in findings if finding["kind"] == "false-yes"]
    assert (graph["n"], graph["edges"]) == (3, [[0, 1], [0, 2], [1, 2]])
