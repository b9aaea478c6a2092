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


@pytest.mark.parametrize("words", [["tour", "-o"], ["tour", "--trace"], ["partition", "-o"], ["stream", "-o"]])
def test_the_input_is_never_overwritten(cli, tmp_path, words):
    (tmp_path / "g.txt").write_text("1 1\n0 0\n")
    assert (cli(*words, "./g.txt", "g.txt").returncode, (tmp_path / "g.txt").read_text()) == (2, "1 1\n0 0\n")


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
