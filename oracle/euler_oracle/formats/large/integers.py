"""Large texts of plain integers, read and written a chunk at a time."""

from collections.abc import Iterable, Iterator

import numpy as np

from euler_oracle.formats.large.blocks import Cells, Irregular
from euler_oracle.model.arrays import Ints
from euler_oracle.model.jit import has_numba

COMPILED_FROM = 1 << 25  # bytes; for fewer, importing numba takes longer than it saves


def integer_rows(blocks: Iterable[bytes], columns: int) -> Iterator[Ints]:
    """Arrays of shape (rows, columns).

    Every line must be blank or hold `columns` integers of up to 18 digits, without signs or leading
    zeros, between spaces or tabs. Anything else raises `Irregular`.
    """
    done = 0
    for text in blocks:
        done += len(text)
        numbers = (_scan_compiled if done >= COMPILED_FROM and has_numba() else _scan)(text, columns)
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
    cells = Cells(text)
    cells.require_width(columns)
    return cells.integers(slice(None))


def _scan_compiled(text: bytes, columns: int) -> Ints:
    from euler_oracle.formats.large.integers_compiled import read_lines

    numbers = np.empty(len(text) // 2 + 1, np.int64)
    count = read_lines(np.frombuffer(text, np.uint8), columns, numbers)
    if count < 0:
        raise Irregular
    return numbers[:count]
