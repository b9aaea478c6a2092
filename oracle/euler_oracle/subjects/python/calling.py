"""One call of a Python function, inside the child process."""

import contextlib
import gc
import inspect
import operator
import reprlib
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Literal

from euler_oracle.model.instance import Instance
from euler_oracle.model.reply import Reply, Unreadable
from euler_oracle.model.text import printable
from euler_oracle.subjects.isolation.guards import Watch
from euler_oracle.subjects.isolation.origins import is_refusal, source_line
from euler_oracle.subjects.python.shapes import Shape

Function = Callable[..., Any]
# For writes. A plain copy, compared afterwards, is for code that insists on the exact built-in types.
Watching = Literal["guards", "copy", "nothing"]


@dataclass(frozen=True)
class Signature:
    parameters: tuple[str, ...]  # the positional ones, as "name: type"
    arities: range  # how many positional arguments it accepts
    compiles: bool  # whether its first call may wait for a just-in-time compiler


def signature_of(function: Function) -> Signature:
    compiles = any(name in sys.modules for name in ("numba", "jax", "torch"))
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):
        return Signature((), range(9), compiles)
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    most = 9 if any(p.kind == p.VAR_POSITIONAL for p in parameters) else len(positional)
    least = sum(p.default is p.empty for p in positional)
    named = (f"{p.name}: {'' if p.annotation is p.empty else _type_name(p.annotation)}" for p in positional)
    return Signature(tuple(named), range(least, most + 1), compiles)


def _type_name(annotation: Any) -> str:
    return annotation if isinstance(annotation, str) else inspect.formatannotation(annotation)


def call(
    instance: Instance, shape: Shape, refuses_with: Sequence[str], watching: Watching, function: Function
) -> Reply:
    gc.disable()  # collections would double the time that building a large input takes
    arguments = shape.build(instance)
    watch = None if watching == "nothing" else Watch(arguments, shape.build(instance) if watching == "copy" else None)
    gc.enable()
    start = [] if instance.start is None else [instance.start]
    with watch or contextlib.nullcontext():
        handed = watch.guarded if watch else arguments
        began = time.perf_counter()
        try:
            reply = _normalise(function(*handed.values(), *start), instance.m)
        except BaseException as error:
            reply = _from_exception(error, function, refuses_with)
        seconds = time.perf_counter() - began
    return replace(reply, has_keys=shape.container.has_keys, seconds=seconds, write=watch.write if watch else None)


def _normalise(result: Any, m: int) -> Reply:
    if result is None or result is False:
        return Reply(message=f"It returned {result}.")
    if not isinstance(result, Iterable) or isinstance(result, (str, Set, Mapping)):
        message = (
            f"It returned {printable(reprlib.repr(result))}. "
            'An answer is a sequence of vertices or of edges, or None for "there is none".'
        )
        return Reply(fault="malformed", message=message, cause="not-a-walk")
    # One item more than a tour has is enough to prove an answer too long, and ends an endless one.
    answer = [item if type(item) is int else _plain(item) for item in islice(result, m + 2)]
    return Reply(answer) if answer or m == 0 else Reply(message="It gave an empty answer.")


def _plain(item: Any) -> Any:
    """Only built-in values cross to the parent, which must never run the subject's code."""
    if isinstance(item, (tuple, list)) or getattr(item, "ndim", 0) == 1:
        if len(item) in (2, 3):
            return tuple(map(_scalar, item))
        return Unreadable(reprlib.repr(item))
    return _scalar(item)


def _scalar(item: Any) -> Any:
    if not isinstance(item, bool):
        with contextlib.suppress(TypeError):
            return int(operator.index(item))
    return Unreadable(reprlib.repr(item))


def _from_exception(error: BaseException, function: Function, refuses_with: Sequence[str]) -> Reply:
    name = type(error).__name__
    place = source_line(reversed(list(traceback.walk_tb(error.__traceback__))))
    text = printable(traceback.format_exception_only(error)[0].strip(), 200).rstrip(".")
    message = f"It raised {text}{', at ' + place if place else ''}."
    if is_refusal(error, function, refuses_with):
        return Reply(message=message)
    # Which line overflows the stack is an accident.
    return Reply(fault="crash", message=message, cause=name if name == "RecursionError" else f"{name} {place}")
