"""From one graph file to another."""

from collections.abc import Callable

from euler_oracle.formats.context import Context
from euler_oracle.formats.output import PathLike
from euler_oracle.formats.reading import load
from euler_oracle.formats.writing import format_to_write, write_graph
from euler_oracle.graph import Graph


def convert_file(
    context: Context, source: PathLike, target: PathLike, format: str | None, progress: Callable[[str, int, int], None]
) -> None:
    """A large edge list of plain integers becomes an `.egraph` without ever being in memory."""
    format = format_to_write(target, format)
    loaded = load(context, source, progress)
    if isinstance(loaded, Graph):
        write_graph(loaded, target, format, note=context.note)
    elif format == "egraph":
        loaded.write_egraph(target)
    else:
        write_graph(loaded.graph(), target, format, note=context.note)
