"""Write a file whole or not at all."""

import contextlib
import os
import stat
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO, TextIO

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


def spare_inputs(inputs: Iterable[PathLike | None], outputs: Iterable[PathLike | None]) -> None:
    """Refuse to write over a file that is read, under any of its names or as a standard stream."""
    read = {_identity(path, sys.stdin) for path in inputs} - {None}
    for path in outputs:
        if path is not None and _identity(path, sys.stdout) in read:
            name = "standard output" if os.fspath(path) == "-" else printable(os.fspath(path))
            raise InputError(f"Writing to {name} would destroy the input. Name another file.")


def _identity(path: PathLike | None, stream: TextIO) -> tuple[int, int] | None:
    """Of a regular file. `-` is the stream."""
    with contextlib.suppress(OSError, ValueError, AttributeError):  # no such file, or a stream that has none
        if path is not None:
            status = os.fstat(stream.fileno()) if os.fspath(path) == "-" else Path(path).resolve().stat()
            return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
    return None


def write_text(path: PathLike, text: str) -> None:
    with whole_file(path) as stream:
        stream.write(text.encode(errors="backslashreplace"))


@contextlib.contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name[:100]}.{os.getpid()}.partial")
    try:
        with partial.open("w+b") as stream:
            with contextlib.suppress(OSError):  # there is none yet, or the file system has no modes
                partial.chmod(stat.S_IMODE(target.stat().st_mode))
            yield stream
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
