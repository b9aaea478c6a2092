import subprocess
import sys

import pytest


def test_partition_and_its_checker(cli, tmp_path):
    (tmp_path / "g.csv").write_text("source,target\nNew York,b\nb,c\nb,d\n")
    trails = cli("partition", "g.csv").stdout
    assert (len(trails.splitlines()), '"New York"' in trails) == (2, True)
    assert cli("partition", "g.csv", "--verify", "-", stdin=trails).returncode == 0
    assert "2 would do" in cli("partition", "g.csv", "--verify", "-", stdin='"New York" b\nb c\nb d\n').stdout


def test_a_pipe_becomes_records_and_then_a_trail(cli, tmp_path):
    (tmp_path / "g.txt").write_text(edges := "3 4\n0 1\n1 2\n2 0\n0 1\n")
    assert cli("stream", "--trail", "-o", "r.txt", stdin=edges).returncode == 0
    assert cli("stream", "g.txt", "--trail", "--verify", "r.txt").returncode == 0
    walk = cli("stream", "g.txt", "--trail", "--decode", "r.txt").stdout
    assert cli("verify", "g.txt", "-", "--trail", stdin=walk).returncode == 0


def test_a_stream_is_refused_at_its_end_and_its_header_is_never_guessed(cli, tmp_path):
    refused = cli("stream", "--no-header", "-o", "r.txt", stdin="a a\nb b\n")
    assert (refused.returncode, list(tmp_path.iterdir())) == (1, [])
    unsure = cli("stream", stdin="0 1\n1 2\n2 0\n")
    assert (unsure.returncode, "--no-header" in unsure.stderr) == (2, True)


@pytest.mark.slow
def test_a_large_mapped_graph_is_walked_and_verified_in_chunks(cli, tmp_path):
    assert cli("generate", "random-walk", "-n", 500, "-m", 150_000, "-o", "g.egraph").returncode == 0
    walk = cli("tour", "g.egraph").stdout.split()
    assert "fingerprint" in cli("verify", "g.egraph", "-", stdin="\n".join(walk)).stdout
    assert cli("verify", "g.egraph", "-", stdin=" ".join(walk)).returncode == 0
    walk[70_000] = str((int(walk[70_000]) + 1) % 500)
    wrong = cli("verify", "g.egraph", "-", stdin="\n".join(walk))
    assert (wrong.returncode, "Step " in wrong.stdout) == (1, True)

    command = [sys.executable, "-m", "euler_oracle", "tour", "g.egraph"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 0)
