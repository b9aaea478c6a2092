"""A child process in a group of its own, held to limits on time, memory and output."""

import contextlib
import ctypes
import math
import os
import select
import signal
import subprocess
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from typing import BinaryIO, Self

import psutil

from euler_oracle.errors import SubjectError
from euler_oracle.subjects.base import Reply
from euler_oracle.text import printable

MEMORY_LIMIT = 3 << 30  # bytes, beyond what the parent held when it started the child
LOG_TAIL = 2000  # bytes
TICK = 0.05  # seconds between looks at the child's memory
LARGE_REQUEST = 50_000  # bytes
GRACE = 1.0  # seconds that its output may stay open after it has exited

# A run stops early once its faults have cost `PATIENCE`, since each restart and each wait takes time.
PATIENCE, RESTART_COST, WAIT_COST = 200, 1, 100


class Stopped(Exception):
    """The child died or broke a limit, and has been ended."""

    def __init__(self, reply: Reply, status: int | None = None) -> None:
        self.reply, self.status = reply, status


class Child:
    def __init__(self, pid: int, pipes: Sequence[int], reap: Callable[[bool], int | None], held: int) -> None:
        self.pid, self._reap, self._memory_limit = pid, reap, held + MEMORY_LIMIT
        self._requests, self._replies, self._log_pipe = pipes
        self._open = set(pipes)
        self._status: int | None = None
        self._log, self.reply, self.peak = b"", bytearray(), 0
        for pipe in pipes:
            os.set_blocking(pipe, False)
        self._exit_watch = -1
        with contextlib.suppress(AttributeError, OSError):  # without it, an exit is seen a tick later
            self._exit_watch = os.pidfd_open(pid)
            self._open.add(self._exit_watch)

    @classmethod
    def spawn(cls, command: Sequence[str]) -> Self:
        """Run a program. Requests go to its standard input, and replies come from its standard output."""
        ours, theirs = _pipes()
        try:
            process = subprocess.Popen(
                command, stdin=theirs[0], stdout=theirs[1], stderr=theirs[2], start_new_session=True
            )
        except OSError as error:
            _close_all(ours)
            raise SubjectError(
                f"Cannot start {printable(command[0])}: {error.strerror}. "
                "Give the path of an executable file, such as ./solve."
            ) from None
        finally:
            _close_all(theirs)
        return cls(process.pid, ours, lambda wait: process.wait() if wait else process.poll(), 0)

    @classmethod
    def fork(cls, serve: Callable[[BinaryIO, BinaryIO], None]) -> Self:
        """Run `serve(requests, replies)` in a copy of this process. Whatever it prints goes to the log."""
        ours, theirs = _pipes()
        pid = os.fork()
        if pid == 0:
            try:
                _close_all(ours)
                _detach(theirs[2])
                serve(os.fdopen(theirs[0], "rb"), os.fdopen(theirs[1], "wb"))
            except BaseException:
                traceback.print_exc()
            finally:
                os._exit(1)
        _close_all(theirs)

        def reap(wait: bool) -> int | None:
            ended, status = os.waitpid(pid, 0 if wait else os.WNOHANG)
            return os.waitstatus_to_exitcode(status) if ended else None

        return cls(pid, ours, reap, psutil.Process().memory_info().rss)

    @property
    def log(self) -> str:
        return self._log.decode(errors="replace")

    def exchange(
        self, request: bytes, complete: Callable[[bytearray], bool] | None, seconds: float, max_bytes: float
    ) -> bytearray:
        """Send the request, and read until the reply is `complete`, or else until a clean exit."""
        self._log, unsent, reply = b"", memoryview(request), bytearray()
        self.reply = reply
        began = last_look = last_alive = time.monotonic()
        while True:
            if self._requests in self._open:
                unsent = self._send(unsent)
                if not unsent and complete is None:
                    self._shut(self._requests)
            if received := self._receive(sending=bool(unsent)):
                if not reply and len(request) > LARGE_REQUEST:  # it has done its work, and is still there
                    self.memory()
                reply += received
                if complete is not None and complete(reply):
                    return reply
                if len(reply) > max_bytes:
                    raise self._stop("malformed", f"It floods its output: over {max_bytes:,.0f} bytes.", "flood")
            now = time.monotonic()
            if not self._has_exited():
                last_alive = now
            elif self._status == 0 and complete is None:
                if self._replies not in self._open:
                    return reply
                if now - last_alive > GRACE:
                    message = "It exited, but left a child process running that holds its output open."
                    raise self._stop("timeout", message, "children", WAIT_COST)
            elif not received:
                cost = RESTART_COST if complete else 0
                raise self._stop("crash", _describe_exit(self._status or 0), f"exit {self._status}", cost)
            if now - began > seconds:
                raise self._stop("timeout", f"It did not finish within {seconds:.3g} s.", "", WAIT_COST)
            if now - last_look > TICK:
                last_look = now
                if self.memory() > self._memory_limit:
                    message = f"It was stopped for using over {MEMORY_LIMIT >> 30} GiB of memory."
                    raise self._stop("crash", message, "memory", WAIT_COST)

    def memory(self) -> int:
        """The resident bytes of its largest process. A sum would count pages shared by forks many times."""
        sizes = [0]
        for process in self._tree():
            with contextlib.suppress(psutil.Error):
                sizes.append(process.memory_info().rss)
        self.peak = max(self.peak, *sizes)
        return max(sizes)

    def cpu_seconds(self) -> float:
        total = 0.0
        for process in self._tree():
            with contextlib.suppress(psutil.Error):
                total += sum(process.cpu_times()[:4])
        return total

    def close(self) -> None:
        strays = self._tree()  # these include descendants that have left the group
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self.pid, signal.SIGKILL)
        for process in strays:
            with contextlib.suppress(psutil.Error):
                process.kill()
        if self._status is None:
            self._status = self._reap(True)
        for pipe in list(self._open):
            self._shut(pipe)

    def _tree(self) -> list[psutil.Process]:
        if self._status is None:
            with contextlib.suppress(psutil.Error):
                process = psutil.Process(self.pid)
                return [process, *process.children(recursive=True)]
        return []

    def _send(self, unsent: memoryview) -> memoryview:
        try:
            return unsent[os.write(self._requests, unsent) :]
        except BlockingIOError:
            return unsent
        except BrokenPipeError:  # it may well answer without reading everything
            return unsent[:0]

    def _receive(self, sending: bool) -> bytes:
        poller = select.poll()
        for pipe in self._open - {self._requests}:
            poller.register(pipe, select.POLLIN)
        if sending:
            poller.register(self._requests, select.POLLOUT)
        watching = self._replies in self._open or self._exit_watch in self._open
        ready = {pipe for pipe, _ in poller.poll(math.ceil(1000 * TICK) if watching else 1)}
        if self._log_pipe in ready:
            self._log = (self._log + self._read(self._log_pipe))[-LOG_TAIL:]
        if self._exit_watch in ready:
            self._shut(self._exit_watch)
        return self._read(self._replies) if self._replies in ready else b""

    def _read(self, pipe: int) -> bytes:
        if not (data := os.read(pipe, 1 << 16)):
            self._shut(pipe)
        return data

    def _has_exited(self) -> bool:
        if self._status is None and self._exit_watch not in self._open:
            self._status = self._reap(False)
        return self._status is not None

    def _shut(self, pipe: int) -> None:
        self._open.remove(pipe)
        os.close(pipe)

    def _stop(self, fault: str, message: str, cause: str, cost: int = RESTART_COST) -> Stopped:
        status = self._status
        self.close()
        return Stopped(Reply(fault=fault, message=message, cause=cause, log=self.log, cost=cost), status)


def die_with_parent(number: int) -> None:
    """On Linux, get this signal when the parent dies, even of SIGKILL."""
    if sys.platform == "linux":
        pr_set_pdeathsig = 1
        ctypes.CDLL(None).prctl(pr_set_pdeathsig, number)


def _pipes() -> tuple[list[int], list[int]]:
    """Our ends and the child's ends of the pipes for requests, replies and the log."""
    if not hasattr(os, "fork"):
        raise SubjectError("Running a subject needs a POSIX system. On Windows, use WSL or euler-oracle export.")
    requests, replies, log = os.pipe(), os.pipe(), os.pipe()
    return [requests[1], replies[0], log[0]], [requests[0], replies[1], log[1]]


def _close_all(pipes: Sequence[int]) -> None:
    for pipe in pipes:
        os.close(pipe)


def _detach(log: int) -> None:
    os.setsid()
    die_with_parent(signal.SIGKILL)
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(log, 1)
    os.dup2(log, 2)
    # A test runner or a notebook has replaced these with objects that write elsewhere.
    sys.stdin = os.fdopen(0, closefd=False)
    sys.stdout = sys.stderr = os.fdopen(2, "w", buffering=1, errors="backslashreplace", closefd=False)


def _describe_exit(status: int) -> str:
    if status >= 0:
        return f"Its process exited with status {status}" + ("." if status else " before it had answered.")
    name = signal.Signals(-status).name if -status in set(signal.Signals) else f"signal {-status}"
    hint = " That is a bad pointer, or recursion deeper than the stack." if name == "SIGSEGV" else ""
    return f"Its process was killed by {name}.{hint}"
