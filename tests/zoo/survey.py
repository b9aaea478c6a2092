"""Run an entry through a level as `check` does, but without shrinking, and in stages that can be cut short."""

from contextlib import contextmanager
from functools import cache

from euler_oracle.conformance.cases import CHUNK, Unit, plan
from euler_oracle.conformance.request import Request
from euler_oracle.conformance.runner import run_units
from euler_oracle.conformance.session import learn_conventions, open_session

STRIDE = 7  # the sample has one in this many small cases


@cache
def _units(level, directed, start):
    request = Request.parse({"level": level, "directed": directed, "start": start})
    return plan(request.problem, request.settings)


def whole_level(entry, level="full"):
    return _units(level, entry.options.get("directed", False), entry.options.get("start", False))


def sample(entry, level="full"):
    ids = [case for unit in whole_level(entry, level) if not unit.is_ladder for case in unit.ids][::STRIDE]
    return [Unit(ids[first : first + CHUNK], False) for first in range(0, len(ids), CHUNK)]


def hinted(entry, level="full"):
    """The cases that the entry's hint names: the small ones together, then each larger one alone."""
    units = [
        Unit(ids, unit.is_ladder)
        for unit in whole_level(entry, level)
        if (ids := [case for case in unit.ids if entry.hint and entry.hint in case])
    ]
    small = [case for unit in units if not unit.is_ladder for case in unit.ids]
    return [Unit(small, False)] * bool(small) + [Unit([case], True) for u in units if u.is_ladder for case in u.ids]


@contextmanager
def running(entry, level="full", jobs=1):
    """Gives a function from units to their outcomes."""
    request = Request.parse({**entry.options, "level": level, "jobs": jobs})
    with open_session(entry.subject(), request) as session:
        learn_conventions(session)
        yield lambda units: run_units(session, units, (), lambda *_: None)


def first_catch(entry, stages, level="full", jobs=1):
    """The outcomes of all stages up to the first in which a case fails in the expected way."""
    outcomes = []
    with running(entry, level, jobs) as run:
        for units in stages:
            outcomes += run(units)
            if any(outcome.failure and outcome.failure.kind == entry.kind for outcome in outcomes):
                break
    return outcomes
