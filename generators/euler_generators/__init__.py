"""Test graphs for Eulerian tours, each of which knows its answer by construction.

>>> case = generate("path-like", n=1000, seed=1)
>>> case.n, case.answer
(1000, 'tour')

`from euler_generators import strategies` gives Hypothesis strategies that draw such cases.
"""

from euler_generators.case import Case
from euler_generators.catalogue import case_by_id, generate
from euler_generators.suite import SUITE_VERSION

__all__ = ["SUITE_VERSION", "Case", "case_by_id", "generate"]
