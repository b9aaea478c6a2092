"""The list of implementations, with the options under which each is checked."""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Entry:
    name: str
    code: Callable  # a function, or a class whose instances are called
    options: dict  # keywords of `check`
    kind: str | None  # the finding that it must get; None if it is correct
    hint: str | None  # part of the ids of cases to try early, for a fault that few cases show

    @property
    def summary(self):
        return self.code.__doc__.split("\n")[0]

    def subject(self):
        """A fresh one, without memory of earlier calls."""
        if not inspect.isclass(self.code):
            return self.code
        return self.code(**{name: self.options[name] for name in ("directed", "trail") if name in self.options})


ZOO: dict[str, Entry] = {}


def faulty(kind, hint=None, **options):
    def register(code):
        name = re.sub(r"(?<=.)(?=[A-Z])|_", "-", code.__name__).lower()
        assert name not in ZOO, name
        ZOO[name] = Entry(name, code, {"takes": getattr(code, "takes", None), **options}, kind, hint)
        return code

    return register


def correct(**options):
    return faulty(None, **options)
