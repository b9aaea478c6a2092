"""The commands that run someone else's code."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from euler_oracle.cli.config import read_config
from euler_oracle.cli.console import note, progress_bar, show
from euler_oracle.cli.declaring import REPORTS, SUBJECT, command, glossary, parameter, parameters
from euler_oracle.conformance.request import OPTIONS, Request
from euler_oracle.model.errors import InputError, OracleError
from euler_oracle.model.text import printable
from euler_oracle.subjects.programs.protocols import PROTOCOLS
from euler_oracle.subjects.python.shapes import CONTAINERS

SAVED_CASES = Path(".euler-oracle")


def _protocols() -> str:
    return glossary({name: protocol.summary for name, protocol in PROTOCOLS.items()})


def _shapes() -> str:
    return glossary({name: container.summary for name, container in CONTAINERS.items()})


_CHECK = f"""Run the conformance suite on a function or a program.

\b
SUBJECT is MODULE:FUNCTION, FILE.py:FUNCTION, LIB.so:FUNCTION, or -- PROGRAM [ARG...].

\b
A function returns or yields the m + 1 vertices, or the (u, v) edges, in travel
order. It refuses with None, False, an empty answer or a `raise` of its own.
--takes says what it is handed; vertices are 0..n-1:
{_shapes()}
A loop is listed once; with NAME-twice, twice. n-NAME is f(n, graph), and
edges is short for n-edges-only. With --start, the start is the last argument.

\b
A shared library exports
  int f(int32_t n, const int64_t *offsets, const int32_t *neighbours,
        void (*emit)(int32_t))
which emits each vertex and returns 0, or returns 1 for "no tour".

\b
A program may write anything to stderr. A non-zero exit is a crash. --protocol:
{_protocols()}

Options can also stand under [tool.euler-oracle] in pyproject.toml.
"""

_AUDIT = """Is the input really read-only, the space really O(n) words, the time really linear?

SUBJECT is as for check. Its answers are checked first. Each claim then holds, fails or is
unknown; if none can be judged, the exit status is 2.
"""
_CLAIMS = {"claims": parameter("claims", str, "LIST", "Of read-only, space and time. Default: all three.")}


@command(_CHECK, SUBJECT | parameters(OPTIONS) | REPORTS)
def check(context: typer.Context) -> None:
    from euler_oracle.conformance.check import run_check

    _run(context, run_check)


@command(_AUDIT, SUBJECT | _CLAIMS | parameters(name for name in OPTIONS if OPTIONS[name].in_audit) | REPORTS)
def audit(context: typer.Context) -> None:
    from euler_oracle.audits.audit import run_audit

    _run(context, run_audit)


_FOLDER = {"folder": Annotated[Path, typer.Argument(metavar="DIR", help="A new or an empty folder.")]}


@command("Write the whole suite as plain files, for use without Python.", _FOLDER | parameters(["level", "seed"]))
def export(context: typer.Context) -> None:
    from euler_oracle.conformance.export import export_suite

    keywords = dict(context.params)
    folder = Path(keywords.pop("folder"))
    with progress_bar() as progress:
        count = export_suite(folder, Request.parse(keywords).settings, progress)
    note(f"Wrote {count:,} cases; {printable(str(folder / 'manifest.json'))} lists them.")


def _run(context: typer.Context, run: Callable[..., Any]) -> None:
    from euler_oracle.conformance.replay import with_replays
    from euler_oracle.reports import github, terminal
    from euler_oracle.reports.files import take_paths, write_reports

    keywords = _keywords(context)
    target = keywords.pop("subject")
    paths = take_paths(keywords)
    claims = {"claims": keywords.pop("claims")} if "claims" in keywords else {}
    with progress_bar() as progress:
        report = run(target, Request.parse(keywords), progress=progress, **claims)
    try:
        report = with_replays(report, SAVED_CASES, [target] if isinstance(target, str) else ["--", *target])
    except OracleError as error:  # in a folder that is read-only, the findings still stand
        note(f"{error} The failing graphs are not saved.")
    say = note if "-" in paths.values() else show
    say(terminal.render(report))
    github.publish(report, say)
    write_reports(report, paths)
    raise typer.Exit(report.exit_status)


def _keywords(context: typer.Context) -> dict[str, Any]:
    """The command's own options: from the command line, or else from pyproject.toml."""
    given = {name: value for name, value in context.params.items() if value not in (None, (), [])}
    if "subject" in given and context.obj:
        raise InputError("Name one subject: a function, or a program after --. Options go before the --.")
    if context.obj:
        given["subject"] = context.obj
    file, configured = read_config([*SUBJECT, *OPTIONS, *REPORTS, *_CLAIMS])
    if file is not None:
        note(f"Using [tool.euler-oracle] from {printable(str(file))}.")
    keywords = {name: value for name, value in configured.items() if name in context.params} | given
    if "subject" not in keywords:
        raise InputError("Name one subject: MODULE:FUNCTION, FILE.py:FUNCTION, LIB.so:FUNCTION or -- PROGRAM.")
    return keywords
