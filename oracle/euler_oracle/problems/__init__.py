"""What a subject can be asked. A module in this folder that defines a named subclass of `Problem` adds one."""

from collections.abc import Iterator
from importlib import import_module
from pkgutil import iter_modules

from euler_oracle.problems.base import Problem

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")


def _with_descendants(problems: list[type[Problem]]) -> Iterator[type[Problem]]:
    for problem in problems:
        yield from (problem, *_with_descendants(problem.__subclasses__()))


PROBLEMS = {problem.name: problem for problem in _with_descendants(Problem.__subclasses__()) if "name" in vars(problem)}

__all__ = ["PROBLEMS", "Problem"]
