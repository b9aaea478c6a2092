"""The options of a run. The keywords of `check` and `audit` and the command line's flags all end up here."""

import math
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Any

from euler_oracle.conformance.scope import SCOPES
from euler_oracle.errors import InputError
from euler_oracle.subjects.protocols import PROTOCOLS
from euler_oracle.subjects.shapes import SHAPES
from euler_oracle.text import not_one_of, shown

CHOICES = {
    "takes": tuple(SHAPES),
    "protocol": tuple(PROTOCOLS),
    "without": tuple(SCOPES),
    "level": ("quick", "full", "deep"),
    "isolated": ("ignore", "refuse"),
    "edgeless": ("refuse", "empty", "vertex"),
    "closed_trail": ("allow", "refuse"),
}


@dataclass(frozen=True)
class Options:
    takes: str | None = None
    protocol: str | None = None
    directed: bool = False
    trail: bool = False
    start: bool = False
    without: tuple[str, ...] = ()
    allow_writes: bool = False
    refuses_with: tuple[str, ...] = ()
    isolated: str | None = None
    edgeless: str | None = None
    closed_trail: str | None = None
    level: str = "full"
    seed: int = 0
    timeout: float = 5.0
    jobs: int | None = None
    shard: str | None = None
    select: tuple[str, ...] = ()
    case: str | None = None
    known_failures: str | None = None
    write_known_failures: str | None = None

    @classmethod
    def parse(cls, keywords: dict[str, Any]) -> "Options":
        """None stands for the default. A list may be given as one string with commas."""
        defaults = {field.name: field.default for field in fields(cls)}
        values = {}
        for name, value in keywords.items():
            if name not in defaults:
                raise InputError(not_one_of("option", name, defaults))
            if value is not None:
                values[name] = _parsed(name, value, defaults[name])
        return cls(**values)

    @property
    def lanes(self) -> int:
        usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return self.jobs or usable or 1

    @property
    def problem(self) -> str:
        words = f"{'directed' if self.directed else 'undirected'} {'trails' if self.trail else 'tours'}"
        return words + " from a given start" * self.start

    def flags(self, *names: str) -> list[str]:
        """The command-line words for those of the named options that differ from their defaults."""
        words = []
        for name in names:
            value = getattr(self, name)
            if value != getattr(Options, name):
                words.append("--" + name.replace("_", "-"))
                if value is not True:
                    words.append(",".join(value) if isinstance(value, tuple) else str(value))
        return words


def as_words(name: str, value: Any) -> tuple[str, ...]:
    items = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    texts = [item.__name__ if isinstance(item, type) else item for item in items]
    if not all(isinstance(text, str) for text in texts):
        raise InputError(f"{name}={shown(value)} must be a string or a list of strings.")
    return tuple(word.strip() for text in texts for word in text.split(",") if word.strip())


def _parsed(name: str, value: Any, default: Any) -> Any:
    def require(condition: object, wanted: str) -> None:
        if not condition:
            raise InputError(f"{name}={value!r} must be {wanted}.")

    if isinstance(default, tuple):
        value = as_words(name, value)
    elif isinstance(default, bool):
        require(isinstance(value, bool), "true or false")
    elif name in ("seed", "jobs"):
        least = 1 if name == "jobs" else 0
        require(type(value) is int and value >= least, f"an integer, {least} or more")
    elif name == "timeout":
        require(type(value) in (int, float) and 0 < value < math.inf, "a number of seconds above 0")
    elif name == "shard":
        match = re.fullmatch(r"(\d+)/(\d+)", str(value))
        require(match and 1 <= int(match[1]) <= int(match[2]), "I/N with I from 1 to N, such as 2/4")
    else:
        require(isinstance(value, (str, os.PathLike)), "a string")
        value = os.fspath(value)
    for word in value if isinstance(value, tuple) else [value]:
        if name in CHOICES and word not in CHOICES[name]:
            raise InputError(not_one_of(name, word, CHOICES[name]))
    return value
