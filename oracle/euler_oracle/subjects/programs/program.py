"""A program in any language, as a subject."""

import math
import re
import shlex
import tempfile
from collections.abc import Iterator, Sequence, Set
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from euler_oracle.model.contract import Contract
from euler_oracle.model.errors import InputError
from euler_oracle.model.instance import Instance
from euler_oracle.model.lines import Tracing
from euler_oracle.model.option import flag
from euler_oracle.model.reply import RESTART_COST, Reply
from euler_oracle.problems import Problem
from euler_oracle.problems.tour import Tour
from euler_oracle.subjects.answers import without_habits
from euler_oracle.subjects.base import Reading, Subject
from euler_oracle.subjects.dialect import FOR_PROGRAMS, FOR_TEXT, Dialect
from euler_oracle.subjects.isolation.meters import Measurement, Meter
from euler_oracle.subjects.labels import LABELS
from euler_oracle.subjects.programs.channel import Channel
from euler_oracle.subjects.programs.files import is_about_a_missing_input
from euler_oracle.subjects.programs.launcher import Files, Job, Launcher, Output
from euler_oracle.subjects.programs.mapped import GRAPH_FILE, seal_graph
from euler_oracle.subjects.programs.metering import Adjust, counted, measurement_of, unchanged, weighed
from euler_oracle.subjects.programs.protocols import PROTOCOLS, Malformed, Protocol, json_answer
from euler_oracle.subjects.programs.readings import readings_of
from euler_oracle.subjects.programs.template import MOST_MATRIX_VERTICES, template_for
from euler_oracle.subjects.python.results import walks_from
from euler_oracle.subjects.steps import UNREADABLE_TRACE, events_in
from euler_oracle.subjects.texts import dialects_for, read_answer
from euler_oracle.subjects.truths import read_truth

SECOND_CASE_UP_TO = 100  # vertices and edges
_A_LOOP_FROM_1 = re.compile(r"=\s*1\s*;\s*\w+\s*<=\s*(?![mMtTeE]\b)\w|range\(1,\s*[nN]\s*\+\s*1\)")
_MAP = "For a verdict, let it map the file that --protocol mapped hands it."
_FLUSH = " Each answer must end with a newline and be flushed, while the input is still open."


class ProgramSubject(Subject):
    """It speaks a named protocol, or else a dialect of `--reads` and the flags for answers in text."""

    has_lookalikes = True

    def __init__(self, launcher: Launcher, dialect: Dialect, wants_steps: bool, folder: str | None = None) -> None:
        self.name, self.words, self.stated = launcher.name, launcher.words, dialect
        self._launcher, self._wants_steps, self._folder = launcher, wants_steps, folder
        self._channel, self.notes = Channel(launcher), launcher.notes
        self._first_case: tuple[Instance, int] | None = None  # with the lines of its answer
        self._problem: Problem = Tour()
        self._adjust: Adjust = unchanged  # by a meter
        if dialect.protocol is None and dialect.given([*FOR_PROGRAMS, *FOR_TEXT]):
            self._adopt(replace(dialect, reads=dialect.reads or "{n} {m} / {u} {v}"))
        else:
            self._adopt(replace(dialect, protocol=dialect.protocol or "plain"))

    def _adopt(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self._protocol: Protocol | None = PROTOCOLS[dialect.protocol] if dialect.protocol else None
        self._fields = template_for(dialect.reads).fields if dialect.reads else frozenset()
        self.batches = self._protocol is not None and self._protocol.batches and not self._wants_steps
        self.has_mapped_input = self._protocol is not None and self._protocol.is_mapped
        self.stays_alive = self._protocol is not None and self._protocol.stays_alive
        self.carries_weights = "w" in self._fields
        self.has_quadratic_input = "row" in self._fields
        self.most_vertices = MOST_MATRIX_VERTICES if self.has_quadratic_input else math.inf

    @property
    def overhead(self) -> float:
        return self._channel.overhead

    @property
    def hidden_writes(self) -> str | None:
        return None if self.has_mapped_input else f"It reads its own copy of the graph, which cannot be watched. {_MAP}"

    @property
    def against_weighing(self) -> str | None:
        if self.has_mapped_input:
            return None
        return f"It reads the graph into its own memory, so input and working memory cannot be told apart. {_MAP}"

    def terms(self, problem: Problem, contract: Contract) -> tuple[Problem, Contract]:
        self._problem = problem
        if self._protocol is None:
            for name in ("start", "end"):
                if getattr(problem, name) != (name in self._fields):
                    raise InputError(f"--reads must have {{{name}}} if --{name} is given, and only then.")
            return problem, contract
        if self._protocol.problem is None:
            return problem, contract
        posed, implied = self._protocol.problem(problem.directed), self._protocol.contract
        imposed = {name: value for name, value in vars(implied).items() if value}
        asked = vars(problem) | vars(contract) | {"problem": problem.name}
        for name, value in (vars(posed) | imposed | {"problem": posed.name}).items():
            if asked[name] and asked[name] != value:
                protocol = f"--protocol {self.dialect.protocol}"
                raise InputError(f"{flag(name)} does not fit the problem of {protocol}. Leave it out.")
        return posed, replace(contract, **imposed)

    def excludes(self, instance: Instance) -> str | None:
        if instance.n > self.most_vertices:
            return "too many vertices for a matrix"
        if self.dialect.ends_with and instance.m == 0 and "n" not in self._fields:
            return "without edges, which would read as the end of its input"
        return None

    def ask(self, instance: Instance, seconds: float) -> Reply:
        return self.ask_all([instance], seconds)[0]

    def ask_all(self, instances: Sequence[Instance], seconds: float) -> list[Reply]:
        if self._protocol is None:
            replies = [next(iter(self._ask_in_text(each, seconds, False).values())) for each in instances]
        else:
            runs = self._protocol.runs(instances) if self.batches else ([each] for each in instances)
            replies = [reply for run in runs for reply in self._ask_by_protocol(self._protocol, run, seconds)]
        habits = self.dialect.habits
        return [without_habits(reply, each, habits) for each, reply in zip(instances, replies, strict=True)]

    def measure(self, meter: Meter, instance: Instance, seconds: float) -> Measurement:
        def run(adjust: Adjust) -> Measurement:
            self._adjust, before = adjust, self._channel.cpu_seconds()
            try:
                return measurement_of(self.ask(instance, seconds), self._channel.cpu_seconds() - before)
            finally:
                self._adjust = unchanged

        self.use_shortcut(False)
        with self.without_checks():
            if meter == "counter":
                return Measurement() if self.stays_alive else counted(run, self._start_seconds(instance, seconds))
            if meter == "scales" and self.has_mapped_input:
                return weighed(run, instance)
            return replace(run(unchanged), peaks={"pages": self._channel.peak})

    def _start_seconds(self, like: Instance, seconds: float) -> float:
        lone_edge = replace(like, n=2, edges=[(0, 1)], start=like.start and 0, end=like.end and 1)
        return min(self.measure("clock", lone_edge, seconds).seconds for _ in range(2))

    def close(self) -> None:
        self._first_case = None
        self._channel.hang_up()

    def numbers(self) -> Set[int]:
        return self._launcher.numbers()

    @property
    def seems_from_1(self) -> bool:
        return bool(_A_LOOP_FROM_1.search(self._launcher.source))

    @property
    def can_trace(self) -> bool:
        """The records are written when a process ends by itself."""
        return self._launcher.tracer is not None and not self.stays_alive

    def trace(self, instances: Sequence[Instance], seconds: float) -> Tracing:
        tracer = self._launcher.tracer
        assert tracer is not None
        with tempfile.TemporaryDirectory(prefix="euler-oracle-") as records:
            with ProgramSubject(
                tracer.launcher(Path(records)), self.dialect, self._wants_steps, self._folder
            ) as traced:
                traced._problem = self._problem
                for instance in instances:
                    if traced.ask(instance, seconds).hung:
                        break
            return tracer.read(Path(records))

    def readings(self, problems: Sequence[Problem], contract: Contract, is_review: bool) -> list[Reading]:
        """`check` asks only once the dialect that the flags give has failed."""
        return readings_of(self.stated if is_review else Dialect(), problems, self._launcher)

    def speak(self, problem: Problem, dialect: Dialect) -> None:
        self.close()
        self._adopt(dialect)
        self._problem = problem

    def ask_every_way(self, instance: Instance, seconds: float) -> dict[Dialect, Reply]:
        self._first_case = None
        if self._protocol is None:
            return self._ask_in_text(instance, seconds, True)
        return {self.dialect: self._ask_by_protocol(self._protocol, [instance], seconds)[0]}

    def bears_out(self, probe: Instance, seconds: float) -> int:
        """A misread number shows as output beyond the answer. A dialect for several cases must get several answers."""
        if self._protocol is not None:
            return 0
        alone = len(self._exchange(self._input([probe]), [probe], seconds, is_probe=True)[0].printed.split())
        if not self._takes_several:
            return -3 * alone - (self.dialect.ends_with is not None)
        twice, _ = self._exchange(self._input([probe, probe]), [probe], seconds, is_probe=True)
        words = len(twice.printed.split())
        # A program for one case may take all that follows for its edges, and crash before its first answer.
        is_answered = words > alone or (twice.failure is not None and ("T" in self._fields or words == alone))
        return -3 * alone + (1 if is_answered else -1)

    def misses_its_input(self, reply: Reply) -> bool:
        return reply.fault == "crash" and is_about_a_missing_input(reply.message, self.dialect.arguments)

    def judges_problem(self, refusal: Reply) -> Problem | None:
        printed = refusal.exchange[1].strip() if refusal.exchange else ""
        for protocol in PROTOCOLS.values():
            is_alike = protocol.signature == (self.dialect.reads, printed) and protocol.labels == self.dialect.labels
            if protocol.problem and is_alike:
                return protocol.problem(False)
        return None

    def in_the_other_direction(self) -> Dialect | None:
        kind, _, rest = (self.dialect.reads or "").partition(" / ")
        other = {"1": "2", "2": "1"}.get(kind)
        return replace(self.dialect, reads=f"{other} / {rest}") if other and self.stated.reads is None else None

    def scrutinise(self, instance: Instance, seconds: float) -> Reply:
        with self._checked_up_to(math.inf):
            return self.ask(instance, seconds)

    @contextmanager
    def without_checks(self) -> Iterator[bool]:
        with self._checked_up_to(-1):
            yield self._launcher.has_checks

    @contextmanager
    def _checked_up_to(self, size: float) -> Iterator[None]:
        before, self._launcher.checked_up_to = self._launcher.checked_up_to, size
        try:
            yield
        finally:
            self._launcher.checked_up_to = before

    @property
    def has_shortcut(self) -> bool:
        return self._launcher.is_warm

    @property
    def shortcut_up_to(self) -> float:
        return self._launcher.hosted_up_to

    def use_shortcut(self, wanted: bool) -> None:
        self._launcher.is_warm = wanted

    def __exit__(self, *exception: object) -> None:
        self._channel.close()

    def adapter(self) -> str:
        return 'Describe its input with --reads, such as --reads "{T} / {n} {m} / {u} {v}". See check --help.'

    def _ask_by_protocol(self, protocol: Protocol, instances: Sequence[Instance], seconds: float) -> list[Reply]:
        output, noted = self._exchange(protocol.encode(instances), instances, seconds)
        try:
            if output.failure is None:
                return [_with(reply, noted) for reply in self._decode(protocol, _decoded(output.printed), instances)]
            failure = output.failure
            if protocol.stays_alive and failure.fault == "timeout":
                failure = replace(failure, message=failure.message + _FLUSH)
        except Malformed as error:
            self.close()
            cost = RESTART_COST if protocol.stays_alive else 0
            failure = Reply(fault="malformed", message=str(error), cause=str(error)[:20], cost=cost)
        return [_with(failure, noted)] * len(instances)

    def _decode(self, protocol: Protocol, text: str, instances: Sequence[Instance]) -> list[Reply]:
        gives = self._problem.gives
        if gives in ("walk", "cover"):
            return protocol.decode(text, instances)
        if not protocol.stays_alive:
            return [read_answer(text, gives, instances[0], self.dialect)]
        if gives == "truth":
            return [read_truth(json_answer(text), self.dialect.codes, "answered")]
        return [walks_from(json_answer(text), instances[0], LABELS["from-0"], has_weights=False)]

    def _ask_in_text(self, instance: Instance, seconds: float, every_way: bool) -> dict[Dialect, Reply]:
        """Where an input holds several cases, every other small graph is the second, to show state that stays."""
        dialect, labels = self.dialect, self.dialect.labels_in_answers
        first, self._first_case = self._first_case, None
        is_small = instance.size <= SECOND_CASE_UP_TO
        before, skipped = ([first[0]], first[1]) if first and is_small else ([], 0)
        output, noted = self._exchange(self._input([*before, instance]), [instance], seconds, is_probe=every_way)
        if output.failure is not None:
            return {dialect: _with(output.failure, noted)}
        lines = [line for line in output.printed.decode("utf-8-sig", errors="replace").splitlines() if line.strip()]
        if not before and is_small and self._takes_several and not self._wants_steps:
            self._first_case = instance, len(lines)
        text, gives = "\n".join(lines[skipped:]), self._problem.gives
        dialects = [dialect, *(dialects_for(text, gives, dialect, with_ids="v" in self._fields) if every_way else ())]
        if self._problem.is_ordered:
            noted = replace(noted, names=dialect.vertex_labels.out_of_order(instance.n))
        if (
            every_way
            and gives != "truth"
            and self._fields & {"v", "list", "spaced"}
            and labels.are_integers
            and not dialect.answer_labels
        ):
            shifted = "from-0" if labels.base else "from-1"  # it takes 1 off as it reads, and forgets to add it back
            dialects += [replace(each, answer_labels=shifted) for each in dialects if each.steps in (None, "edges")]
        return {each: _with(read_answer(text, gives, instance, each), noted) for each in dialects}

    def _input(self, instances: Sequence[Instance]) -> str:
        dialect = self.dialect
        text = template_for(dialect.reads or "").text(instances, dialect.vertex_labels, dialect.ends_with)
        text = text.replace(" ", "\n") if dialect.one_a_line else text
        return text.removesuffix("\n") if dialect.unterminated else text

    @property
    def _has_ends_as_arguments(self) -> bool:
        return self._protocol is not None and self._protocol.start_is_argument and not self._problem.from_first

    @property
    def _takes_several(self) -> bool:
        """A closing line ends the cases only if something else ends the edges of each."""
        has_own_end = bool(self._fields & {"n", "m"}) or (self.dialect.reads or "").endswith("0 0")
        return "T" in self._fields or (bool(self.dialect.ends_with) and has_own_end)

    def _exchange(
        self, request: str, instances: Sequence[Instance], seconds: float, is_probe: bool = False
    ) -> tuple[Output, Reply]:
        size = sum(instance.size for instance in instances)
        job = Job(
            request.encode(),
            seconds,
            most_bytes=(1 << 20) + 64 * sum(instance.n + instance.most_steps for instance in instances),
            size=size,
            arguments=shlex.split(self.dialect.arguments or ""),
            folder=self._folder,
            stack=self._protocol.stack if self._protocol else None,
            wants_trace=not is_probe,
            files=Files(self.dialect.input_file, self.dialect.output_file),
            ends=[v for v in (instances[0].start, instances[0].end) if v is not None and self._has_ends_as_arguments],
        )
        graph_file = seal_graph(instances[0], self._channel.own_path(GRAPH_FILE)) if self.has_mapped_input else None
        trace_file = self._channel.own_path("trace.jsonl") if self._wants_steps else None
        if graph_file is not None:
            job = replace(job, graph_file=graph_file.path)
        if trace_file is not None:
            trace_file.write_bytes(b"")
            job = replace(job, trace_file=str(trace_file))
        output, noted = self._channel.exchange(self._adjust(job), self.stays_alive)
        if graph_file is not None:
            noted = replace(noted, write=graph_file.write)
        if trace_file is not None:
            labels = LABELS[self._protocol.labels] if self._protocol else self.dialect.vertex_labels
            try:
                noted = replace(noted, events=events_in(trace_file, instances[0], labels))
            except InputError as error:
                output.failure = output.failure or Reply(fault="malformed", message=str(error), cause=UNREADABLE_TRACE)
        return output, replace(noted, seconds=noted.seconds / len(instances), work=noted.work / len(instances))


def _with(reply: Reply, noted: Reply) -> Reply:
    names = ("log", "warning", "exchange", "write", "events", "names", "seconds", "work")
    return replace(reply, **{name: getattr(noted, name) for name in names})


def _decoded(output: bytes | bytearray) -> str:
    try:
        return output.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise Malformed(f"Its output is not text: byte {error.start} is 0x{output[error.start]:02x}.") from None
