"""Faulty and correct implementations, which test the suite. `python -m tests.zoo` runs them all."""

# isort: off
from tests.zoo import classic_faults, paper_faults, size_faults, threshold_faults, state_faults, correct  # noqa: F401
from tests.zoo import other_problems  # noqa: F401
from tests.zoo.registry import ZOO

__all__ = ["ZOO"]
