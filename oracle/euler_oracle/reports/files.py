"""Write reports to the files that `--json` and its kin name."""

from collections.abc import Mapping
from typing import Any

from euler_oracle.conformance.results import Report
from euler_oracle.formats.output import PathLike, require_distinct, write_text
from euler_oracle.reports import html, json_report, junit, markdown

RENDERERS = {"json": json_report.render, "junit": junit.render, "markdown": markdown.render, "html": html.render}


def take_paths(keywords: dict[str, Any]) -> dict[str, PathLike | None]:
    """Remove the reports' paths from `keywords`. A clash among them is refused now, before a long run."""
    paths = {name: keywords.pop(name, None) for name in RENDERERS}
    require_distinct(*paths.values())
    return paths


def write_reports(report: Report, paths: Mapping[str, PathLike | None]) -> None:
    for name, path in paths.items():
        if path is not None:
            write_text(path, RENDERERS[name](report))
