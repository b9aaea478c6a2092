"""Programs that are named by their source file."""

import sys
from pathlib import Path

from euler_oracle.subjects.programs.launcher import Launcher
from euler_oracle.subjects.python.definitions import parse_file


def is_source_file(target: str) -> bool:
    return target.endswith(".py")


def launcher_for(target: str) -> Launcher:
    path = Path(target)
    parse_file(path)
    return Launcher([sys.executable, "-B", str(path.resolve())], path.read_text(errors="replace"), words=[target])
