"""From one graph file to another."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from euler_oracle.formats.context import Context
from euler_oracle.formats.output import PathLike, spare_inputs
from euler_oracle.formats.reading import load, read_into_memory
from euler_oracle.formats.source import name_of
from euler_oracle.formats.writing import format_to_write, write_graph
from euler_oracle.model.errors import OracleError
from euler_oracle.model.graph import Graph


def convert_file(
    context: Context, source: PathLike, target: PathLike, format: str | None, progress: Callable[[str, int, int], None]
) -> None:
    """A large text of numbers becomes an `.egraph` without ever being in memory."""
    spare_inputs([source], [target])
    format = format_to_write(target, format)
    if format != "egraph":
        return write_graph(read_into_memory(context, source, progress), target, format, note=context.note)
    try:
        # Beside the output, as the system's temporary folder may be held in memory.
        with tempfile.TemporaryFile(dir=next(filter(Path.is_dir, Path(target).absolute().parents), None)) as spool:
            loaded = load(context, source, spool, progress)
            return write_graph(loaded, target, format) if isinstance(loaded, Graph) else loaded.write_egraph(target)
    except OSError as error:
        raise OracleError(f"Cannot write {name_of(target)}: {error.strerror}.") from None
