"""Large texts of plain integers, read and written a chunk at a time."""

import re
from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

from euler_oracle.model.arrays import Ints
from euler_oracle.model.jit import has_numba

BLOCK = 1 << 22  # bytes


class Irregular(Exception):
    """The text needs a more tolerant reader."""


def integer_rows(stream: BinaryIO, columns: int) -> Iterator[Ints]:
    """Arrays of shape (rows, columns), from the stream's position on.

    Every line must be blank or hold `columns` integers of up to 18 digits, without signs or leading
    zeros, between spaces or tabs. Anything else raises `Irregular`.
    """
    rest, is_large = b"", False
    while (block := stream.read(BLOCK)) or rest:
        is_large = is_large or len(block) == BLOCK
        text = rest + (block or b"\n")
        cut = text.rfind(b"\n") + 1
        text, rest = text[:cut], text[cut:]
        if len(rest) > BLOCK:
            raise Irregular
        numbers = (_scan_compiled if is_large and has_numba() else _scan)(text, columns)
        if len(numbers):
            yield numbers.reshape(-1, columns)


def integer_lines(numbers: Ints) -> bytes:
    """One non-negative integer a line."""
    if len(numbers) < 10_000 or not has_numba():
        return "".join([f"{number}\n" for number in numbers.tolist()]).encode()
    from euler_oracle.formats.large.integers_compiled import write_lines

    text = np.empty(len(numbers) * (len(str(numbers.max())) + 1), np.uint8)
    return text[: write_lines(numbers.astype(np.uint64), text)].tobytes()


def _scan(text: bytes, columns: int) -> Ints:
    row = rb"[ \t]+".join([rb"(?:0|[1-9][0-9]{0,17})"] * columns)
    if not re.fullmatch(rb"(?:[ \t]*+(?:%s[ \t]*)?\r?\n)*+" % row, text):
        raise Irregular
    return np.array(list(map(int, text.split())), dtype=np.int64)


def _scan_compiled(text: bytes, columns: int) -> Ints:
    from euler_oracle.formats.large.integers_compiled import read_lines

    numbers = np.empty(len(text) // 2 + 1, np.int64)
    count = read_lines(np.frombuffer(text, np.uint8), columns, numbers)
    if count < 0:
        raise Irregular
    return numbers[:count]
