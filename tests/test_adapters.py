"""The adapters in examples/adapters build with their Makefile, and the libraries behind them pass."""

import subprocess
from pathlib import Path

import pytest

import euler_oracle as eo
from tests.support import FEW, ROOT, require, require_commands

ADAPTERS = ROOT / "examples" / "adapters"
JGRAPHT = Path("/usr/share/java/jgrapht-core.jar")


def build(target, folder):
    require_commands("make")
    subprocess.run(["make", "--silent", "-C", ADAPTERS, f"BUILD={folder}", target], check=True)


def assert_passes(command, **options):
    report = eo.check(command, **{"level": "quick", "jobs": 1, "timeout": 60, **options})
    assert report.ok, report
    assert report.counts["passed"] > 200
    assert report.conventions["isolated vertices"] == "ignore"


def test_igraph(tmp_path):
    require_commands("cc", "pkg-config")
    require(subprocess.run(["pkg-config", "--exists", "igraph"]).returncode == 0, "libigraph-dev")
    build("igraph", tmp_path)
    assert_passes([tmp_path / "igraph"])
    assert_passes([tmp_path / "igraph", "directed", "trail"], directed=True, trail=True, **FEW)


def test_jgrapht(tmp_path):
    require_commands("javac", "java")
    require(JGRAPHT.exists(), "libjgrapht-java")
    build("jgrapht", tmp_path)
    command = ["java", "-cp", f"{tmp_path}:{JGRAPHT}", "JGraphTAdapter"]
    assert_passes(command, protocol="jsonl")
    assert_passes(command, protocol="jsonl", directed=True)


def test_javascript():
    require_commands("node")
    command = ["node", ADAPTERS / "hierholzer.js"]
    assert_passes(command, protocol="jsonl")
    assert_passes(command, protocol="jsonl", directed=True, start=True)


def test_cpp(tmp_path):
    require_commands("g++")
    build("hierholzer", tmp_path)
    assert_passes([tmp_path / "hierholzer"])
    assert_passes([tmp_path / "hierholzer"], start=True, **FEW)


@pytest.mark.parametrize(("variable", "outcome"), [("", pytest.skip.Exception), ("1", pytest.fail.Exception)])
def test_a_missing_tool_skips_unless_tools_are_required(monkeypatch, variable, outcome):
    monkeypatch.setenv("EULER_ORACLE_REQUIRE_TOOLS", variable)
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception), match="no-such-tool is not installed") as raised:
        require_commands("no-such-tool")
    assert raised.type is outcome
