"""Options under `[tool.euler-oracle]` in the nearest pyproject.toml."""

import os
import re
import tomllib
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

from euler_oracle.conformance.request import OPTIONS, Request
from euler_oracle.formats.output import whole_file
from euler_oracle.formats.source import name_of, read_text
from euler_oracle.model.errors import InputError
from euler_oracle.model.option import declared
from euler_oracle.model.settings import Settings
from euler_oracle.model.text import not_one_of

_PATHS = ("known_failures", "write_known_failures", "json", "junit", "markdown", "html")


def read_config(known: Collection[str]) -> tuple[Path | None, dict[str, Any]]:
    """The file, if it has the table, and its options by their Python names. Paths are relative to the file."""
    file = _nearest_file()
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
    if "subject" in options and file.parent != Path.cwd():
        options["subject"] = _seen_from_here(options["subject"], file.parent)
    return (file if options else None), options


def save_config(subject_words: Sequence[str], request: Request) -> Path:
    """Replace the subject, its dialect, its problem and its contract. All else in the file stays as it is."""
    import tomlkit

    file = _nearest_file() or Path("pyproject.toml").resolve()
    text = file.read_bytes().decode() if file.exists() else ""
    try:
        document = tomlkit.parse(text)
        tools: Any = document.setdefault("tool", tomlkit.table(is_super_table=True))
        table = tools["euler_oracle"] if "euler_oracle" in tools else tools.setdefault("euler-oracle", tomlkit.table())
    except (tomlkit.exceptions.TOMLKitError, AttributeError) as error:
        raise InputError(f"Cannot save to {name_of(file)}, which is not valid: {error}.") from None
    settings = declared(Settings)
    found = {name.replace("_", "-"): value for name, value in request.keywords().items() if name not in settings}
    for key in list(table):
        if key.replace("-", "_") in OPTIONS.keys() - settings.keys() and key not in found:
            del table[key]
    table.update({"subject": _seen_from(file.parent, subject_words), **found})
    saved = tomlkit.dumps(document)
    with whole_file(file) as stream:
        stream.write((re.sub(r"\r?\n", "\r\n", saved) if "\r\n" in text else saved).encode())
    return file


def _nearest_file() -> Path | None:
    files = (folder / "pyproject.toml" for folder in (Path.cwd(), *Path.cwd().parents))
    return next(filter(Path.is_file, files), None)


def _seen_from(folder: Path, subject_words: Sequence[str]) -> str | list[str]:
    def moved(word: str) -> str:
        if folder == Path.cwd() or os.path.isabs(word) or not os.path.isfile(word):
            return word
        path = os.path.relpath(word, folder)
        return path if os.sep in path else os.path.join(os.curdir, path)

    if subject_words[0] == "--":
        return list(map(moved, subject_words[1:]))
    source, colon, name = subject_words[0].rpartition(":")
    return moved(source) + colon + name if colon else moved(name)


def _seen_from_here(subject: Any, folder: Path) -> Any:
    """Those words of a subject that name files in the folder, as paths that work in a folder below it."""

    def moved(word: Any) -> Any:
        return str(folder / word) if isinstance(word, str) and os.path.isfile(folder / word) else word

    if isinstance(subject, str):
        source, colon, function = subject.rpartition(":")
        return moved(source) + colon + function if colon else moved(subject)
    return list(map(moved, subject)) if isinstance(subject, list) else subject
