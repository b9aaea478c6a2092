"""Match a list of known failures against the suite and against a run."""

import os
from collections.abc import Sequence
from dataclasses import replace
from fnmatch import filter as matching

from euler_oracle.conformance.cases import plan
from euler_oracle.conformance.outcomes import Outcome
from euler_oracle.formats.runs.known_failures import read_known_failures, write_known_failures
from euler_oracle.model.settings import Settings
from euler_oracle.problems import Problem


class KnownFailures:
    """`listed` are the ids that the list names. `accepted` are those that may fail in this run."""

    def __init__(self, problem: Problem, settings: Settings) -> None:
        self._target = settings.write_known_failures
        if self._target is None:
            self._entries = {} if settings.known_failures is None else read_known_failures(settings.known_failures)
        else:
            self._entries = read_known_failures(self._target) if os.path.isfile(self._target) else {}
        # The whole level counts, so that one list serves every shard.
        is_needed = self._entries or self._target
        ids = set(plan(problem, replace(settings, shard=None, select=())).ids() if is_needed else ())
        self._cases = {entry: set(matching(ids, entry)) if "*" in entry else ids & {entry} for entry in self._entries}
        self.listed = set[str]().union(*self._cases.values())
        # A run that writes the list must reach every case, so no failure may end it early.
        self.accepted = self.listed if self._target is None else ids

    def settle(self, outcomes: Sequence[Outcome]) -> dict[str, str]:
        """Write the list if that was asked for. Returns the entries that could be removed, each with the reason."""
        passed = {outcome.case for outcome in outcomes if not outcome.failure and not outcome.skipped}
        stale = {
            entry: "now passes" if cases else "matches no case at this level"
            for entry, cases in self._cases.items()
            if cases <= passed
        }
        if self._target is None:
            return stale
        # An entry that is not stale stays, comment and all, so that one shard does not erase the others' entries.
        kept = {entry: comment for entry, comment in self._entries.items() if entry not in stale}
        new = {o.case: o.failure.kind for o in outcomes if o.failure and o.case not in self.listed}
        write_known_failures(self._target, kept | new)
        return {}
