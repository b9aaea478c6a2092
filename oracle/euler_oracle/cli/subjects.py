"""The commands that run someone else's code."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from euler_oracle.cli.console import progress_bar, show
from euler_oracle.errors import InputError

SAVED_CASES = Path(".euler-oracle")


def _text(metavar: str, help: str) -> Any:
    return Option(metavar=metavar, help=help, show_default=False)


# None stands for "not given" throughout.
Subject = Annotated[str | None, Argument(metavar="SUBJECT", help="See above.", show_default=False)]
Takes = Annotated[str | None, _text("SHAPE", "What a function is handed. Found out if left out.")]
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


def check(
    context: typer.Context,
    subject: Subject = None,
    takes: Takes = None,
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
    level: Annotated[str | None, _text("quick|full|deep", "About 2 s, about 20 s (default), or minutes.")] = None,
    seed: Seed = None,
    timeout: Timeout = None,
    jobs: Jobs = None,
    shard: Annotated[str | None, _text("I/N", "Run part I of N, counting from 1.")] = None,
    select: Annotated[list[str] | None, _text("PATTERN", "Run the ids that contain it; * is a wildcard.")] = None,
    case: Annotated[str | None, _text("ID_OR_FILE", "Run one case.")] = None,
    json: Json = None,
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
      edges             f(n, edges)
      matrix            a list of lists of counts
      networkx          a MultiGraph or MultiDiGraph (networkx-simple: a Graph)
      arrays            f(offsets, neighbours), NumPy

    \b
    A shared library exports
      int f(int32_t n, const int64_t *offsets, const int32_t *neighbours,
            void (*emit)(int32_t))
    which emits each vertex and returns 0, or returns 1 for "no tour".
    """
    from euler_oracle.conformance.check import run_check
    from euler_oracle.conformance.options import Options
    from euler_oracle.conformance.replay import with_replays
    from euler_oracle.reports import terminal
    from euler_oracle.reports.files import RENDERERS, write_reports

    keywords = {name: value for name, value in context.params.items() if value not in (None, (), [])}
    target = _target(keywords.pop("subject", None), context.obj)
    paths = {name: keywords.pop(name, None) for name in RENDERERS}
    with progress_bar() as progress:
        report = run_check(target, Options.parse(keywords), progress)
    report = with_replays(report, SAVED_CASES, [target] if isinstance(target, str) else ["--", *target])
    show(terminal.render(report))
    write_reports(report, paths)
    raise typer.Exit(0 if report.ok else 1)


def _target(function: str | None, program: list[str] | None) -> str | list[str]:
    if function and not program:
        return function
    if program and not function:
        return program
    raise InputError("Name one subject: MODULE:FUNCTION, FILE.py:FUNCTION, LIB.so:FUNCTION or -- PROGRAM.")
