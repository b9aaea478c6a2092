"""A program in any language, spoken to through its standard input and output."""

import math
import shlex
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from euler_oracle.errors import SubjectError
from euler_oracle.instance import Instance
from euler_oracle.subjects.base import Reply, Subject
from euler_oracle.subjects.meters import Measurement
from euler_oracle.subjects.process import RESTART_COST, Child, Stopped
from euler_oracle.subjects.protocols import PROTOCOLS, Malformed
from euler_oracle.text import printable

EXCERPT = 300  # characters of the input and the output that a report may show
_NOT_FOUND = (126, 127)  # a shell's exit statuses for a command that it cannot run
_FLUSH = " Each answer must end with a newline and be flushed, while the input is still open."


class ProgramSubject(Subject):
    def __init__(self, command: Sequence[str], protocol: str) -> None:
        self.name = shlex.join(command)
        self._command, self._protocol_name, self._protocol = list(command), protocol, PROTOCOLS[protocol]
        self.batches = self._protocol.batches
        self._child: Child | None = None
        self._quickest = math.inf  # seconds, of all exchanges so far
        self._peak = 0

    @property
    def overhead(self) -> float:
        """The seconds that even the smallest graph takes. For a JVM, that is most of every call."""
        return self._quickest if self._quickest < math.inf else 0.0

    def ask(self, instance: Instance, seconds: float) -> Reply:
        return self._ask([instance], seconds)[0]

    def ask_all(self, instances: Sequence[Instance], seconds: float) -> list[Reply]:
        if not self.batches:
            return super().ask_all(instances, seconds)
        return [reply for run in self._protocol.runs(instances) for reply in self._ask(run, seconds)]

    def excludes(self, instance: Instance) -> str | None:
        (least_n, most_n), (least_m, most_m) = self._protocol.vertices, self._protocol.edges
        fits = least_n <= instance.n <= most_n and least_m <= instance.m <= most_m
        if not fits or (self._protocol_name == "cses" and (instance.has_loops() or instance.has_parallel())):
            return f"outside the limits of {self._protocol_name}"
        return None

    def adapt(self, instance: Instance, solvable: bool = False) -> Instance:
        """CSES fixes the ends: a tour from the first vertex, or a directed trail from it to the last."""
        if self._protocol_name != "cses" or instance.n < 2:
            return instance
        if not instance.directed:
            return replace(instance, start=0)
        return replace(_from_first_to_last(instance) if solvable else instance, start=0, end=instance.n - 1)

    def measure(self, instance: Instance, seconds: float) -> Measurement:
        """CPU time and peak memory, as seen from outside."""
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
        start = instances[0].start if self._protocol_name == "plain" else None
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


def _from_first_to_last(instance: Instance) -> Instance:
    """Open a closed walk by dropping an arc, and renumber so that the trail runs from 0 to n - 1."""
    edges = instance.edges
    if Counter(u for u, _ in edges) == Counter(v for _, v in edges):
        edges = edges[1:]
    tails, heads = Counter(u for u, _ in edges), Counter(v for _, v in edges)
    sources, sinks = list(tails - heads), list(heads - tails)
    if not sources:
        return instance
    inner = (v for v in range(instance.n) if v not in (sources[0], sinks[0]))
    number = {v: position for position, v in enumerate([sources[0], *inner, sinks[0]])}
    return replace(instance, edges=[(number[u], number[v]) for u, v in edges])
