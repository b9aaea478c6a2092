"""The commands that run someone else's code."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from euler_oracle.cli.config import read_config
from euler_oracle.cli.console import note, progress_bar, show
from euler_oracle.errors import InputError, OracleError
from euler_oracle.text import printable

SAVED_CASES = Path(".euler-oracle")


def _text(metavar: str, help: str) -> Any:
    return Option(metavar=metavar, help=help, show_default=False)


# None stands for "not given" throughout.
Subject = Annotated[str | None, Argument(metavar="SUBJECT", help="See above.", show_default=False)]
Takes = Annotated[str | None, _text("SHAPE", "What a function is handed. Found out if left out.")]
Protocol = Annotated[str | None, _text("NAME", "plain (default), jsonl, library-checker, cses or kattis.")]
Directed = Annotated[bool | None, Option("--directed/--undirected", help="The graphs that it solves.")]
Trail = Annotated[bool | None, Option("--trail/--no-trail", help="Its walk may be open.")]
Start = Annotated[bool | None, Option("--start/--no-start", help="Its last argument is the start vertex.")]
Without = Annotated[
    list[str] | None, _text("LIST", "Out of scope: loops, parallel, isolated, non-eulerian, empty, large.")
]
RefusesWith = Annotated[list[str] | None, _text("NAME", 'The exception that means "there is none".')]
Isolated = Annotated[str | None, _text("ignore|refuse", "Pin the convention for isolated vertices.")]
Edgeless = Annotated[str | None, _text("refuse|empty|vertex", "Pin the convention for graphs without edges.")]
ClosedTrail = Annotated[str | None, _text("allow|refuse", "Pin whether a trail may be closed.")]
Seed = Annotated[int | None, _text("N", "Chooses the random cases. Default: 0.")]
Timeout = Annotated[float | None, _text("SECONDS", "For a small case; larger ones get more. Default: 5.")]
Jobs = Annotated[int | None, _text("N", "Processes to use. Default: one for each core.")]
Json = Annotated[str | None, _text("FILE", "Write a JSON report.")]
Junit = Annotated[str | None, _text("FILE", "Write a JUnit XML report.")]
Markdown = Annotated[str | None, _text("FILE", "Write a Markdown report.")]
Html = Annotated[str | None, _text("FILE", "Write a page with pictures.")]
Level = Annotated[str | None, _text("quick|full|deep", "About 2 s, about 20 s (default), or minutes.")]


def check(
    context: typer.Context,
    subject: Subject = None,
    takes: Takes = None,
    protocol: Protocol = None,
    directed: Directed = None,
    trail: Trail = None,
    start: Start = None,
    without: Without = None,
    allow_writes: Annotated[
        bool | None, Option("--allow-writes/--no-allow-writes", help="It may consume its input.")
    ] = None,
    refuses_with: RefusesWith = None,
    isolated: Isolated = None,
    edgeless: Edgeless = None,
    closed_trail: ClosedTrail = None,
    level: Level = None,
    seed: Seed = None,
    timeout: Timeout = None,
    jobs: Jobs = None,
    shard: Annotated[str | None, _text("I/N", "Run part I of N, counting from 1.")] = None,
    select: Annotated[list[str] | None, _text("PATTERN", "Run the ids that contain it; * is a wildcard.")] = None,
    case: Annotated[str | None, _text("ID_OR_FILE", "Run one case.")] = None,
    known_failures: Annotated[str | None, _text("FILE", "Case ids that may fail, one a line.")] = None,
    write_known_failures: Annotated[str | None, _text("FILE", "List every failure there, and accept them.")] = None,
    json: Json = None,
    junit: Junit = None,
    markdown: Markdown = None,
    html: Html = None,
) -> None:
    """Run the conformance suite on a function or a program.

    \b
    SUBJECT is MODULE:FUNCTION, FILE.py:FUNCTION, LIB.so:FUNCTION, or -- PROGRAM [ARG...].

    \b
    A function returns or yields the m + 1 vertices, or the (u, v) edges, in travel
    order. It refuses with None, False, an empty answer or a `raise` of its own.
    --takes says what it is handed; vertices are 0..n-1:
      adjacency         a list of lists, a loop once (adjacency-twice: twice)
      dict              a dict of lists, a loop once (dict-twice: twice); a vertex
                        that arcs only enter may be missing (dict-full: never)
      dict-sets         a dict of sets, so without parallel edges
      edges             f(n, edges) (edges-only: f(edges))
      n-adjacency       f(n, lists), a loop once (n-adjacency-twice: twice)
      matrix            a list of lists of counts, a loop as 1 (matrix-twice: as 2;
                        matrix-numpy: a NumPy array)
      networkx          a MultiGraph or MultiDiGraph (networkx-simple: a Graph)
      arrays            f(offsets, neighbours), NumPy

    \b
    A shared library exports
      int f(int32_t n, const int64_t *offsets, const int32_t *neighbours,
            void (*emit)(int32_t))
    which emits each vertex and returns 0, or returns 1 for "no tour".

    \b
    A program may write anything to stderr. A non-zero exit is a crash. --protocol:
      plain             one process a graph. In: `n m`, then m lines `u v`, 0-based.
                        Out: the m + 1 vertices, or IMPOSSIBLE. With --start, the
                        start vertex is its last command-line argument.
      jsonl             one process for all. In, a line:
                          {"n":3,"directed":false,"edges":[[0,1],[1,2],[2,0]]}
                        with "start" too under --start. Out, a flushed line:
                          {"tour":[0,1,2,0]} or {"tour":null}
      library-checker   eulerian_trail_undirected; with --directed, _directed
      cses              Mail Delivery; with --directed, Teleporters Path
      kattis            eulerianpath

    Options can also stand under [tool.euler-oracle] in pyproject.toml.
    """
    from euler_oracle.conformance.check import run_check

    _run(context, run_check)


def audit(
    context: typer.Context,
    subject: Subject = None,
    claims: Annotated[str | None, _text("LIST", "Of read-only, space and time. Default: all three.")] = None,
    takes: Takes = None,
    protocol: Protocol = None,
    directed: Directed = None,
    trail: Trail = None,
    start: Start = None,
    without: Without = None,
    refuses_with: RefusesWith = None,
    isolated: Isolated = None,
    edgeless: Edgeless = None,
    closed_trail: ClosedTrail = None,
    level: Level = None,
    seed: Seed = None,
    timeout: Timeout = None,
    jobs: Jobs = None,
    json: Json = None,
    junit: Junit = None,
    markdown: Markdown = None,
    html: Html = None,
) -> None:
    """Is the input really read-only, the space really O(n) words, the time really linear?

    SUBJECT is as for check. Its answers are checked first. Each claim then holds, fails or is
    unknown; if none can be judged, the exit status is 2.
    """
    from euler_oracle.audits.audit import run_audit

    _run(context, run_audit)


def export(
    folder: Annotated[Path, Argument(metavar="DIR", help="A new or an empty folder.")],
    level: Level = None,
    seed: Seed = None,
) -> None:
    """Write the whole suite as plain files, for use without Python."""
    from euler_oracle.conformance.export import export_suite
    from euler_oracle.conformance.options import Options

    with progress_bar() as progress:
        count = export_suite(folder, Options.parse({"level": level, "seed": seed}), progress)
    note(f"Wrote {count:,} cases; {printable(str(folder / 'manifest.json'))} lists them.")


def _run(context: typer.Context, run: Callable[..., Any]) -> None:
    from euler_oracle.conformance.options import Options
    from euler_oracle.conformance.replay import with_replays
    from euler_oracle.reports import github, terminal
    from euler_oracle.reports.files import take_paths, write_reports

    keywords = _keywords(context)
    target = keywords.pop("subject")
    paths = take_paths(keywords)
    claims = {"claims": keywords.pop("claims")} if "claims" in keywords else {}
    with progress_bar() as progress:
        report = run(target, Options.parse(keywords), progress=progress, **claims)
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
    file, configured = read_config([*inspect.signature(check).parameters, "claims"][1:])
    if file is not None:
        note(f"Using [tool.euler-oracle] from {printable(str(file))}.")
    keywords = {name: value for name, value in configured.items() if name in context.params} | given
    if "subject" not in keywords:
        raise InputError("Name one subject: MODULE:FUNCTION, FILE.py:FUNCTION, LIB.so:FUNCTION or -- PROGRAM.")
    return keywords
