"""Open, unpack and decode a user's file."""

import codecs
import contextlib
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from importlib import import_module
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from euler_oracle.formats.foreign import foreign_binary
from euler_oracle.formats.output import PathLike
from euler_oracle.model.errors import InputError
from euler_oracle.model.text import printable, shown

Note = Callable[[str], None]

MAX_BYTES = 1 << 30  # of anything that is held in memory whole
PACKERS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}
_PACKED = re.compile(rb"(?P<gzip>\x1f\x8b)|(?P<bz2>BZh[1-9]1AY&SY)|(?P<lzma>\xfd7zXZ\0)")
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark begins this one
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def to_stderr(message: str) -> None:
    print(message, file=sys.stderr)


def name_of(path: PathLike) -> str:
    if not isinstance(path, (str, os.PathLike)):
        raise InputError(f"path={shown(path)} must be a string or a Path.")
    return "standard input" if os.fspath(path) == "-" else printable(os.fspath(path))


def read_text(path: PathLike, note: Note = to_stderr) -> str:
    """For files other than graphs, whose encoding no flag can name."""
    return Source(path).text(None, note, advice="Save it as UTF-8.")


def normalised(text: str) -> str:
    """Files that were joined have a byte-order mark at each joint, and DOS ends a file with Ctrl-Z."""
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").removesuffix("\x1a")


class Source:
    """A file that can be read many times. What comes from a pipe is kept in memory for that."""

    def __init__(self, path: PathLike) -> None:
        self.path, self.name = path, name_of(path)
        self._piped: bytes | None = None
        with reporting(self.name):
            if os.fspath(path) == "-":
                self._piped = self._all_of(sys.stdin.buffer)
            elif not Path(path).is_file():
                with Path(path).open("rb") as stream:
                    self._piped = self._all_of(stream)
            self.size = Path(path).stat().st_size if self._piped is None else len(self._piped)

    @contextlib.contextmanager
    def open(self) -> Iterator[BinaryIO]:
        """The unpacked bytes."""
        with (
            reporting(self.name),
            Path(self.path).open("rb") if self._piped is None else BytesIO(self._piped) as stored,
        ):
            self._stored, head = stored, stored.read(10)
            stored.seek(0)
            with unpacked(stored, head, self.name) as stream:
                yield stream

    @property
    def position(self) -> int:
        """How many of its `size` bytes the open stream has used."""
        return self._stored.tell()

    def text(self, encoding: str | None, note: Note, advice: str = "Name its encoding with --encoding.") -> str:
        """All of it, with every kind of line end as a newline. `advice` is for when it is not UTF-8."""
        if self.size > MAX_BYTES:
            raise self._too_large()
        with self.open() as stream:
            data = self._all_of(stream)
        if data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
            raise InputError(f"{self.name} is a workbook or a zip archive. Save the sheet as CSV, or unpack it.")
        if kind := foreign_binary(data):
            raise InputError(f"{self.name} is {kind}, which euler-oracle does not read. Save it as text, such as CSV.")
        text = self._decode(data, encoding or stated_encoding(data), note, advice)
        if "\0" in text:
            raise InputError(f"{self.name} is not text: it holds a zero byte.")
        return normalised(text)

    def _decode(self, data: bytes, encoding: str | None, note: Note, advice: str) -> str:
        try:
            return data.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            place = f"{self.name}:{line}"
        except (LookupError, ValueError):
            raise InputError(f"{self.name}: the encoding {printable(str(encoding), 40)} is not known.") from None
        if encoding is None and b"\0" not in data and may_be_code_page(data):
            with contextlib.suppress(UnicodeDecodeError):
                text = data.decode("cp1252")
                note(f"{place}: this is not UTF-8, so it was read as Windows-1252. Not right? {advice}")
                return text
        raise InputError(f"{place}: this is not {encoding or 'UTF-8'} text. {advice}")

    def _all_of(self, stream: BinaryIO) -> bytes:
        whole = BytesIO()
        while block := stream.read(1 << 20):
            if whole.write(block) and whole.tell() > MAX_BYTES:
                raise self._too_large()
            if not whole.tell() >> 21 and block.count(0) == 1 << 20:
                raise InputError(f"{self.name} is not text: it is full of zero bytes.")
        return whole.getvalue()

    def _too_large(self) -> InputError:
        return InputError(
            f"{self.name} holds more than {MAX_BYTES:,} bytes. "
            "Only an .egraph, or a regular file that can be scanned in bulk, may be larger."
        )


@contextlib.contextmanager
def reporting(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot read {name}: {printable(str(error.strerror or error))}.") from None


@contextlib.contextmanager
def unpacked(stored: BinaryIO, head: bytes, name: str) -> Iterator[BinaryIO]:
    """`head` is how the stream begins."""
    if (packed := _PACKED.match(head)) is None:
        yield stored
        return
    from lzma import LZMAError

    try:
        with import_module(str(packed.lastgroup)).open(stored) as stream:
            yield stream
    except (EOFError, zlib.error, LZMAError):
        raise InputError(f"{name} is cut short or damaged: it does not unpack.") from None


def may_be_code_page(data: bytes) -> bool:
    """Beside true UTF-8, a bad byte is damage, and a code page would garble the other names."""
    return data.decode(errors="ignore").isascii()


def stated_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > min(len(data), 400) // 4 + min(even, odd):  # in UTF-16, each ASCII letter has a zero byte
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = re.match(rb"""<\?xml[^>]{0,80}encoding=["']((?!utf-16)[\w.-]+)""", data, re.IGNORECASE)
    return declared[1].decode() if declared else None
