"""A hundred million edges, from text to a verified tour, under `ulimit -d` of 1 GB. It needs 3 GB of disk."""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.common import print_table, timed
from euler_oracle.formats.large.integers import integer_lines

N, M, CHUNK, LIMIT = 10**5, 10**8, 10**6, 10**9


def write_closed_walk(path: Path) -> None:
    random, last = np.random.default_rng(0), 0
    with path.open("wb") as file:
        file.write(b"%d %d\n" % (N, M))
        for left in reversed(range(M // CHUNK)):
            walk = np.concatenate([[last], random.integers(N, size=CHUNK)])
            last = walk[-1] = walk[-1] if left else 0
            edges = np.stack([walk[:-1], walk[1:]], axis=1)[random.permutation(CHUNK)]
            text = np.frombuffer(bytearray(integer_lines(edges.ravel())), np.uint8)
            text[(text == ord("\n")).nonzero()[0][::2]] = ord(" ")
            file.write(text.data)


def row(folder: str, *command: str) -> list[str]:
    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_DATA, (LIMIT, LIMIT))

    words = [sys.executable, "-m", "euler_oracle", *command[1:]] if command[0] == "euler-oracle" else command
    seconds = timed(lambda: subprocess.run(words, cwd=folder, preexec_fn=limit, stdout=sys.stderr, check=True))()
    return [f"`{' '.join(command)}`", f"{seconds:.1f}", f"{M / seconds / 1e6:.1f}"]


def main() -> None:
    commands = [
        "wc -w edges.txt",  # a peer that only splits the text
        "euler-oracle convert edges.txt graph.egraph",
        "euler-oracle tour graph.egraph -o tour.txt",
        "euler-oracle verify graph.egraph tour.txt",
    ]
    with tempfile.TemporaryDirectory() as folder:
        write_closed_walk(Path(folder, "edges.txt"))
        print_table(["command", "s", "million edges a second"], (row(folder, *words.split()) for words in commands))
