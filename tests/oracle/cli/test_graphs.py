import re
import subprocess
import sys

import pytest

import euler_oracle as eo


def test_version(cli):
    assert cli("--version").stdout == f"euler-oracle {eo.__version__}\n"


@pytest.mark.parametrize("flags", [[], ["--directed"]])
def test_generate_then_tour_then_verify(cli, tmp_path, flags):
    assert cli("generate", "mixed-bundles", "-n", 9, "-m", 40, "-o", "g.txt", *flags).returncode == 0
    assert cli("tour", "g.txt", "--start", 4, "-o", "t.txt", *flags).returncode == 0
    walk = (tmp_path / "t.txt").read_text().splitlines()
    assert (len(walk), walk[0]) == (41, "4")
    assert cli("verify", "g.txt", "t.txt", *flags).returncode == 0
    wrong = cli("verify", "g.txt", "-", *flags, stdin=" ".join(walk[:-1]))
    assert (wrong.returncode, wrong.stdout.startswith("FAIL  wrong-tour")) == (1, True)


def test_an_edge_list_needs_no_header_and_keeps_its_labels(cli):
    assert cli("tour", "-", "--trail", "--start", "c", stdin="a b\nb c\n").stdout == "c\nb\na\n"


@pytest.mark.parametrize(("flags", "has_skeleton"), [([], True), (["--directed"], False)])
def test_a_tour_is_drawn(cli, tmp_path, flags, has_skeleton):
    assert cli("tour", "-", "--svg", "t.svg", *flags, stdin="a b\nb a\nb b\n").stdout == "a\nb\nb\na\n"
    assert ("skeleton" in (tmp_path / "t.svg").read_text()) == has_skeleton


@pytest.mark.parametrize(
    "words", [["tour", "-o"], ["tour", "--trace"], ["partition", "-o"], ["stream", "-o"], ["convert"]]
)
def test_the_input_is_never_overwritten(cli, tmp_path, words):
    (tmp_path / "g.txt").write_text("1 1\n0 0\n")
    assert (cli(*words, "./g.txt", "g.txt").returncode, (tmp_path / "g.txt").read_text()) == (2, "1 1\n0 0\n")


def test_nor_is_it_overwritten_through_a_link_or_a_redirection(cli, tmp_path):
    (graph := tmp_path / "g.csv").write_text("from,to,km\na,a,1\n")
    (tmp_path / "link.csv").symlink_to(graph)
    assert cli("convert", "g.csv", "link.csv").returncode == 2
    with graph.open() as stdin:
        command = [sys.executable, "-m", "euler_oracle", "tour", "-", "-o", graph]
        assert subprocess.run(command, stdin=stdin, capture_output=True).returncode == 2
    assert graph.read_text() == "from,to,km\na,a,1\n"


@pytest.mark.parametrize(("edges", "is_advised"), [("a b\nb c\n", True), ("a b\nc c\n", False), ("a -> b\n", True)])
def test_a_trail_is_suggested_only_if_there_is_one(cli, edges, is_advised):
    assert ("--trail" in cli("tour", "-", stdin=edges).stderr) == is_advised
    assert (cli("tour", "-", "--trail", stdin=edges).returncode == 0) == is_advised


@pytest.mark.parametrize(
    "words", ["check f.py:tour --json f.py", "review f.py --html f.py", "stream - --decode f.py -o f.py"]
)
def test_neither_a_subject_nor_a_second_input_is_overwritten(cli, tmp_path, words):
    (tmp_path / "f.py").write_text("tour = None\n")
    done = cli(*words.split(), stdin="")
    assert ("would destroy the input" in done.stderr, (tmp_path / "f.py").read_text()) == (True, "tour = None\n")


def test_a_tour_that_we_cannot_read_is_status_2_and_an_open_one_gets_advice(cli, tmp_path):
    (tmp_path / "g.txt").write_text("a b\nb c\n")
    assert cli("verify", "g.txt", "-", stdin="a then b then c").returncode == 2
    done = cli("verify", "g.txt", "-", stdin="a b c")
    assert (done.returncode, "--trail" in done.stderr) == (1, True)


@pytest.mark.parametrize("command", ["tour", "partition"])
def test_no_label_is_a_command_to_a_ci_runner(cli, command):
    printed = cli(command, "-", stdin='"::error::a" "b##[error]"\n' * 2).stdout
    assert "error" in printed and "##[" not in printed and not re.search("^::", printed, re.MULTILINE)


def test_no_tour_is_status_1_with_a_witness_and_no_file(cli, tmp_path):
    done = cli("tour", "-", "-o", "t.txt", stdin="a b\nb c\n")
    assert (done.returncode, list(tmp_path.iterdir())) == (1, [])
    assert "vertices a and c have odd degree" in done.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["tour", "missing.txt"], "missing.txt"),
        (["tour", "-", "--start", "z"], "start=z is not a vertex"),
        (["tour", "-", "--algorithm", "magic"], "Choose from"),
        (["tour", "-", "-o", "/dev/full"], "No space left"),
        (["generate", "cycle", "-n", "2"], "n must be one of 3, 4, 5"),
        (["generate"], "--list"),
        (["check"], "Name one subject"),
        (["check", "a:b", "--level", "huge"], "quick, full, deep"),
    ],
)
def test_bad_usage_is_status_2(cli, words, message):
    done = cli(*words, stdin="a a\n")
    assert (done.returncode, message in done.stderr) == (2, True)
