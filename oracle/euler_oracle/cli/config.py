"""Options under `[tool.euler-oracle]` in the nearest pyproject.toml."""

import os
import re
import tomllib
from collections.abc import Collection
from pathlib import Path
from typing import Any

from euler_oracle.formats.source import name_of, read_text
from euler_oracle.model.errors import InputError
from euler_oracle.model.text import not_one_of

_PATHS = ("known_failures", "write_known_failures", "json", "junit", "markdown", "html")


def read_config(known: Collection[str]) -> tuple[Path | None, dict[str, Any]]:
    """The file, if it has the table, and its options by their Python names. Paths are relative to the file."""
    folders = (Path.cwd(), *Path.cwd().parents)
    file = next((folder / "pyproject.toml" for folder in folders if (folder / "pyproject.toml").is_file()), None)
    if file is None or not re.search("euler[-_]oracle", text := read_text(file)):
        return None, {}
    try:
        tools = tomllib.loads(text).get("tool", {})
        table = tools.get("euler-oracle", tools.get("euler_oracle", {}))
        options = {key.replace("-", "_"): value for key, value in table.items()}
    except (tomllib.TOMLDecodeError, AttributeError) as error:
        raise InputError(f"{name_of(file)} has no valid [tool.euler-oracle] table: {error}.") from None
    for name, value in options.items():
        if name not in known:
            choices = (choice.replace("_", "-") for choice in known)
            raise InputError(f"{name_of(file)}: {not_one_of('key', name.replace('_', '-'), choices)}")
        if name in _PATHS:
            if not isinstance(value, str):
                raise InputError(f"{name_of(file)}: {name.replace('_', '-')} must be the path of a file.")
            options[name] = value if value == "-" else os.path.relpath(file.parent / value)
    if "subject" in options and file.parent != folders[0]:
        options["subject"] = _seen_from_here(options["subject"], file.parent)
    return (file if options else None), options


def _seen_from_here(subject: Any, folder: Path) -> Any:
    """Those words of a subject that name files in the folder, as paths that work in a folder below it."""

    def moved(word: Any) -> Any:
        return str(folder / word) if isinstance(word, str) and os.path.isfile(folder / word) else word

    if isinstance(subject, str):
        source, colon, function = subject.rpartition(":")
        return moved(source) + colon + function
    return list(map(moved, subject)) if isinstance(subject, list) else subject
