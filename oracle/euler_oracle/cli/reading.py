"""The flags that say how to read a graph file, shared by every command that reads one."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from typer import Option

from euler_oracle.cli.console import note
from euler_oracle.formats.edge_list import read_graph
from euler_oracle.graph import Graph

FLAGS = {
    "directed": Annotated[bool | None, Option("--directed/--undirected", help="Where the file does not say.")],
}


@dataclass(frozen=True)
class Reader:
    flags: dict[str, Any]

    def read(self, path: str) -> Graph:
        return read_graph(path, note=note, **self.flags)


def reads_graph(command: Callable[..., None]) -> Callable[..., None]:
    """Put the reading flags in place of the command's first parameter, `reader`."""

    @functools.wraps(command)
    def with_reader(**options: Any) -> None:
        command(Reader({name: options.pop(name) for name in FLAGS}), **options)

    _, *own = inspect.signature(command).parameters.values()
    added = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind) for name, kind in FLAGS.items()]
    with_reader.__signature__ = inspect.Signature([*own, *added])  # type: ignore[attr-defined]
    with_reader.__annotations__ = {parameter.name: parameter.annotation for parameter in (*own, *added)}
    return with_reader
