"""The whole default level on one core, beside the time spent inside a plain Python subject."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from benchmarks.common import print_table

# The subjects add up their own time, so that no figure of the oracle's is taken on trust.
SOURCE = """
import mmap, struct, sys, time
from textbook import Counting, Hierholzer

with open("seconds", "r+b") as file:
    total = mmap.mmap(file.fileno(), 8)

def timed(solve, *arguments):
    began = time.perf_counter()
    walk = solve(*arguments)
    if sys.gettrace() is None:  # a call for the sake of coverage is the oracle's cost
        struct.pack_into("d", total, 0, struct.unpack("d", total)[0] + time.perf_counter() - began)
    return walk

def from_edges(n, edges):
    return timed(Hierholzer(), n, edges)

def from_lists(adjacency):
    return timed(Counting(), adjacency)
"""
SUBJECTS = {"from_edges": "`f(n, edges)`", "from_lists": "`f(adjacency)`"}
FLAGS = ("", "--no-coverage", "--no-coverage --suite 1")


def on_one_core() -> None:
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])


def run(name: str, flags: str) -> tuple[float, float, int]:
    """The seconds of the command, those inside the subject, and the cases that passed."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "timed.py").write_text(SOURCE)
        shutil.copy("tests/zoo/textbook.py", folder)
        Path(folder, "seconds").write_bytes(bytes(8))
        command = [sys.executable, "-m", "euler_oracle", "check", f"timed.py:{name}", "--json", "-", *flags.split()]
        began = time.perf_counter()
        done = subprocess.run(command, cwd=folder, capture_output=True, preexec_fn=on_one_core, check=True)
        seconds = time.perf_counter() - began
        inside = memoryview(Path(folder, "seconds").read_bytes()).cast("d")[0]
    return seconds, inside, json.loads(done.stdout)["counts"]["passed"]


def rows() -> Iterator[list[str]]:
    for (name, title), flags in product(SUBJECTS.items(), FLAGS):
        seconds, inside, passed = sorted((run(name, flags) for _ in range(3)), key=lambda r: r[0] / r[1])[1]
        yield [
            title,
            f"`{flags}`" if flags else "none",
            f"{passed:,}",
            f"{seconds:.1f}",
            f"{inside:.1f}",
            f"{seconds / inside:.2f}",
        ]


def main() -> None:
    print_table(["subject", "flags", "cases", "s in all", "s inside it", "ratio (median of 3)"], rows())
