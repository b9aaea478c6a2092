"""Put large graphs to a subject, and measure the calls."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from euler_generators.catalogue import family_id
from euler_generators.family import FAMILIES
from euler_generators.presentation import Presentation
from euler_oracle.conformance.cases import good_start, instance_of
from euler_oracle.conformance.session import Session
from euler_oracle.instance import Instance
from euler_oracle.subjects.calling import Function
from euler_oracle.subjects.function import FunctionSubject
from euler_oracle.subjects.meters import Measurement
from euler_oracle.subjects.process import Stopped
from euler_oracle.subjects.program import ProgramSubject

Meter = Callable[[Instance, str, Function], Measurement]

EXTRA_SECONDS = 30  # tracing and counting slow a call down


class CannotMeasure(Exception):
    """The message completes "... because"."""


class OutOfScope(CannotMeasure):
    pass


def workload(session: Session, family: str, n: int, m: int) -> Instance:
    """Numbered naturally, so that caches slow a large case as little as they can."""
    options = session.options
    instance = instance_of(family_id(FAMILIES[family], n, m, options.seed, options.directed, Presentation()), False)
    if session.judge.conventions.get("closed trails") == "refuse":
        instance = replace(instance, edges=instance.edges[1:])
    if options.start:
        instance = replace(instance, start=good_start(instance))
    instance = session.subject.adapt(instance, solvable=True)
    if reason := session.skip_reason(instance):
        raise OutOfScope(f"{family} with {m:,} edges is out of scope ({reason})")
    return instance


def measure(session: Session, meter: Meter, instance: Instance) -> Measurement:
    """A program is measured from outside, whatever the meter."""
    subject, seconds = session.subject, session.time_limit(instance.size) + EXTRA_SECONDS
    if isinstance(subject, FunctionSubject):
        try:
            result = subject.run(partial(meter, instance, subject.shape), seconds)
        except Stopped as stop:
            result = Measurement(trouble=stop.reply.message)
    else:
        assert isinstance(subject, ProgramSubject)
        result = subject.measure(instance, seconds)
    if result.trouble is not None:
        raise CannotMeasure(f"on a graph with {instance.m:,} edges, {result.trouble.rstrip('.')}")
    return result
