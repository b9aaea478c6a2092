"""Write a file whole or not at all."""

import contextlib
import os
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from euler_oracle.model.errors import InputError, OracleError
from euler_oracle.model.text import printable

PathLike = str | os.PathLike[str]


@contextlib.contextmanager
def whole_file(path: PathLike) -> Iterator[BinaryIO]:
    """The file takes its name only when the block ends well. `-` is standard output."""
    target = Path(path)
    try:
        if os.fspath(path) == "-":
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        elif target.exists() and not target.is_file():  # a device or a pipe, which must not be replaced
            with target.open("wb") as stream:
                yield stream
        else:
            with _replacing(target.resolve()) as stream:
                yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        name = "standard output" if os.fspath(path) == "-" else printable(os.fspath(path))
        raise OracleError(f"Cannot write {name}: {error.strerror or error}.") from None


def require_distinct(*paths: PathLike | None) -> None:
    """Two results in one file would leave only one of them."""
    named = [Path(path) for path in paths if path is not None and os.fspath(path) != "-"]
    files = Counter(path.resolve() for path in named if path.is_file() or not path.exists())
    for path in named:
        if files[path.resolve()] > 1:
            raise InputError(f"Two results would go to {printable(str(path))}. Give each a file of its own.")


def write_text(path: PathLike, text: str) -> None:
    with whole_file(path) as stream:
        stream.write(text.encode(errors="backslashreplace"))


@contextlib.contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name[:100]}.{os.getpid()}.partial")
    try:
        with partial.open("w+b") as stream:
            yield stream
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
