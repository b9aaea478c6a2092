"""Read a file a line at a time, as it arrives. Unlike `Source`, this never holds its input."""

import codecs
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial

from euler_oracle.formats.output import PathLike
from euler_oracle.formats.source import (
    MAX_BYTES,
    may_be_code_page,
    name_of,
    normalised,
    reporting,
    stated_encoding,
    to_stderr,
    unpacked,
)
from euler_oracle.model.errors import InputError


class CutShort(InputError):
    """The file ends in the middle of a character."""


def read_lines(path: PathLike) -> Iterator[str]:
    """Each with its newline, which only the last can lack."""
    name, is_piped = name_of(path), os.fspath(path) == "-"
    with (
        reporting(name),
        open(sys.stdin.fileno() if is_piped else path, "rb", closefd=not is_piped) as stored,
        unpacked(stored, stored.peek(), name) as stream,
    ):
        head = stream.peek(1)  # type: ignore[attr-defined]
        encoding = stated_encoding(head) or "utf-8"
        is_wide = encoding.startswith(("utf-16", "utf-32"))
        if b"\0" in head and not is_wide:
            raise InputError(f"{name} is not text: it holds a zero byte.")
        # Latin-1 passes every byte through, so a bad one is met on its own line and not before.
        text = io.TextIOWrapper(stream, encoding if is_wide else "latin-1")
        lines = iter(partial(text.readline, MAX_BYTES), "")
        try:
            for line in lines if is_wide else _decoded(lines, name):
                if len(line) == MAX_BYTES:
                    raise InputError(f"{name} has a line of more than {MAX_BYTES:,} characters.")
                yield normalised(line)
        except UnicodeError as error:
            if getattr(error, "reason", None) in ("truncated data", "unexpected end of data"):
                raise CutShort(f"{name} is cut short: it ends in the middle of a character.") from None
            raise InputError(f"{name} is not {encoding} text. Save it as UTF-8.") from None


def _decoded(lines: Iterable[str], name: str) -> Iterator[str]:
    """The first line that is not ASCII decides between UTF-8 and Windows-1252."""
    encoding = ""
    for number, line in enumerate(lines, 1):
        if not line.isascii():
            data = line.encode("latin-1")
            if not encoding and (encoding := _encoding_of(data)) != "utf-8":
                to_stderr(f"{name}:{number}: this is not UTF-8, so it was read as Windows-1252.")
            elif encoding == "cp1252" and _encoding_of(data) == "utf-8":
                raise InputError(f"{name}:{number}: this is UTF-8, but an earlier line is not. Save it all as UTF-8.")
            try:
                line = data.decode(encoding)
            except UnicodeDecodeError as error:
                if error.reason == "unexpected end of data":
                    raise
                raise InputError(f"{name}:{number}: this is not {encoding} text. Save it as UTF-8.") from None
        yield line


def _encoding_of(data: bytes) -> str:
    with suppress(UnicodeDecodeError):
        codecs.getincrementaldecoder("utf-8")().decode(data)  # the last character may be incomplete
        return "utf-8"
    return "cp1252" if may_be_code_page(data) else "utf-8"
