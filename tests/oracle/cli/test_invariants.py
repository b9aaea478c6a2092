import pytest

from tests.support import SAMPLES

GRAPH, TRACE = SAMPLES / "figure-1.txt", (SAMPLES / "trace-1.jsonl").read_text()


def test_our_own_trace_and_tour_check(cli, tmp_path):
    (tmp_path / "g.txt").write_text("a b\nb 7\n7 a\na b\nb a\n7 7\n")
    assert cli("tour", "g.txt", "--trace", "run.jsonl", "--check", "-o", "t.txt").returncode == 0
    assert (
        cli("invariants", "g.txt", "run.jsonl", "--tour", "t.txt").stdout == "OK  Every invariant holds, on 6 edges.\n"
    )


@pytest.mark.parametrize(
    ("trace", "status", "message"),
    [
        (TRACE, 0, "OK"),
        (TRACE.replace('"through": 2', '"through": 3'), 1, "partition at i = 3, trace line 4"),
        (TRACE[:-20], 1, "complete at i = 2, trace line 5"),
        (TRACE.replace('{"event": "circuit", "walk": [1, 2, 1]}', "debug"), 2, "input:3: this is not a trace"),
        (TRACE.replace('"edges": []', '"edges": [[0, 1]]'), 2, "input:4: this is not a trace: a forest edge is"),
    ],
    ids=["format 1", "violation", "cut short", "not JSON", "bad edge"],
)
def test_exit_status_and_line(cli, trace, status, message):
    done = cli("invariants", GRAPH, "-", stdin=trace)
    assert (done.returncode, message in done.stdout + done.stderr) == (status, True)
