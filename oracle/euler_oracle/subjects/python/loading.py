"""Find the function that `MODULE:FUNCTION`, `FILE.py:FUNCTION` or `LIB.so:FUNCTION` names."""

import difflib
import importlib
import importlib.util
import re
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

from euler_oracle.model.errors import InputError, SubjectError
from euler_oracle.model.text import printable
from euler_oracle.subjects.native.library import NativeFunction


def split_target(target: str) -> tuple[str, str]:
    source, _, name = target.rpartition(":")
    if not source or not name:
        raise InputError(
            f"The subject {printable(repr(target))} names no function. Write MODULE:FUNCTION, "
            "FILE.py:FUNCTION or LIB.so:FUNCTION; for a program, write -- PROGRAM."
        )
    return source, name


def is_library(source: str) -> bool:
    return bool(re.search(r"\.(so(\.\d+)*|dylib)$", source))


def load_function(target: str) -> Callable[..., Any]:
    """This runs the subject's top-level code, so only a child process may call it."""
    source, name = split_target(target)
    is_file = source.endswith(".py") or is_library(source)
    if is_file and not Path(source).is_file():
        raise SubjectError(f"There is no file {printable(source)}. Check the path and the current folder.")
    if is_library(source):
        return NativeFunction(Path(source), name)
    sys.dont_write_bytecode = True
    sys.argv = [source]
    try:
        found: Any = _import_file(Path(source)) if is_file else _import_module(source)
    except BaseException as error:
        script = isinstance(error, (SystemExit, EOFError))
        fix = 'Put its script code under `if __name__ == "__main__":`' if script else "It must import here"
        raise SubjectError(
            f"Cannot import {printable(source)}: {type(error).__name__}: {printable(str(error))}. "
            f"{fix}; the Python in use is {sys.executable}."
        ) from None
    for part in name.split("."):
        if not hasattr(found, part):
            public = [key for key in dir(found) if not key.startswith("_") and callable(getattr(found, key, 0))]
            close = ", ".join(difflib.get_close_matches(part, public, cutoff=0))
            raise SubjectError(printable(f"{source} has no {name}." + (f" Closest: {close}." if close else "")))
        found = getattr(found, part)
    if not callable(found):
        raise SubjectError(f"{printable(target)} is a {type(found).__name__}. Name a function.")
    function: Callable[..., Any] = found
    return function


def _import_module(name: str) -> ModuleType:
    sys.path.insert(0, str(Path.cwd()))
    return importlib.import_module(name)


def _import_file(path: Path) -> ModuleType:
    sys.path.insert(0, str(path.resolve().parent))
    name = f"subject_{path.stem}" if path.stem in sys.modules else path.stem
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None and spec.loader is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
