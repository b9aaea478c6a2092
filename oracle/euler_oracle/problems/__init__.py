"""What a subject can be asked. A module in this folder that defines a subclass of `Problem` adds one."""

from importlib import import_module
from pkgutil import iter_modules

from euler_oracle.problems.base import Problem

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")

PROBLEMS = {problem.name: problem for problem in Problem.__subclasses__()}

__all__ = ["PROBLEMS", "Problem"]
