"""The quick level of each problem beside that of `tour` on code of the same kind, on one core."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial

from benchmarks.common import best_of, print_table, timed

PLAIN, NETWORKX = "plain Python", "NetworkX"
_ZOO = "tests.zoo.other_problems"
SUBJECTS = {
    ("tour", PLAIN): f"{_ZOO}:edge_ids --takes edges --trail",
    ("exists", PLAIN): f"{_ZOO}:three_way_code",
    ("smallest", PLAIN): f"{_ZOO}:smallest_by_sorting --directed --trail",
    ("partition", PLAIN): f"{_ZOO}:fewest_trails",
    ("tour", NETWORKX): "networkx:eulerian_circuit",
    ("postman", NETWORKX): "networkx:eulerize",
}


def check(problem: str, kind: str) -> None:
    command = [sys.executable, "-m", "euler_oracle", "check", *SUBJECTS[problem, kind].split(), "--problem", problem]
    subprocess.run([*command, "--level", "quick", "--jobs", "1"], check=True, stdout=subprocess.DEVNULL)


def rows() -> Iterator[list[str]]:
    seconds = dict(zip(SUBJECTS, best_of(3, *(timed(partial(check, *each)) for each in SUBJECTS)), strict=True))
    for (problem, kind), own in seconds.items():
        yield [f"`{problem}`", kind, f"{own:.1f}", f"{own / seconds['tour', kind]:.2f}"]


def main() -> None:
    print_table(["problem", "subject", "s", "times its `tour`"], rows())
