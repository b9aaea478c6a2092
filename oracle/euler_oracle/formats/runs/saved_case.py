"""Saved cases: the `plain` protocol's input, under comment lines that give the direction and all else.

A failure that needs earlier calls is saved as several such graphs, the failing one last.
"""

import re
from collections.abc import Sequence
from typing import Any

from euler_oracle.formats.output import PathLike, write_text
from euler_oracle.formats.source import name_of, read_text
from euler_oracle.model.arrays import MAX_VERTICES
from euler_oracle.model.errors import InputError
from euler_oracle.model.instance import Instance
from euler_oracle.model.labelling import LABELLINGS
from euler_oracle.model.text import printable

VERSION = 1
_MARK = "# euler-oracle case, format "
MOST_VERTICES = MAX_VERTICES // 100  # a mistyped n must not exhaust the memory


def plain_text(instance: Instance, base: int = 0) -> str:
    """`n m`, then an edge a line."""
    return f"{instance.n} {instance.m}\n" + "".join([f"{u + base} {v + base}\n" for u, v in instance.edges])


def case_text(instance: Instance) -> str:
    weights = " ".join(map(str, instance.weights)) if instance.weights else None
    stated = {"start": instance.start, "end": instance.end, "labels": instance.labelling, "weights": weights}
    comments = "".join(f"# {name} {value}\n" for name, value in stated.items() if value is not None)
    return f"{_MARK}{VERSION}\n# {'' if instance.directed else 'un'}directed\n{comments}{plain_text(instance)}"


def write_calls(path: PathLike, calls: Sequence[Instance]) -> None:
    write_text(path, "".join(map(case_text, calls)))


def read_calls(path: PathLike, directed: bool) -> list[Instance]:
    """The comments may be missing from a file with one graph. Then `directed` holds."""
    calls: list[Instance] = []
    edges: list[tuple[int, int]] = []
    stated: dict[str, Any] = {}  # for the next graph
    missing, may_begin = 0, True
    for number, line in enumerate(read_text(path).splitlines(), 1):
        place = f"{name_of(path)}:{number}"
        content, _, comment = (" ".join(part.split()) for part in line.lower().partition("#"))
        if not content:
            if mark := re.match(rf"{_MARK}(\d+)", f"# {comment}"):
                if mark[1] != str(VERSION):
                    raise InputError(f"{place}: this case was saved in a newer format. Upgrade euler-oracle.")
                if missing:
                    break
                may_begin = True
            elif comment in ("directed", "undirected"):
                directed = comment == "directed"
            elif match := re.fullmatch(r"(start|end):? (\d{1,10})", comment):
                stated[match[1]] = int(match[2])
            elif match := re.fullmatch(r"weights:?((?: \d{1,10})+)", comment):
                stated["weights"] = list(map(int, match[1].split()))
            elif re.match(r"weights:? -?\d", comment):
                raise InputError(f"{place}: weights are whole numbers from 0, with spaces between them.")
            elif match := re.fullmatch(f"labels:? ({'|'.join(LABELLINGS)})", comment):
                stated["labelling"] = match[1]
        elif not (match := re.fullmatch(r"(\d{1,10}) (\d{1,10})", content)):
            raise InputError(f"{place}: expected two numbers, `n m` or `u v`, not {printable(line.strip(), 40)}.")
        elif missing:
            edges.append((int(match[1]), int(match[2])))
            _require_vertex(max(edges[-1]), calls[-1].n, place)
            missing -= 1
        elif may_begin:
            n, missing, edges = int(match[1]), int(match[2]), []
            if n > MOST_VERTICES:
                raise InputError(f"{place}: n = {n:,} is above the limit of {MOST_VERTICES:,} for a case.")
            for name in stated.keys() & {"start", "end"}:
                _require_vertex(stated[name], n, place)
            if "weights" in stated and len(stated["weights"]) != missing:
                raise InputError(f"{place}: there are {len(stated['weights']):,} weights for m = {missing:,} edges.")
            calls.append(Instance(n, edges, directed, **stated))
            stated, may_begin = {}, False
        else:
            raise InputError(f"{place}: there are more edges than m = {len(edges)}. The first line must be `n m`.")
    if missing or not calls:
        raise InputError(f"{name_of(path)} is cut short. A case is a line `n m` and then m lines `u v`.")
    return calls


def _require_vertex(vertex: int, n: int, place: str) -> None:
    if vertex >= n:
        raise InputError(f"{place}: vertex {vertex} does not fit n = {n}. Vertices count from 0.")
