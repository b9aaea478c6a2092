"""A large text as blocks of whole lines, and the cells of a block as arrays."""

from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

from euler_oracle.model.arrays import Ints

BLOCK = 1 << 19  # bytes, few enough for the cache
MAX_LINE = 1 << 26
_NUMERIC = b"0123456789.eE+- \t\n"


class Irregular(Exception):
    """The text needs a more tolerant reader."""


def blocks_of(stream: BinaryIO) -> Iterator[bytes]:
    """From the stream's position on. Each ends in a newline, and has no CRLF."""
    rest = b""
    while (block := stream.read(max(BLOCK, len(rest)))) or rest:
        text = rest + (block or b"\n")
        cut = text.rfind(b"\n") + 1
        text, rest = text[:cut], text[cut:]
        if len(rest) > MAX_LINE:
            raise Irregular
        if text:
            yield text.replace(b"\r\n", b"\n") if b"\r" in text else text


class Cells:
    r"""The numbers in a block, between spaces or tabs. Any other text is `Irregular`.

    >>> cells = Cells(b"7 0.5\n\n10 1e3\n")
    >>> cells.per_line.tolist(), cells.integers(slice(0, None, 2)).tolist(), cells.floats(slice(1, None, 2)).tolist()
    ([2, 0, 2], [7, 10], [0.5, 1000.0])
    """

    def __init__(self, text: bytes) -> None:
        if text.translate(None, _NUMERIC):
            raise Irregular
        self._text, self._bytes = text, np.frombuffer(b"\n" + text, np.uint8)
        is_filled = self._bytes > ord(" ")
        borders = np.flatnonzero(is_filled[1:] != is_filled[:-1])
        self._befores, self._lasts = borders[::2], borders[1::2]
        self.per_line: Ints = np.diff(np.searchsorted(self._befores, np.flatnonzero(self._bytes == ord("\n"))))

    def require_width(self, width: int) -> None:
        if ((self.per_line != width) & (self.per_line != 0)).any():
            raise Irregular

    def integers(self, chosen: slice | Ints) -> Ints:
        """Of up to 18 digits, without signs or leading zeros."""
        befores, lasts = self._befores[chosen], self._lasts[chosen]
        lengths, values = lasts - befores, np.zeros(len(lasts), np.int64)
        if lengths.max(initial=0) > 18 or ((self._bytes.take(befores + 1) == ord("0")) & (lengths > 1)).any():
            raise Irregular
        for place in reversed(range(lengths.max(initial=0))):
            digits = (self._bytes.take(lasts - place, mode="clip") - np.uint8(ord("0"))) * (lengths > place)
            if digits.max() > 9:
                raise Irregular
            values *= 10
            values += digits
        return values

    def ends(self, width: int, tail: int = 0, head: int = 1) -> Ints:
        """Two columns of a table, in the shape (rows, 2)."""
        self.require_width(width)
        return np.stack([self.integers(slice(column, None, width)) for column in (tail, head)], axis=1)

    def floats(self, chosen: slice) -> Ints:
        try:
            return np.fromiter(map(float, self._text.split()[chosen]), np.float64)
        except ValueError:
            raise Irregular from None
