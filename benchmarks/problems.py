"""The quick level of each problem beside that of `tour`, on plain Python functions and one core."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial

from benchmarks.common import best_of, print_table, timed

SUBJECTS = {
    "tour": "edge_ids --takes edges --trail",
    "exists": "three_way_code",
    "smallest": "smallest_by_sorting --directed --trail",
    "partition": "fewest_trails",
    "postman": "networkx:eulerize",
}


def check(problem: str) -> None:
    subject, *flags = SUBJECTS[problem].split()
    subject = subject if ":" in subject else f"tests.zoo.other_problems:{subject}"
    command = [sys.executable, "-m", "euler_oracle", "check", subject, "--problem", problem, *flags]
    subprocess.run([*command, "--level", "quick", "--jobs", "1"], check=True, stdout=subprocess.DEVNULL)


def rows() -> Iterator[list[str]]:
    seconds = best_of(3, *(timed(partial(check, problem)) for problem in SUBJECTS))
    for problem, own in zip(SUBJECTS, seconds, strict=True):
        yield [f"`{problem}`", f"{own:.1f}", f"{own / seconds[0]:.2f}"]


def main() -> None:
    print_table(["problem", "s", "times `tour`"], rows())
