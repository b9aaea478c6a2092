"""A function in a shared library, as a Python function of the `arrays` shape."""

import ctypes
import os
from pathlib import Path
from typing import Any

from euler_oracle.model.arrays import Ints
from euler_oracle.model.errors import SubjectError
from euler_oracle.model.text import printable

Emit = ctypes.CFUNCTYPE(None, ctypes.c_int32)

ENDLESS_STATUS = 113  # how the child exits when `emit` is called without end: a callback cannot unwind C


class BadStatus(Exception):
    pass


class NativeFunction:
    """`int f(int32_t n, const int64_t *offsets, const int32_t *neighbours, void (*emit)(int32_t))`."""

    def __init__(self, library: Path, name: str) -> None:
        try:
            self._function = ctypes.CDLL(str(library.resolve()))[name]
        except OSError as error:
            raise SubjectError(f"Cannot load {printable(str(error))}. Build it with -shared -fPIC.") from None
        except AttributeError:
            message = f'{library} exports no {name}. In C++, declare it extern "C".'
            raise SubjectError(printable(message)) from None

    def __call__(self, offsets: Ints, neighbours: Ints, *start: int) -> list[int] | None:
        walk: list[int] = []
        limit = 4 * len(neighbours) + 1000

        def emit(v: int) -> None:
            walk.append(v)
            if len(walk) > limit:
                os._exit(ENDLESS_STATUS)

        return walk if self.run(offsets, neighbours, Emit(emit), *start) else None

    def run(self, offsets: Ints, neighbours: Ints, emit: Any, *start: int) -> bool:
        """Whether it found a tour."""
        pointers = (ctypes.c_void_p(array.ctypes.data) for array in (offsets, neighbours))
        status: int = self._function(len(offsets) - 1, *pointers, emit, *start)
        if status not in (0, 1):
            raise BadStatus(f'it returned {status}, not 0 for a tour or 1 for "no tour"')
        return status == 0
