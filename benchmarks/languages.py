"""One program in four languages, on the quick level with one job, once it is built."""

import subprocess
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import euler_oracle as eo
from benchmarks.common import best_of, print_table, timed

SOLUTIONS = Path("examples/solutions")


def passes(subject: str | list[str]) -> None:
    report = eo.check(subject, level="quick", jobs=1, no_skip=True, no_coverage=True)
    assert report.ok and not report.counts["skipped"], report


def rows() -> Iterator[list[str]]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["g++", "-O2", SOLUTIONS / "tour.cpp", "-o", f"{folder}/tour"], check=True)
        subjects: dict[str, str | list[str]] = {"C++, built by hand": [f"{folder}/tour"]}
        subjects |= {f"`{name}`": str(SOLUTIONS / name) for name in ("tour.cpp", "Tour.java", "tour.js", "tour.py")}
        times = best_of(2, *(timed(partial(passes, subject)) for subject in subjects.values()))
    for name, seconds in zip(subjects, times, strict=True):
        yield [name, f"{seconds:.1f}", f"{seconds / times[0]:.1f}", f"{seconds / times[1]:.2f}"]


def main() -> None:
    print_table(["subject", "s", "ratio to C++ built by hand", "ratio to `tour.cpp`"], rows())
