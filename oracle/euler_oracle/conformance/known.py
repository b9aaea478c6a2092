"""Match a list of known failures against the suite and against a run."""

from collections.abc import Sequence
from dataclasses import replace
from fnmatch import filter as matching

from euler_oracle.conformance.cases import plan
from euler_oracle.conformance.options import Options
from euler_oracle.conformance.runner import Outcome
from euler_oracle.formats.known_failures import read_known_failures


class KnownFailures:
    def __init__(self, options: Options) -> None:
        entries = [] if options.known_failures is None else read_known_failures(options.known_failures)
        # The whole level counts, so that one list serves every shard.
        units = plan(replace(options, shard=None, select=())) if entries or options.write_known_failures else []
        ids = {case_id for unit in units for case_id in unit.ids}
        self._cases = {entry: matching(ids, entry) if "*" in entry else ids & {entry} for entry in entries}
        # A run that writes the list must reach every case, so no failure may end it early.
        self.ids = ids if options.write_known_failures else set[str]().union(*self._cases.values())

    def stale(self, outcomes: Sequence[Outcome]) -> dict[str, str]:
        """The entries that could be removed, each with the reason."""
        passed = {outcome.case for outcome in outcomes if not outcome.failure and not outcome.skipped}
        return {
            entry: "now passes" if cases else "matches no case"
            for entry, cases in self._cases.items()
            if passed.issuperset(cases)
        }
