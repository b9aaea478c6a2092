"""Programs that are named by their source file. A language is one entry of `LANGUAGES`."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from euler_oracle.model.errors import SubjectError
from euler_oracle.model.text import printable
from euler_oracle.subjects.programs.building import cached, compile_with, identity, tool, with_neighbours
from euler_oracle.subjects.programs.c_family import c_launcher, cpp_launcher
from euler_oracle.subjects.programs.java import java_launcher
from euler_oracle.subjects.programs.launcher import Job, Launcher
from euler_oracle.subjects.programs.scripts import script_launcher
from euler_oracle.subjects.programs.warm import WarmLauncher, host_file

# What the host of Node cannot give a fresh copy of: ES modules, and any but the built-in CommonJS ones.
_BEYOND_THE_HOST = re.compile(
    r"""^\s*(import|export)\b|\bimport\(|require\(\s*(?!["'`](node:)?(fs|readline|os|util|path|assert)["'`])""", re.M
)


def _rust_launcher(path: Path, target: str) -> Launcher:
    rustc = tool("rustc")

    def build(folder: Path) -> None:
        options = ["-O", "-A", "warnings", "--crate-name", "subject", "-o", str(folder / "optimised"), str(path)]
        compile_with(([*rustc, "--edition", edition, *options] for edition in ("2021", "2024", "2015")), target)

    folder = cached([identity(rustc), str(path), *(file.read_bytes() for file in with_neighbours(path))], build)
    return Launcher([str(folder / "optimised")], [target], path.read_text(errors="replace"), path.name)


@dataclass
class _NodeLauncher(WarmLauncher):
    def command_for(self, job: Job) -> Sequence[str]:
        """V8 has a limit of its own, in kilobytes, which must stay under the real one."""
        node, script = self.command
        return self.command if job.stack is None else [node, f"--stack-size={job.stack >> 11}", script]


def _node_launcher(path: Path, target: str) -> Launcher:
    [node], source = tool("node", None, "nodejs"), path.read_text(errors="replace")
    compile_with([[node, "--check", path]], target)
    is_warm = path.suffix != ".mjs" and not _BEYOND_THE_HOST.search(source)
    host = [node, host_file("host.cjs"), str(path)]
    return _NodeLauncher([node, str(path)], [target], source, path.name, is_warm=is_warm, host_command=host)


LANGUAGES: dict[str, Callable[[Path, str], Launcher]] = {
    ".c": c_launcher,
    **dict.fromkeys((".cpp", ".cc", ".cxx"), cpp_launcher),
    ".java": java_launcher,
    ".rs": _rust_launcher,
    **dict.fromkeys((".js", ".cjs", ".mjs"), _node_launcher),
    ".py": script_launcher,
}


def is_source_file(target: str) -> bool:
    """`module:tour.c` names an attribute, unless there is such a file."""
    return Path(target).suffix in LANGUAGES and (":" not in target or Path(target).is_file())


def launcher_for(target: str) -> Launcher:
    path = Path(target).absolute()
    if not path.is_file():
        raise SubjectError(f"There is no file {printable(target)}. Check the path and the current folder.")
    return LANGUAGES[path.suffix](path, target)
