"""C and C++: small graphs run under the sanitizers, and large ones optimised."""

import os
import shlex
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from euler_oracle.model.errors import SubjectError
from euler_oracle.subjects.programs.building import cached, compile_with, identity, tool
from euler_oracle.subjects.programs.gcov import PROGRAM, Gcov
from euler_oracle.subjects.programs.launcher import Job, Launcher

# Solutions for judges hide their debugging code and their local files behind this.
_COMMON = ("-DONLINE_JUDGE",)
_OPTIMISED = ("-O2",)
_SANITIZED = ("-O0", "-g", "-fsanitize=address,undefined")
_TRACED = ("-O0", "--coverage")
# Both start sooner. And with a wide random layout of addresses, older sanitizers crash at times in a PIE.
_LINKING = (("-no-pie", "-static-libasan", "-static-libubsan", "-static-libstdc++"), ("-no-pie",), ())
_OPTIONS = {
    "ASAN_OPTIONS": "detect_leaks=0:handle_abort=1:allocator_may_return_null=1",
    "UBSAN_OPTIONS": "print_stacktrace=0",
}


@dataclass
class NativeLauncher(Launcher):
    sanitized: Sequence[str] | None = None

    @property
    def has_checks(self) -> bool:
        return self.sanitized is not None

    def command_for(self, job: Job) -> Sequence[str]:
        return self.sanitized if self.sanitized and job.size <= self.checked_up_to else self.command


def c_launcher(path: Path, target: str) -> Launcher:
    return _launcher(path, target, tool("cc", "CC", "gcc", "clang"), "CFLAGS", [(), ("-std=gnu99", "-fcommon")])


def cpp_launcher(path: Path, target: str) -> Launcher:
    standards = [(), ("-std=gnu++20",), ("-std=gnu++11",)]
    return _launcher(path, target, tool("c++", "CXX", "g++", "clang++"), "CXXFLAGS", standards)


def _launcher(
    path: Path, target: str, compiler: list[str], variable: str, standards: Sequence[Sequence[str]]
) -> Launcher:
    """The compiler's own standard is tried first. The user's flags come last, and so prevail."""
    flags = shlex.split(os.environ.get(variable, ""))

    def commands(*options: str | Path) -> list[list[str | Path]]:
        return [[*compiler, *_COMMON, *standard, *options, path, *flags, "-lm"] for standard in standards]

    def build(folder: Path) -> None:
        with ThreadPoolExecutor(1) as other_core:
            other_core.submit(
                _build_sanitized, folder / "sanitized", [commands(*_SANITIZED, *each) for each in _LINKING]
            )
            compile_with(commands(*_OPTIMISED, "-o", folder / "optimised"), target)

    def build_traced(folder: Path) -> None:
        program = folder / PROGRAM
        compile_with(commands(*_TRACED, "-c", "-o", f"{program}.o"), target)
        compile_with([[*compiler, *_TRACED, "-o", program, f"{program}.o", *flags, "-lm"]], target)

    inputs: list[str | bytes] = [identity(compiler), compile_with(commands("-E"), target), *flags]
    folder = cached([*inputs, *_SANITIZED, *_OPTIMISED], build)
    sanitized = [str(folder / "sanitized")] if (folder / "sanitized").exists() else None
    source = path.read_text(errors="replace")
    launcher = NativeLauncher([str(folder / "optimised")], [target], source, path.name, _OPTIONS, sanitized=sanitized)
    launcher.tracer = Gcov(path, compiler[0], lambda: cached([*inputs, *_TRACED], build_traced))
    if sanitized is None:
        launcher.notes = ["The compiler has no sanitizers, so a bad access to memory may go unseen."]
    return launcher


def _build_sanitized(binary: Path, attempts: list[list[list[str | Path]]]) -> None:
    """It is left out where the sanitizers are missing."""
    for commands in attempts:
        try:
            compile_with(([*command, "-o", binary] for command in commands), "")
        except SubjectError:
            continue
        return
