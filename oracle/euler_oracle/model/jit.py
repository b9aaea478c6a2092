"""The one place that knows about numba. Only modules that are imported for large jobs may use `compiled`."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])


@cache
def has_numba() -> bool:
    """This imports it, which takes a moment, so ask only when the job is large."""
    try:
        import_module("numba")
    except ImportError:
        return False
    return True


def compiled(function: Function) -> Function:
    """Compile at the first call, and keep the result on disk if there is a place for it."""
    njit = import_module("numba").njit
    try:
        result: Function = njit(cache=True, nogil=True)(function)
    except RuntimeError:  # no folder can be written
        result = njit(nogil=True)(function)
    return result
