import pytest

from euler_oracle.reports import github
from tests.oracle.reports.builders import finding, report


def published(result):
    said = []
    github.publish(result, said.append)
    return said


def test_nothing_happens_elsewhere(tmp_path, monkeypatch):
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(tmp_path / "summary"))
    assert published(report(finding())) == [] == list(tmp_path.iterdir())


def test_a_summary_that_cannot_be_written_is_a_warning(tmp_path, monkeypatch):
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(tmp_path))
    (warning,) = published(report())
    assert warning.startswith("::warning title=euler-oracle%3A no step summary::")


def test_half_a_summary_is_taken_back(tmp_path, monkeypatch):
    resource = pytest.importorskip("resource")
    (summary := tmp_path / "summary").write_text("Earlier.\n")
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(summary))
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        said = published(report())
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert "no room" in said[0] and summary.read_text() == "Earlier.\n"
