"""These rest on exact counts of bytes and reads, or on gaps far wider than any noise."""

import dataclasses
import json

import pytest

import euler_oracle as eo
from euler_oracle.audits import space, time
from euler_oracle.subjects.isolation.meters import Measurement
from tests.support import ROOT, solve
from tests.zoo import resources

BRIEF = {"level": "quick", "select": "exhaustive/n1/", "jobs": 1}


@pytest.fixture
def only_needed_sizes(monkeypatch):
    """Smaller experiments, which take seconds and which no clock cuts short."""
    monkeypatch.setattr(space, "PATIENCE", 600)
    monkeypatch.setattr(space, "BRIEF", 600)
    for name, sizes in (
        ("BUNDLES", [(6, 5500), (6, 22_000), (6, 88_000)]),
        ("DISTINCT", [(129, 129 * 4), (129, 129 * 16), (129, 129 * 64)]),
        ("VERTICES", [(250, 500), (1000, 2000), (4000, 8000)]),
    ):
        monkeypatch.setattr(space, name, dataclasses.replace(getattr(space, name), sizes=sizes, needed=len(sizes)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("subject", "bound", "bytes_per_edge"),
    [
        (resources.buffers_its_output, "O(n) words", None),
        (resources.bit_an_edge, "O(m) bits", 1 / 8),
        (resources.byte_an_edge, "O(m) bits", 1),
        (resources.count_for_each_pair, "O(m) words", None),
        (resources.matrix_of_bytes, "more than O(n) words", None),
    ],
    ids=["buffer", "bit", "byte", "pairs", "matrix"],
)
def test_the_class_of_space_is_told(only_needed_sizes, subject, bound, bytes_per_edge):
    claim = eo.audit(subject, "adjacency", claims="space", **BRIEF).evidence["space"]
    assert (claim.status, claim.figures["class"]) == ("holds" if bound == "O(n) words" else "fails", bound), claim
    assert bytes_per_edge in (None, pytest.approx(claim.figures["bytes_per_edge"], rel=0.2))


@pytest.mark.parametrize(("python", "status"), [(145_000, "holds"), (0, "fails")])
def test_a_megabyte_of_pages_is_noise_under_python_and_growth_in_c(python, status):
    peaks = ({"python": python, "malloc": 0, "pages": pages, "high-water": 0} for pages in (0, 250_000, 1_300_000))
    experiment = dataclasses.replace(space.BUNDLES, needed=3)
    assert space.Series(experiment, [Measurement(peaks=each) for each in peaks]).status == status


@pytest.mark.slow
def test_a_list_is_told_to_yield():
    report = eo.audit(resources.returns_a_list, "adjacency", claims="space", **BRIEF)
    assert (report.ok, report.claims, "Yield" in report.evidence["space"].summary) == (False, {"space": "fails"}, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "bound"), [("sound", "O(n) words"), ("bit_an_edge", "O(m) bits"), ("static_byte_an_edge", "O(m) bits")]
)
def test_native_memory_counts(library, monkeypatch, name, bound):
    monkeypatch.setattr(space, "BRIEF", 0)
    claim = eo.audit(f"{library}:{name}", directed=True, claims="space", **BRIEF).evidence["space"]
    assert claim.figures["class"] == bound, claim


def test_rescans_are_found_by_counting_reads(monkeypatch):
    monkeypatch.setattr(time, "WORKLOADS", {"doubled-star": 2})
    monkeypatch.setattr(time, "_is_settled", lambda growth, m: True)
    claim = eo.audit(resources.rescans_its_lists, "adjacency", claims="time", **BRIEF).evidence["time"]
    assert (claim.status, claim.figures) == ("fails", {"family": "doubled-star", "exponent": pytest.approx(2, abs=0.1)})


def test_quadratic_c_fails_on_the_clock(library, monkeypatch):
    monkeypatch.setattr(time, "WORKLOADS", {"bouquet": 10**9})
    assert eo.audit(f"{library}:rescans", directed=True, claims="time", **BRIEF).claims == {"time": "fails"}


@pytest.mark.parametrize(
    ("seconds", "status"),
    [
        ((0.1, 0.2, 0.4), "holds"),
        ((0.001, 0.01, 0.1), "holds"),
        ((0.1, 0.26, 0.7), "unknown"),
        ((0.1, 0.4, 1.6), "fails"),
    ],
)
def test_the_margins_of_the_time_verdict(seconds, status):
    growths = [
        time.Growth("cycle", [(1, 1.0), (2, 2.0), (4, 4.0)]),
        time.Growth("hub", list(zip((1, 2, 4), seconds, strict=True))),
    ]
    assert time.conclude(growths).status == status


@pytest.mark.parametrize(
    ("seconds", "status"), [((0.05, 0.2, 0.8), "unknown"), ((0.3, 0.5, 3.0), "unknown"), ((0.2, 0.8, 3.2), "fails")]
)
def test_a_program_fails_only_on_growth_that_a_burst_of_collection_cannot_explain(seconds, status):
    assert time.Growth("hub", list(zip((1, 2, 4), seconds, strict=True)), may_collect=True).status == status


def test_wrong_answers_come_first_and_nothing_holds():
    report = eo.audit(lambda n, edges: (solve(n, edges) or [])[:-1], "edges", **BRIEF)
    assert (report.findings[0].kind, set(report.claims.values()), report.exit_status) == ("wrong-tour", {"unknown"}, 1)


def test_when_no_claim_can_be_judged_the_status_is_2(cli, tmp_path):
    flags = ["--claims", "space,time", "--without", "large", "--level", "quick", "--json", "r.json"]
    done = cli("audit", f"{ROOT}/examples/references.py:skeleton", *flags)
    report = json.loads((tmp_path / "r.json").read_text())
    assert (done.returncode, report["ok"], report["claims"]) == (2, False, {"space": "unknown", "time": "unknown"})
    assert "PASS" not in done.stdout


def test_an_unknown_claim_is_an_error():
    with pytest.raises(eo.InputError, match="Choose from: read-only, space, time"):
        eo.audit(solve, claims="speed")
