"""Find the dialect of a subject by trying its readings on a few small graphs. It then stays fixed for the run."""

import shlex
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from euler_oracle.conformance.evidence import TELLING, Evidence, Trial
from euler_oracle.conformance.probes import AT_THE_ENDS, CLOSED, IMPOSSIBLE, LOOPS, OPEN, SINKS, probes
from euler_oracle.conformance.request import Request
from euler_oracle.conformance.session import Session
from euler_oracle.model.contract import Contract
from euler_oracle.model.errors import SubjectError
from euler_oracle.model.instance import Instance
from euler_oracle.model.option import flag
from euler_oracle.model.reply import UNJUDGEABLE, Reply
from euler_oracle.model.text import counted, printable
from euler_oracle.problems.tour import Tour
from euler_oracle.subjects.answers import without_habits
from euler_oracle.subjects.base import Reading, Subject
from euler_oracle.subjects.dialect import HABITS, Dialect
from euler_oracle.subjects.opening import Target, open_subject

HASTY_SECONDS = 0.3  # for a probe. A reading that runs out of this gets a second chance, unless a later one fits
FIRST_CALL = 3  # time limits, for imports and the like
PROGRAM_START_SECONDS = 2.0
MOST_READINGS, MOST_HANGS, MOST_SHOWN = 500, 10, 6
NEARLY_AS_LIKELY = 3  # once a reading shows something, those with this much more doubt are still tried
_RANDOM = "It draws random numbers, so another run may differ."
_GRAPHS = {"loops": LOOPS, "sinks": SINKS, "labels": CLOSED + OPEN, "any": CLOSED + OPEN}


@contextmanager
def open_session(target: Target, request: Request) -> Iterator[Session]:
    """For `check` and `audit`, which find out how to call a subject, but never what it is allowed."""
    with open_subject(target, request.dialect, request.contract) as subject:
        problem, contract = subject.terms(request.problem, request.contract)
        problem.validate()
        session = Session(subject, problem, contract, request.settings)
        if subject.is_probed:
            search = Search(subject, contract, request.settings.timeout)
            search.run(subject.readings([problem], contract, is_review=False), with_trails=problem.trail)
            found = search.conclusion()
            adopt(session, found, replace(found.dialect, **{name: getattr(request.dialect, name) for name in HABITS}))
            session.is_random = search.drew_random
            choose_among(session, "loops")
            settle(session, found)
        yield session


def working_dialect(session: Session) -> str | None:
    """For a program that fails its first case: the flags under which it would be right on the probes, if any are."""
    subject, problem, asked = session.subject, session.problem, session.request
    plain = replace(problem, trail=False, from_first=False, to_last=False)
    search = Search(subject, Contract(), session.settings.timeout, is_patient=False)
    search.run(subject.readings([plain, replace(plain, directed=not plain.directed)], Contract(), False), True)
    subject.speak(problem, asked.dialect)
    if search.best is None or not search.best.is_perfect:
        return None
    flags = Request(Tour(directed=search.best.reading.problem.directed), search.best.dialect).words()
    return f"It fails a trivial case, but is right on others with: {shlex.join(flags)}. `review` finds all its flags."


@dataclass
class Search:
    subject: Subject
    contract: Contract
    timeout: float
    is_patient: bool = True  # whether a slow start is waited for
    trials: list[Trial] = field(default_factory=list)
    best: Evidence | None = None

    def run(self, readings: Sequence[Reading], with_trails: bool) -> None:
        hasty = self.timeout
        for reading in readings[:MOST_READINGS]:
            if self._is_over(reading):
                break
            if self._is_needless(reading):
                continue
            hasty = min(self.timeout, HASTY_SECONDS + 3 * self.subject.overhead)
            self._try(reading, with_trails, hasty, self._first_seconds(hasty))
        if self.best is not None and self.best.is_perfect:
            return
        # What looked like a hang may have been a slow start on the one path that a right reading takes.
        hung = [
            trial for trial in self.trials[1:] + self.trials[:1] if trial.hung and trial.replies[-1].fault == "timeout"
        ]
        if hung and self.is_patient and not (self.best and self.best.right):
            self._try(hung[0].reading, with_trails, self.timeout, self.timeout)
        for trial in self._clean()[:MOST_SHOWN] if not (self.best and self.best.is_telling) else ():
            problem = trial.reading.problem
            trial.run(self.subject, [probes(problem, OPEN), [problem.probe(4, e) for e in IMPOSSIBLE]], hasty, hasty)
            self._weigh(trial)

    def _clean(self) -> list[Trial]:
        """Those in which the subject ran to its end, and did not object to a type."""
        return [t for t in self.trials if not any(r.fault is not None or r.raised == "TypeError" for r in t.replies)]

    @property
    def drew_random(self) -> bool:
        return any(reply.drew_random for trial in self.trials for reply in trial.replies)

    def conclusion(self, needs_walk: bool = False) -> Evidence:
        """Raises `SubjectError` where blaming the subject would rest on a guess."""
        if self.best is not None and self.best.is_telling:
            return self.best
        if not needs_walk and (certain := self._without_a_walk()):
            return Evidence(certain, certain.dialect)
        raise SubjectError(f"Cannot tell how to call {printable(self.subject.name)}. {self.account()}")

    def _without_a_walk(self) -> Reading | None:
        """The reading that the flags or the signature declare; or any, if it makes no difference."""
        clean, trials = self._clean(), [trial for trial in self.trials if trial.reading.is_direct]
        if not trials:
            return None
        for trial in trials:
            is_stated = trial.reading.dialect.takes == self.subject.stated.takes  # so that a crash is its own
            is_judgeable = all(reply.fault != UNJUDGEABLE for reply in trial.replies)
            # An answer in a form that we cannot read looks like a refusal, unless nothing was printed.
            is_silent = not any(reply.log.strip() for reply in trial.replies if reply.fault is None)
            if trial.reading.is_declared and is_judgeable and (is_stated or (trial in clean and is_silent)):
                return trial.reading
        first = trials[0].replies[0]
        outcomes = {(r.fault, r.message, str(r.answer), r.log) for trial in trials for r in trial.replies}
        is_plain = first.fault != UNJUDGEABLE and first.raised != "TypeError" and self.subject.is_probed
        return trials[0].reading if len(outcomes) == 1 and is_plain else None

    def account(self) -> str:
        """What was tried, what came back, and what to do."""
        said: dict[str, Reading] = {}
        for trial in sorted(self.trials, key=lambda trial: trial.replies[0].fault != UNJUDGEABLE):
            said.setdefault(_said(trial.replies[0]), trial.reading)
        lines = [f"  {printable(reading.name, 150)}:\n    {printable(text, 250)}" for text, reading in said.items()]
        heading = f"None of {counted(len(self.trials), 'way')} gave a walk of a small graph. What came back:"
        return "\n".join([heading, *lines[:MOST_SHOWN], self.subject.adapter()])

    def _first_seconds(self, hasty: float) -> float:
        """For the first probe of a reading. Nothing is yet known of how long the subject takes to start."""
        if not self.is_patient or any(not trial.hung for trial in self.trials):
            return hasty
        if self.subject.is_probed:
            return hasty if self.trials else FIRST_CALL * self.timeout
        return min(self.timeout, PROGRAM_START_SECONDS)

    def _is_needless(self, reading: Reading) -> bool:
        """A lookalike of a perfect reading differs from it only in how the input is laid out."""
        if self.best is None or not self.best.is_perfect:
            return False
        files = [(each.input_file, each.output_file) for each in (reading.dialect, self.best.dialect)]
        return reading.problem != self.best.reading.problem or files[0] != files[1]

    def _is_over(self, reading: Reading) -> bool:
        hangs = sum(trial.hung for trial in self.trials)
        if hangs >= MOST_HANGS or (not self.is_patient and hangs == len(self.trials) >= MOST_HANGS // 3):
            return True
        if self.best is None or not self.best.right or not self.best.is_telling:
            return False
        if self.best.is_perfect and (not self.subject.has_lookalikes or self.best.dialect.protocol):
            return True
        return reading.doubt > self.best.reading.doubt + NEARLY_AS_LIKELY

    def _try(self, reading: Reading, with_trails: bool, seconds: float, first_seconds: float) -> None:
        problem = reading.problem
        posed = replace(problem, trail=True)
        groups = [probes(problem, walks) for walks in ((CLOSED, OPEN) if with_trails else (CLOSED,))]
        in_scope = [
            [p for p in group if posed.has_answer(p) and not self.contract.excludes(p, posed.features)]
            for group in groups
        ]
        trial = Trial(reading)
        trial.run(self.subject, list(filter(None, in_scope)) or groups, seconds, first_seconds)
        self.trials.append(trial)
        if self.subject.has_lookalikes and (found := trial.best).is_perfect:
            fit = self.subject.bears_out(min(found.right, key=lambda probe: (probe.m < TELLING, probe.m)), seconds)
            for evidence in trial.evidence.values():
                evidence.fit = fit if evidence.is_perfect else 0
        self._weigh(trial)

    def _weigh(self, trial: Trial) -> None:
        found, best, reading = trial.best, self.best, trial.reading
        if best is None or (found.rank > best.rank and not (reading.is_lenient and best.is_mostly_right)):
            self.best = found


def _said(reply: Reply) -> str:
    text = reply.message or f"It answered {' '.join(map(str, reply.answer or ()))}."
    output = reply.exchange[1] if reply.exchange else reply.log
    is_news = output.strip() and reply.fault is None and "printed" not in text
    return f"{text} It printed {output.strip()[:100]!r}." if is_news else text


def adopt(session: Session, found: Evidence, dialect: Dialect) -> None:
    session.subject.speak(session.problem, dialect)
    session.is_guessed = not found.right and not found.is_telling and session.subject.stated.takes is None
    session.is_hopeless = not found.right
    if denied := [name for name in found.dialect.habits if name not in dialect.habits]:
        habits, flags = " and ".join(HABITS[name] for name in denied), " ".join(map(flag, denied))
        session.habit = found.dialect, f"This walk is right, but {habits}. If that is meant: {flags}"


def choose_among(session: Session, topic: str) -> tuple[str, Instance, Reply] | None:
    """Take the option that does best. If that is not the usual one, returns its name and how the usual one failed."""
    problem, subject = session.problem, session.subject
    choice = next((each for each in subject.choices(problem) if each.graphs == topic), None)
    if choice is None:
        return None
    graphs = [graph for graph in probes(problem, _GRAPHS[choice.graphs]) if not session.skip_reason(graph)]
    if choice.graphs != "sinks":
        graphs = list(filter(problem.has_answer, graphs))
    if choice.graphs == "labels":
        graphs += [problem.probe(n, edges) for n, edges in AT_THE_ENDS]
    failures: dict[str, list[tuple[Instance, Reply]]] = {}
    for name, dialect in choice.options.items():
        subject.speak(problem, dialect)
        failures[name] = list(_failures(session, graphs))
        if choice.is_lenient and not failures[name]:
            break
    usual, chosen = next(iter(failures)), min(failures, key=lambda name: len(failures[name]))
    subject.speak(problem, choice.options[chosen])
    if not choice.is_lenient and not failures[chosen]:
        others = (name for name in failures if failures[name])
        session.notes += [f"It is right if {chosen}, and fails if {name}." for name in others]
    return None if chosen == usual else (chosen, *failures[usual][0])


def hasty_seconds(session: Session) -> float:
    return min(session.settings.timeout, HASTY_SECONDS + 3 * session.subject.overhead)


def ask_hastily(session: Session, graph: Instance) -> Reply:
    """Without guards, and with little patience."""
    dialect = session.subject.dialect
    reply = next(iter(session.subject.ask_every_way(graph, hasty_seconds(session)).values()))
    return without_habits(reply, graph, dialect.backwards, dialect.unclosed)


def _failures(session: Session, graphs: Sequence[Instance]) -> Iterator[tuple[Instance, Reply]]:
    for position, graph in enumerate(graphs):
        reply = ask_hastily(session, graph)
        if reply.hung:
            yield from ((later, reply) for later in graphs[position:])
            return
        if reply.fault is not None or not session.problem.judge(graph, reply):
            yield graph, reply


def settle(session: Session, found: Evidence) -> None:
    session.subject.settle(found.right, session.settings.timeout)
    if session.is_random and _RANDOM not in session.notes:
        session.notes.append(_RANDOM)
