"""The commands that work on graph files."""

from contextlib import ExitStack
from itertools import islice
from typing import Annotated

import typer
from typer import Argument, Option

from euler_oracle import api
from euler_oracle.checkers.invariants import check_trace
from euler_oracle.checkers.violation import InvariantViolation
from euler_oracle.cli.console import note, show, tolerating_a_closed_pipe
from euler_oracle.errors import InputError, NotEulerian
from euler_oracle.formats.edge_list import read_graph
from euler_oracle.formats.output import whole_file, write_text
from euler_oracle.formats.saved_case import plain_text
from euler_oracle.formats.tour_file import label_of, read_tour
from euler_oracle.formats.trace_file import TraceWriter, read_trace
from euler_oracle.instance import Instance

GraphFile = Annotated[str, Argument(metavar="GRAPH", help="A graph file, or - for standard input.")]
Directed = Annotated[bool | None, Option("--directed/--undirected", help="Where the file does not say.")]
Trail = Annotated[bool, Option("--trail", help="The walk may be open.")]
Start = Annotated[str | None, Option(metavar="V", help="The vertex to start from.")]
Output = Annotated[str, Option("-o", "--output", metavar="FILE", help="Default: standard output.", show_default=False)]


def tour(
    graph_file: GraphFile,
    algorithm: Annotated[str | None, Option(metavar="NAME", help="skeleton or hierholzer.")] = None,
    directed: Directed = None,
    trail: Trail = False,
    start: Start = None,
    trace: Annotated[str | None, Option(metavar="FILE", help="Write the algorithm's steps as a trace.")] = None,
    check: Annotated[bool, Option("--check", help="Check the algorithm's invariants on the way.")] = False,
    output: Output = "-",
) -> None:
    """Print a tour of a graph, one vertex a line."""
    graph = read_graph(graph_file, directed=directed, note=note)
    first = None if start is None else label_of(graph, start)
    try:
        with tolerating_a_closed_pipe(), ExitStack() as files:
            writer = None if trace is None else TraceWriter(files.enter_context(whole_file(trace)))
            walk = api.tour(graph, algorithm, first, trail, trace=writer, check=check)
            stream = files.enter_context(whole_file(output))
            while chunk := list(islice(walk, 4096)):
                stream.write("".join(f"{label}\n" for label in chunk).encode())
    except NotEulerian as refusal:
        note(f"There is no {'trail' if trail else 'tour'}: {refusal}.")
        raise typer.Exit(1) from None


def invariants(
    graph_file: GraphFile,
    trace_file: Annotated[str, Argument(metavar="TRACE", help="JSON Lines: see above.")],
    tour_file: Annotated[str | None, Option("--tour", metavar="FILE", help="Check the output too.")] = None,
) -> None:
    """Check the paper's invariants on the trace of a run, and name the first that breaks.

    \b
    A trace has one skeleton, then for each batch its circuits and the forest that it leaves:
      {"event": "skeleton", "walk": [0, 1, 2, 0]}
      {"event": "circuit", "walk": [0, 2, 0]}
      {"event": "forest", "through": 2, "edges": [[1, 2, 3]]}
    """
    graph = read_graph(graph_file, note=note)
    output = None if tour_file is None else read_tour(tour_file, graph) or []
    try:
        show(f"OK  {check_trace(graph, read_trace(trace_file, graph), output)}")
    except InvariantViolation as violation:
        show(f"FAIL  {violation}")
        raise typer.Exit(1) from None


def verify(
    graph_file: GraphFile,
    tour_file: Annotated[str, Argument(metavar="TOUR", help="A file with the walk, or the word IMPOSSIBLE.")],
    directed: Directed = None,
    trail: Trail = False,
    start: Start = None,
) -> None:
    """Judge a tour of a graph, and name the first step that goes wrong."""
    if graph_file == tour_file == "-":
        raise InputError("GRAPH and TOUR cannot both be standard input. Put one in a file.")
    graph = read_graph(graph_file, directed=directed, note=note)
    verdict = api.verify(graph, read_tour(tour_file, graph), None if start is None else label_of(graph, start), trail)
    show(f"OK  {verdict}" if verdict else f"FAIL  {verdict.kind}  {verdict}")
    raise typer.Exit(0 if verdict else 1)


def generate(
    family: Annotated[str | None, Argument(metavar="FAMILY", help="A family or a group; see --list.")] = None,
    n: Annotated[int | None, Option("-n", metavar="N", help="Vertices.")] = None,
    m: Annotated[int | None, Option("-m", metavar="M", help="Edges.")] = None,
    seed: Annotated[int, Option(metavar="S", help="The same seed gives the same graph.")] = 0,
    directed: Annotated[bool, Option("--directed", help="Make arcs.")] = False,
    numbering: Annotated[str, Option(help="natural, reversed, shuffled or scattered.")] = "natural",
    order: Annotated[str, Option(help="Of the edges: built, sorted, reversed, shuffled or apart.")] = "built",
    ends: Annotated[str, Option(help="Which end comes first: built, low, high or random.")] = "built",
    output: Output = "-",
    list_families: Annotated[bool, Option("--list", help="List the families, and the bug that each hunts.")] = False,
) -> None:
    """Write a test graph: a line `n m`, then an edge a line, 0-based."""
    import euler_generators
    from euler_generators.family import FAMILIES

    if list_families:
        return show("\n".join(f"{f.group + '/' + f.name:<36}{f.answer:<7}{f.hunts}" for f in FAMILIES.values()))
    if family is None:
        raise InputError("Name a family. `euler-oracle generate --list` shows them.")
    try:
        case = euler_generators.generate(
            family, n=n, m=m, seed=seed, directed=directed, numbering=numbering, order=order, ends=ends
        )
    except ValueError as error:
        raise InputError(str(error)) from None
    with tolerating_a_closed_pipe():
        write_text(output, plain_text(Instance(case.n, case.edges, directed)))
    return None
