"""Lists of cases that are known to fail: an id or a pattern with * on each line, and # for comments."""

from collections.abc import Iterable

from euler_oracle.errors import InputError
from euler_oracle.formats.output import PathLike, write_text
from euler_oracle.formats.source import name_of, read_text
from euler_oracle.text import printable

VERSION = 1
_MARK = "# euler-oracle known failures, format "


def read_known_failures(path: PathLike) -> list[str]:
    entries = []
    for number, line in enumerate(map(str.strip, read_text(path).splitlines()), 1):
        if line.startswith(_MARK) and line != f"{_MARK}{VERSION}":
            raise InputError(f"{name_of(path)}:{number}: this list is in a newer format. Upgrade euler-oracle.")
        words = line.partition("#")[0].split()
        if len(words) > 1:
            raise InputError(f"{name_of(path)}:{number}: expected one case id, not {printable(line, 60)}.")
        entries += words
    return entries


def write_known_failures(path: PathLike, failures: Iterable[tuple[str, str]]) -> None:
    """Each is a case id and the kind of its failure."""
    write_text(path, f"{_MARK}{VERSION}\n" + "".join(f"{case}  # {kind}\n" for case, kind in sorted(failures)))
