"""A Python function, or one in a shared library, that lives in a child process."""

import faulthandler
import gc
import importlib
import math
import pickle
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, BinaryIO, TypeVar

from euler_oracle.model.contract import Contract
from euler_oracle.model.errors import SubjectError
from euler_oracle.model.instance import Instance
from euler_oracle.model.reply import Reply
from euler_oracle.model.text import printable
from euler_oracle.problems import Problem
from euler_oracle.subjects.base import Subject
from euler_oracle.subjects.dialect import Dialect
from euler_oracle.subjects.isolation.meters import Measurement, Meter
from euler_oracle.subjects.isolation.pages import CAN_PROTECT
from euler_oracle.subjects.isolation.process import Child, Stopped
from euler_oracle.subjects.native.library import ENDLESS_STATUS
from euler_oracle.subjects.python.calling import Function, Signature, Watching, call, signature_of
from euler_oracle.subjects.python.loading import is_library, load_function, split_target
from euler_oracle.subjects.python.probing import detect_shape
from euler_oracle.subjects.python.shapes import shape_named

T = TypeVar("T")

LOAD_SECONDS = 30
COMPILE_SECONDS = 60
_HEADER = 8  # bytes that give the length of a message


class FunctionSubject(Subject):
    """The child is a fork, so a lambda or a local function needs no pickling."""

    is_measured_inside = True

    def __init__(self, target: str | Function, dialect: Dialect, contract: Contract) -> None:
        self._target, self.dialect, self._refuses_with = target, dialect, contract.refuses_with
        self.watching: Watching = "nothing" if contract.allow_writes else "guards"
        self.name = target if isinstance(target, str) else _name_of(target)
        self.is_native = isinstance(target, str) and is_library(split_target(target)[0])
        self.shape = shape_named("arrays" if self.is_native else "adjacency")
        self._child: Child | None = None
        self._has_answered = False
        self._warm_up: float | None = None  # how long its first walk took, once that is known

    def ask(self, instance: Instance, seconds: float) -> Reply:
        try:
            # Shaping the input is our work, and must not use up the subject's time.
            shaping = instance.n**2 * 1e-6 if self.shape.container.is_matrix else 0
            task = partial(call, instance, self.shape, self._refuses_with, self.watching)
            reply = self.run(task, seconds + shaping)
        except Stopped as stop:
            if stop.reply.fault == "timeout":  # it has had its chance to compile
                self._warm_up = self._warm_up or 0.0
            if self.is_native and stop.status == ENDLESS_STATUS:
                message = "It goes on emitting vertices long after every edge could have been walked."
                return replace(stop.reply, fault="wrong-tour", message=message, cause="endless")
            return stop.reply
        if self._warm_up is None and reply.answer:
            self._warm_up = reply.seconds
        return replace(reply, log=self._child.log) if self._child and self._child.log else reply

    def excludes(self, instance: Instance) -> str | None:
        if instance.n > self.shape.container.max_vertices:
            return "too many vertices for a matrix"
        if not self.shape.container.holds_parallel and instance.has_parallel():
            return f"with parallel edges, which {self.shape.name} cannot hold"
        return None

    def find_dialect(self, problem: Problem, contract: Contract, seconds: float) -> None:
        self.shape = detect_shape(self, problem, contract, seconds)
        self.dialect = replace(self.dialect, takes=self.shape.name)
        self.counts_reads = self.shape.container.has_list_rows and not self.shape.n_first
        self.has_quadratic_input = self.shape.container.is_matrix

    def measure(self, meter: Meter, instance: Instance, seconds: float) -> Measurement:
        try:
            return self.run(partial(meter, instance, self.shape), seconds)
        except Stopped as stop:
            return Measurement(trouble=stop.reply.message)

    @property
    def hidden_writes(self) -> str | None:
        if self.watching == "copy":
            return "It works only on plain containers. They were unchanged, but a write may be undone."
        if self.shape.container.is_flat and not CAN_PROTECT:
            return "The arrays were unchanged afterwards, but only on Linux can they be protected."
        return None

    def run(self, task: Callable[[Function], T], seconds: float) -> T:
        """`task(function)`, in the child. Raises `Stopped` if that ends the child."""
        if self.signature().compiles and self._warm_up is None:
            seconds += COMPILE_SECONDS
        elif not self._has_answered:
            seconds += 3 * (self._warm_up or 0)
        result: T = self._exchange(pickle.dumps(task), seconds)
        self._has_answered = True
        return result

    def signature(self) -> Signature:
        if self._child is None:
            if self.shape.container.needs:
                importlib.import_module(self.shape.container.needs)  # once here, instead of after every restart
            self._child = Child.fork(self._serve)
            try:
                loaded = self._exchange(b"", LOAD_SECONDS)
            except Stopped as stop:
                raise SubjectError(f"Cannot load {printable(self.name)}. {stop.reply.message}") from None
            if isinstance(loaded, SubjectError):
                self.close()
                raise loaded
            self._signature: Signature = loaded
        return self._signature

    def close(self) -> None:
        child, self._child, self._has_answered = self._child, None, False
        if child is not None:
            child.close()

    def _exchange(self, request: bytes, seconds: float) -> Any:
        assert self._child is not None
        try:
            framed = self._child.exchange(request, _is_whole, seconds, math.inf)
        except Stopped:
            self._child, self._has_answered = None, False
            raise
        return pickle.loads(framed[_HEADER:])

    def _serve(self, requests: BinaryIO, replies: BinaryIO) -> None:
        def send(value: object) -> None:
            payload = pickle.dumps(value)
            replies.write(len(payload).to_bytes(_HEADER) + payload)
            replies.flush()

        faulthandler.disable()  # a test runner's handler would write to the runner's terminal
        try:
            function = load_function(self._target) if isinstance(self._target, str) else self._target
        except SubjectError as error:
            return send(error)
        gc.freeze()  # or each full collection would copy all pages that are shared with the parent
        send(signature_of(function))
        while True:
            send(pickle.load(requests)(function))


def _is_whole(framed: bytearray) -> bool:
    return len(framed) >= _HEADER + int.from_bytes(framed[:_HEADER])


def _name_of(function: Function) -> str:
    named = function if hasattr(function, "__qualname__") else type(function)
    return f"{getattr(named, '__module__', '')}:{named.__qualname__}"
