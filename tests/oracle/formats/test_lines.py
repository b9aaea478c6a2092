import pytest

import euler_oracle as eo
from euler_oracle.formats import lines


@pytest.fixture
def read(tmp_path):
    def lines_of(data):
        (tmp_path / "f").write_bytes(data)
        return list(lines.read_lines(tmp_path / "f"))

    return lines_of


def test_a_code_page_is_guessed_aloud_and_once(read, capsys):
    assert read("a\r\né b\rü c".encode("cp1252")) == ["a\n", "é b\n", "ü c"]
    assert capsys.readouterr().err.count("f:2: this is not UTF-8") == 1


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\xe9\n\xc3\xa9\n", "f:2: this is UTF-8, but an earlier line is not"),
        (b"\xc3\xa9\n\xe9\n", "f:2: this is not utf-8"),
        (b"a\n\xc3", "in the middle of a character"),
        (b"\xff\xfea\0\0\xdca\0", "not utf-16 text"),
        (b"a b c d e f\0\n", "zero byte"),
        (b"a" * 20, "a line of more than 16"),
    ],
)
def test_what_cannot_be_read_whole_is_refused(read, monkeypatch, data, message):
    monkeypatch.setattr(lines, "MAX_BYTES", 16)
    with pytest.raises(eo.InputError, match=message):
        read(data)
