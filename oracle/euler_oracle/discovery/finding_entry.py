"""Try the candidates of a subject in turn, until one shows how it talks."""

import inspect
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from euler_oracle.conformance.evidence import Evidence
from euler_oracle.conformance.request import Request
from euler_oracle.conformance.search import Search
from euler_oracle.discovery.entries import (
    SCRIPT,
    Candidate,
    Entries,
    entries_of_class,
    entries_of_file,
    needs_definitions_only,
)
from euler_oracle.model.errors import SubjectError
from euler_oracle.model.text import listed, printable
from euler_oracle.problems import Problem
from euler_oracle.subjects.dialect import FOR_FUNCTIONS, FOR_PROGRAMS
from euler_oracle.subjects.opening import Target, open_subject
from euler_oracle.subjects.python.definitions import Source, parse_file
from euler_oracle.subjects.python.loading import ImportFailed

FEW_READINGS = 80  # for a candidate whose name promises little


@dataclass
class Found:
    candidate: Candidate
    search: Search
    evidence: Evidence
    notes: list[str]


@contextmanager
def found_entry(target: Target, request: Request, folder: str) -> Iterator[Found]:
    """An unlikely candidate is judged only if it is right on the probes: a part of a walk may be all that it owes."""
    entries = _entries(target, request)
    errors: list[SubjectError] = []
    fallback: Found | None = None
    with ExitStack() as stack:
        for candidate in entries.candidates:
            if fallback is not None and not candidate.is_likely:
                break
            try:
                found = _probed(stack, candidate, request, folder, is_only_one=len(entries.candidates) == 1)
            except SubjectError as error:
                errors.append(error)
                continue
            evidence = found.evidence
            if evidence.is_perfect or (candidate.is_likely and evidence.right):
                fallback = found
                break
            if candidate.is_likely:
                fallback = fallback or found
        if fallback is None:
            raise _nothing_fits(target, entries, errors)
        if fallback.candidate.is_helper and any(c.is_likely and c.name != SCRIPT for c in entries.candidates):
            # The entry point may be broken, and a pass for its helper would hide that.
            helper = printable(fallback.candidate.name)
            raise SubjectError(
                f"{errors[0]}\n\nIts helper {helper} does give walks. To review just that, name it as FILE.py:{helper}."
            )
        fallback.notes += _about_the_others(fallback.candidate, entries)
        yield fallback


def problems_to_try(request: Request) -> list[Problem]:
    directions = [request.problem.directed] if "directed" in request.stated else [False, True]
    is_fixed = "start" in request.stated or request.problem.from_first
    starts = [request.problem.start] if is_fixed else [False, True]
    return [replace(request.problem, directed=directed, start=start) for start, directed in product(starts, directions)]


def _probed(stack: ExitStack, candidate: Candidate, request: Request, folder: str, is_only_one: bool) -> Found:
    dialect = request.dialect
    if candidate.definitions_only and "definitions_only" not in request.stated:
        dialect = replace(dialect, definitions_only=True)
    subject = stack.enter_context(open_subject(candidate.target, dialect, request.contract, folder))
    search = Search(subject, request.contract, request.settings.timeout)
    try:
        readings = subject.readings(problems_to_try(request), request.contract, is_review=True)
        search.run(readings if candidate.is_likely else readings[:FEW_READINGS], with_trails=True)
        with subject.without_checks() as had_checks:
            if had_checks and search.mostly_crashed:  # a sanitizer may end every run before it shows how it talks
                unchecked = Search(subject, request.contract, request.settings.timeout, is_patient=False)
                unchecked.run(readings, with_trails=True)
                search = unchecked if unchecked.best and unchecked.best.is_telling else search
        # That it fails alike whatever it is handed condemns only what is known to be meant for this job.
        return Found(candidate, search, search.conclusion(needs_walk=not is_only_one), [])
    except ImportFailed:  # what it lacks may be needed only for its demo
        if dialect.definitions_only or "definitions_only" in request.stated:
            raise
        return _probed(stack, replace(candidate, definitions_only=True), request, folder, is_only_one)
    finally:
        subject.close()


def _entries(target: Target, request: Request) -> Entries:
    if inspect.isclass(target):
        return entries_of_class(target)
    if not isinstance(target, str):
        return Entries([Candidate(target, "")])
    path, _, name = target.rpartition(":")
    if target.endswith(".py"):
        entries = entries_of_file(target)
        if request.dialect.given(FOR_FUNCTIONS):
            entries.candidates = [each for each in entries.candidates if each.target != target]
        elif request.dialect.given(FOR_PROGRAMS):
            entries.candidates = [Candidate(target, SCRIPT)]
        return entries
    if path.endswith(".py"):
        source = Source(parse_file(Path(path)))
        methods = [each for each in entries_of_file(path).candidates if each.name.partition(".")[0] == name]
        if any(each.name != name for each in methods):  # it names a class
            return Entries(methods)
        return Entries([Candidate(target, name, definitions_only=needs_definitions_only(source, name))])
    return Entries([Candidate(target, name)])


def _about_the_others(chosen: Candidate, entries: Entries) -> list[str]:
    others = [each.name for each in entries.candidates if each.is_likely and each.name not in (chosen.name, SCRIPT)]
    if not others or chosen.name == SCRIPT:
        return []
    if not chosen.is_likely:
        return [f"No way was found to call {listed(others, len(others), 3)}, so this verdict is not about that."]
    return [f"Not reviewed: {listed(others, len(others), 3)}. To choose, name it as FILE.py:NAME."]


def _nothing_fits(target: Target, entries: Entries, errors: Sequence[SubjectError]) -> SubjectError:
    nothing = f"Nothing in {printable(str(target))} seems to find a tour. Name it as FILE.py:NAME."
    lines = [str(errors[0]) if errors else nothing]
    if others := [each.name for each in entries.candidates[1:]]:
        lines.append(f"\nAlso tried: {printable(listed(others, len(others)))}.")
    for name, effect in list(entries.left_alone.items())[:4]:
        lines.append(printable(f"Left alone: {name}, which calls {effect}. It is run only if you name it."))
    return SubjectError("\n".join(lines))
