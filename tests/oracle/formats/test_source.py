import bz2
import gzip
import lzma

import pytest

import euler_oracle as eo
from euler_oracle.formats import source

TEXT, EDGES = "Zürich Genève\r\nGenève Bern\rBern Zürich", "Bern-Genève Bern-Zürich Genève-Zürich"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_in_any_form(expect, encoding):
    expect(TEXT.encode(encoding), EDGES, "")


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_packed_files_whole_and_cut(expect, read, packer):
    packed = packer.compress(TEXT.encode("utf-16"))
    expect(packed, EDGES, "")
    with pytest.raises(eo.InputError, match="cut short"):
        read(packed[:-9])


def test_a_code_page_is_guessed_aloud_or_named(expect):
    expect(TEXT.encode("cp1252"), EDGES, "g:1: this is not UTF-8")
    expect("Łódź a".encode("cp1250"), "a-Łódź", "", encoding="cp1250")


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (b"a b\nb \x81\n", {}, "g:2: this is not UTF-8"),
        ("é a\n".encode() + b"a \xe9\n", {}, "g:2: this is not UTF-8"),
        (b"a b", {"encoding": "klingon"}, "not known"),
        (b"PK\3\4", {}, "Save the sheet as CSV"),
        (b"a b\nb c\0\n", {}, "not text"),
    ],
)
def test_what_is_not_text(read, data, options, message):
    with pytest.raises(eo.InputError, match=message):
        read(data, **options)


def test_unpacking_stops_at_the_limit(read, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 1000)
    with pytest.raises(eo.InputError, match="more than 1,000 bytes"):
        read(gzip.compress(b"a b\n" * 1000))


def test_a_folder_or_a_missing_file(tmp_path):
    for path in (tmp_path, tmp_path / "missing"):
        with pytest.raises(eo.InputError, match="Cannot read"):
            eo.read_graph(path)


def test_what_is_no_path():
    with pytest.raises(eo.InputError, match="path=None must be"):
        eo.read_graph(None)


def test_only_a_graph_file_is_referred_to_the_encoding_flag(tmp_path):
    (tmp_path / "f").write_bytes(b"\x81")
    with pytest.raises(eo.InputError, match="with --encoding"):
        eo.read_graph(tmp_path / "f")
    with pytest.raises(eo.InputError, match="Save it as UTF-8"):
        source.read_text(tmp_path / "f")
