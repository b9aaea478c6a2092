"""From what a user names to a `Subject`."""

import os
from collections.abc import Callable, Sequence
from typing import Any

from euler_oracle.model.contract import Contract
from euler_oracle.model.errors import InputError
from euler_oracle.model.text import shown
from euler_oracle.subjects.base import Subject
from euler_oracle.subjects.dialect import Dialect
from euler_oracle.subjects.programs.program import ProgramSubject
from euler_oracle.subjects.python.function import FunctionSubject

Target = str | Callable[..., Any] | Sequence[str]


def open_subject(target: Target, dialect: Dialect, contract: Contract) -> Subject:
    if isinstance(target, str) or callable(target):
        if dialect.protocol is not None:
            raise InputError("--protocol is for programs. Put -- before the program, or leave the option out.")
        return FunctionSubject(target, dialect, contract)
    if not (isinstance(target, Sequence) and target and all(isinstance(word, (str, os.PathLike)) for word in target)):
        raise InputError(f'subject={shown(target)} must be a function, "MODULE:FUNCTION" or a command as a list.')
    if dialect.takes is not None:
        raise InputError("--takes is for functions. For a program, use --protocol.")
    return ProgramSubject(list(map(os.fspath, target)), dialect)
