"""Saved cases: the `plain` protocol's input, under comment lines that give the direction and the start.

A failure that needs earlier calls is saved as several such graphs, the failing one last.
"""

import re
from collections.abc import Sequence

from euler_oracle.arrays import MAX_VERTICES
from euler_oracle.errors import InputError
from euler_oracle.formats.output import PathLike, write_text
from euler_oracle.formats.source import name_of, read_text
from euler_oracle.instance import Instance
from euler_oracle.text import printable

VERSION = 1
_MARK = "# euler-oracle case, format "


def plain_text(instance: Instance, base: int = 0) -> str:
    """`n m`, then an edge a line."""
    return f"{instance.n} {instance.m}\n" + "".join([f"{u + base} {v + base}\n" for u, v in instance.edges])


def case_text(instance: Instance) -> str:
    start = "" if instance.start is None else f"# start {instance.start}\n"
    return f"{_MARK}{VERSION}\n# {'' if instance.directed else 'un'}directed\n{start}{plain_text(instance)}"


def write_calls(path: PathLike, calls: Sequence[Instance]) -> None:
    write_text(path, "".join(map(case_text, calls)))


def read_calls(path: PathLike, directed: bool) -> list[Instance]:
    """The comments may be missing. Then `directed` holds."""
    calls: list[Instance] = []
    edges: list[tuple[int, int]] = []
    missing, start = 0, None
    for number, line in enumerate(map(str.strip, read_text(path).splitlines()), 1):
        place = f"{name_of(path)}:{number}"
        if line.startswith(_MARK) and line != f"{_MARK}{VERSION}":
            raise InputError(f"{place}: this case was saved in a newer format. Upgrade euler-oracle.")
        if line in ("# directed", "# undirected"):
            directed = line == "# directed"
        elif match := re.fullmatch(r"# start (\d{1,10})", line):
            start = int(match[1])
        elif content := line.partition("#")[0].strip():
            if not (match := re.fullmatch(r"(\d{1,10})\s+(\d{1,10})", content)):
                raise InputError(f"{place}: expected two numbers, `n m` or `u v`, not {printable(content, 40)}.")
            first, second = int(match[1]), int(match[2])
            if missing:
                edges.append((first, second))
                missing, largest = missing - 1, max(first, second)
            else:
                edges, missing, largest = [], second, -1 if start is None else start
                calls.append(Instance(first, edges, directed, start))
                start = None
            if not largest < calls[-1].n <= MAX_VERTICES // 100:
                raise InputError(f"{place}: vertex {largest} does not fit n = {calls[-1].n}. Vertices count from 0.")
    if missing or not calls:
        raise InputError(f"{name_of(path)} is cut short. A case is a line `n m` and then m lines `u v`.")
    return calls
