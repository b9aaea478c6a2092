"""`check` of a plain Python function beside that of the first release, which ran suite 1 and traced no lines."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.common import best_of, print_table, timed

RELEASE = "d63f69b"
SUBJECT = "from textbook import Hierholzer\n\ndef tour(n, edges):\n    return Hierholzer()(n, edges)\n"


def check(root: Path, level: str, folder: str) -> None:
    environment = os.environ | {"PYTHONPATH": f"{root / 'oracle'}{os.pathsep}{root / 'generators'}"}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    command = [sys.executable, "-m", "euler_oracle", "check", "mine.py:tour", "--level", level]
    subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True)


def rows() -> Iterator[list[str]]:
    with tempfile.TemporaryDirectory() as release, tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", RELEASE, "oracle", "generators"], capture_output=True, check=True)
        subprocess.run(["tar", "x", "-C", release], input=archive.stdout, check=True)
        shutil.copy("tests/zoo/textbook.py", folder)
        Path(folder, "mine.py").write_text(SUBJECT)
        for level, rounds in (("quick", 7), ("full", 3)):
            runs = (timed(partial(check, root, level, folder)) for root in (Path(release), Path.cwd()))
            then, now = best_of(rounds, *runs)
            yield [f"`{level}`", f"{then:.2f}", f"{now:.2f}", f"{now / then:.2f}"]


def main() -> None:
    print_table(["level", "s for the first release", "s now", "ratio"], rows())
