"""Whole programs in the paper's model."""

import shutil
import sys

import pytest

import euler_oracle as eo
from euler_oracle.audits import space
from tests.support import FEW, FEWEST, ROOT, kinds, require_commands

MAPPED = ROOT / "examples" / "mapped"


def audited(path, claims, **options):
    return eo.audit(str(path), protocol="mapped", claims=claims, **FEWEST, **options)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "tool", "status"),
    [
        ("skeleton.cpp", "g++", "holds"),
        ("classical.cpp", "g++", "fails"),
        ("last_exits.rs", "rustc", "holds"),
        ("stack.rs", "rustc", "fails"),
    ],
)
def test_the_examples(name, tool, status):
    require_commands(tool)
    options = {"protocol": "mapped", "directed": tool == "rustc", "level": "quick", "jobs": 1}
    report = eo.audit(str(MAPPED / name), claims="read-only,space", **options)
    assert report.claims == {"read-only": "holds", "space": status}, report


@pytest.fixture
def with_a_vice(tmp_path, monkeypatch):
    """The example that holds, with some statements after it has mapped the graph."""
    require_commands("g++")
    monkeypatch.setattr(
        space, "EXPERIMENTS", {title: space.EXPERIMENTS[title] for title in (space.COPIES, space.PAIRS)}
    )
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    source, header = (tmp_path / "examples" / "mapped" / name for name in ("skeleton.cpp", "egraph.hpp"))

    def build(statements, mapping="PROT_READ, MAP_SHARED"):
        source.write_text(source.read_text().replace("    Walk skeleton = find", f"{statements}\nWalk skeleton = find"))
        header.write_text(header.read_text().replace("PROT_READ, MAP_SHARED", mapping))
        return source

    return build


BRIEFLY = "{ volatile char *marks = (char *)calloc(graph.m, 1); marks[0] = 1; free((void *)marks); }"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("statements", "title"),
    [
        (BRIEFLY, space.COPIES),
        ("static volatile char bits[1 << 24]; for (long k = 0; k < graph.m / 8; k++) bits[k] = 1;", space.COPIES),
        (f"if (find_skeleton(graph).empty()) {BRIEFLY}", f"{space.COPIES}, with two odd vertices"),
    ],
    ids=["freed", "static", "refusing"],
)
def test_memory_that_is_easy_to_miss(with_a_vice, statements, title):
    claim = audited(with_a_vice(statements), "space").evidence["space"]
    assert (claim.status, claim.summary.endswith(f"on {title}.")) == ("fails", True), claim


@pytest.mark.slow
@pytest.mark.parametrize(
    ("statements", "status"), [("*(volatile int32_t *)graph.neighbours += 0;", "fails"), ("", "unknown")]
)
def test_a_private_mapping_does_not_hide_a_write(with_a_vice, statements, status):
    program = with_a_vice(statements, "PROT_READ | PROT_WRITE, MAP_PRIVATE")
    assert audited(program, "read-only").claims == {"read-only": status}


SCRIPT = """
import os, sys
import euler_oracle as eo
path = sys.argv[-1]
start = int(sys.argv[1]) if len(sys.argv) == 3 else None
{}
try:
    print(*eo.tour(eo.read_graph(path), start=start))
except eo.NotEulerian:
    print("IMPOSSIBLE")
"""
DOUBLE = "exhaustive/n2/0-1.0-1"


def test_the_start_comes_before_the_path():
    command = [sys.executable, "-c", SCRIPT.format("assert os.stat(path).st_mode & 0o222 == 0")]
    assert eo.check(command, protocol="mapped", start=True, case=f"{DOUBLE}/from1", edgeless="empty", isolated="ignore")


def test_a_write_to_the_file_is_seen_even_if_it_changes_nothing():
    again = "os.chmod(path, 0o644); data = open(path, 'rb').read(); open(path, 'r+b', buffering=0).write(data)"
    report = eo.check([sys.executable, "-c", SCRIPT.format(again)], protocol="mapped", case=DOUBLE, without="isolated")
    assert kinds(report) == {"input-write"}


def test_any_other_program_is_told_how_to_get_a_verdict():
    require_commands("node")
    report = eo.audit(
        ["node", ROOT / "examples/adapters/hierholzer.js"], protocol="jsonl", claims="read-only,space", **FEW
    )
    assert [(c.status, "--protocol mapped" in c.summary) for c in report.evidence.values()] == [("unknown", True)] * 2
