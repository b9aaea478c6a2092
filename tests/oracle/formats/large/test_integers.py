from io import BytesIO

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from euler_oracle.formats.large import blocks, integers


def scanned(scan, text):
    try:
        return scan(text, 2).tolist()
    except blocks.Irregular:
        return None


@given(st.lists(st.sampled_from([b"0", b"17", b"9" * 18, b" ", b"\t", b"\n", b"\r", b"-", b"3 4\n", b"5\t6\r\n"])))
def test_both_scanners_read_the_same(pieces):
    pytest.importorskip("numba")
    text = b"".join(pieces) + b"\n"
    assert scanned(integers._scan_compiled, text) == scanned(integers._scan, text)


def test_lines_may_span_blocks_and_the_last_needs_no_newline(monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK", 9)
    rows = np.concatenate(list(integers.integer_rows(blocks.blocks_of(BytesIO(b"10 200\r\n\n 3\t4 \n0 65536")), 2)))
    assert rows.tolist() == [[10, 200], [3, 4], [0, 65536]]


@pytest.mark.parametrize("text", [b"1\n", b"1 2 3\n", b"01 2\n", b"1 -2\n", b"a b\n", b"1 2\r3 4\n"])
def test_anything_else_is_irregular(text):
    with pytest.raises(blocks.Irregular):
        list(integers.integer_rows([text], 2))


def test_numbers_are_written_as_python_writes_them():
    numbers = [*range(10_000), 10**18 - 1, 10**18, 2**63 - 1]
    assert integers.integer_lines(np.array(numbers)) == "".join(f"{number}\n" for number in numbers).encode()
