"""Lists of cases that are known to fail: an id or a pattern with * on each line, and # for comments."""

import re
from typing import NamedTuple

from euler_oracle.formats.output import PathLike, write_text
from euler_oracle.formats.source import name_of, read_text
from euler_oracle.model.errors import InputError
from euler_oracle.model.text import printable

VERSION = 1
_MARK = "# euler-oracle known failures, format "
_SUITE = re.compile(r"#\s*suite:?\s*(\d{1,9})", re.IGNORECASE)


class FailureList(NamedTuple):
    entries: dict[str, str]  # each with the comment on its line
    suite: int = 1  # the version that it was made for


def read_known_failures(path: PathLike) -> FailureList:
    entries, suite = {}, 1
    for number, line in enumerate(map(str.strip, read_text(path).splitlines()), 1):
        if (mark := re.match(rf"{_MARK}(\d+)", line)) and mark[1] != str(VERSION):
            raise InputError(f"{name_of(path)}:{number}: this list is in a newer format. Upgrade euler-oracle.")
        if named := _SUITE.fullmatch(" ".join(line.split())):
            suite = int(named[1])
        entry, _, comment = map(str.strip, line.partition("#"))
        if len(entry.split()) > 1 or not entry.isprintable():
            raise InputError(f"{name_of(path)}:{number}: expected one case id, not {printable(line, 60)}.")
        if entry:
            entries[entry] = comment
    return FailureList(entries, suite)


def write_known_failures(path: PathLike, listed: FailureList) -> None:
    entries = sorted(listed.entries.items())
    lines = (f"{entry}  # {comment}\n" if comment else f"{entry}\n" for entry, comment in entries)
    write_text(path, f"{_MARK}{VERSION}\n# suite {listed.suite}\n" + "".join(lines))
