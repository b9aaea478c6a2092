"""Put large graphs to a subject, and measure the calls."""

from dataclasses import replace

from euler_generators.catalogue import family_id
from euler_generators.family import FAMILIES
from euler_generators.presentation import Presentation
from euler_oracle.conformance.cases import instance_of
from euler_oracle.conformance.session import Session
from euler_oracle.model.instance import Instance
from euler_oracle.subjects.isolation.meters import Measurement, Meter

EXTRA_SECONDS = 30  # tracing and counting slow a call down


class CannotMeasure(Exception):
    """The message completes "... because"."""


class OutOfScope(CannotMeasure):
    pass


def workload(session: Session, family: str, n: int, m: int) -> Instance:
    """Numbered naturally, so that caches slow a large case as little as they can."""
    problem, seed = session.problem, session.settings.seed
    instance = instance_of(family_id(FAMILIES[family], n, m, seed, problem.directed, Presentation()), False)
    if session.conventions.get("closed trails") == "refuse":
        instance = replace(instance, edges=instance.edges[1:])
    if problem.start:
        instance = replace(instance, start=instance.good_start())
    instance = problem.pose(instance, solvable=True)
    if reason := session.skip_reason(instance):
        raise OutOfScope(f"{family} with {m:,} edges is out of scope ({reason})")
    return instance


def measure(session: Session, meter: Meter, instance: Instance) -> Measurement:
    result = session.subject.measure(meter, instance, session.time_limit(instance.size) + EXTRA_SECONDS)
    if result.trouble is not None:
        raise CannotMeasure(f"on a graph with {instance.m:,} edges, {result.trouble.rstrip('.')}")
    return result
