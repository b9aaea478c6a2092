"""A program in any language, spoken to through its standard input and output."""

import math
import shlex
import time
from collections.abc import Sequence
from dataclasses import replace

from euler_oracle.model.contract import Contract
from euler_oracle.model.errors import InputError, SubjectError
from euler_oracle.model.instance import Instance
from euler_oracle.model.option import flag
from euler_oracle.model.reply import RESTART_COST, Reply
from euler_oracle.model.text import printable
from euler_oracle.problems import Problem
from euler_oracle.subjects.base import Subject
from euler_oracle.subjects.dialect import Dialect
from euler_oracle.subjects.isolation.meters import Measurement, Meter
from euler_oracle.subjects.isolation.process import Child, Stopped
from euler_oracle.subjects.programs.protocols import PROTOCOLS, Malformed

EXCERPT = 300  # characters of the input and the output that a report may show
_NOT_FOUND = (126, 127)  # a shell's exit statuses for a command that it cannot run
_FLUSH = " Each answer must end with a newline and be flushed, while the input is still open."


class ProgramSubject(Subject):
    def __init__(self, command: Sequence[str], dialect: Dialect) -> None:
        self.name = shlex.join(command)
        self.dialect = replace(dialect, protocol=dialect.protocol or "plain")
        self._command, self._protocol = list(command), PROTOCOLS[dialect.protocol or "plain"]
        self.batches = self._protocol.batches
        self._child: Child | None = None
        self._quickest = math.inf  # seconds, of all exchanges so far
        self._peak = 0

    @property
    def overhead(self) -> float:
        return self._quickest if self._quickest < math.inf else 0.0

    def ask(self, instance: Instance, seconds: float) -> Reply:
        return self._ask([instance], seconds)[0]

    def ask_all(self, instances: Sequence[Instance], seconds: float) -> list[Reply]:
        if not self.batches:
            return super().ask_all(instances, seconds)
        return [reply for run in self._protocol.runs(instances) for reply in self._ask(run, seconds)]

    def terms(self, problem: Problem, contract: Contract) -> tuple[Problem, Contract]:
        if self._protocol.problem is None:
            return problem, contract
        posed, implied = self._protocol.problem(problem.directed), self._protocol.contract
        imposed = {name: value for name, value in vars(implied).items() if value}
        asked = vars(problem) | vars(contract)
        for name, value in (vars(posed) | imposed).items():
            if asked[name] and asked[name] != value:
                protocol = f"--protocol {self.dialect.protocol}"
                raise InputError(f"{flag(name)} does not fit the problem of {protocol}. Leave it out.")
        return posed, replace(contract, **imposed)

    @property
    def hidden_writes(self) -> str:
        return "A program reads its own copy of the graph, and what it does to that cannot be seen."

    def measure(self, meter: Meter, instance: Instance, seconds: float) -> Measurement:
        """CPU time and peak memory, as seen from outside, whatever the meter."""
        before = self._cpu_seconds()
        reply = self.ask(instance, seconds)
        trouble = None if reply.answer is not None and len(reply.answer) == instance.m + 1 else "it gave no tour"
        if reply.fault is not None:
            trouble = reply.message[0].lower() + reply.message[1:]
        return Measurement(self._cpu_seconds() - before, peaks={"pages": self._peak}, trouble=trouble)

    def close(self) -> None:
        child, self._child = self._child, None
        if child is not None:
            child.close()

    def _cpu_seconds(self) -> float:
        import resource

        ended = resource.getrusage(resource.RUSAGE_CHILDREN)
        return ended.ru_utime + ended.ru_stime + (self._child.cpu_seconds() if self._child else 0)

    def _ask(self, instances: Sequence[Instance], seconds: float) -> list[Reply]:
        request, protocol = self._protocol.encode(instances), self._protocol
        began = time.monotonic()
        start = instances[0].start if protocol.start_is_argument else None
        child = self._child = self._child or Child.spawn(self._command + ([] if start is None else [str(start)]))
        try:
            most_bytes = (1 << 20) + 64 * sum(instance.m for instance in instances)
            output = child.exchange(request.encode(), _is_a_line if protocol.stays_alive else None, seconds, most_bytes)
            replies = protocol.decode(_decoded(output), instances)
        except Stopped as stop:
            if stop.status in _NOT_FOUND and self._quickest == math.inf:
                raise SubjectError(f"Cannot start {printable(self.name)}: {printable(child.log.strip())}") from None
            is_silent = protocol.stays_alive and stop.reply.fault == "timeout"
            replies = [replace(stop.reply, message=stop.reply.message + _FLUSH * is_silent)] * len(instances)
        except Malformed as error:
            cost = RESTART_COST * protocol.stays_alive
            replies = [Reply(fault="malformed", message=str(error), cause=str(error)[:20], cost=cost)] * len(instances)
        elapsed = time.monotonic() - began
        self._quickest, self._peak = min(self._quickest, elapsed), child.peak
        if replies[0].fault or not protocol.stays_alive:
            self.close()
        exchange = (request[:EXCERPT], child.reply[:EXCERPT].decode(errors="backslashreplace"))
        # Later time limits grow with the time taken, and the length of a hang is only that of our own limit.
        each = 0 if replies[0].fault == "timeout" else elapsed / len(instances)
        return [replace(reply, log=child.log, exchange=exchange, seconds=each) for reply in replies]


def _is_a_line(output: bytearray) -> bool:
    return b"\n" in output[-(1 << 16) :].lstrip() or (output.endswith(b"\n") and not output.isspace())


def _decoded(output: bytearray) -> str:
    try:
        return output.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise Malformed(f"Its output is not text: byte {error.start} is 0x{output[error.start]:02x}.") from None
