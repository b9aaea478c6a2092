"""The lines of a Python script that ran, from coverage.py inside its host."""

import json
from dataclasses import dataclass
from pathlib import Path

from euler_oracle.model.lines import Line, Tracing
from euler_oracle.subjects.programs.launcher import Job, Launcher, Output, Tracer
from euler_oracle.subjects.programs.warm import WarmLauncher

_RECORDS = "lines"  # one list for each run


class _AlwaysWarm(WarmLauncher):
    def run(self, job: Job) -> Output:
        return self._run_warm(job) or Output()


@dataclass
class ScriptCoverage(Tracer):
    script: Path
    ordinary: WarmLauncher

    def launcher(self, folder: Path) -> Launcher:
        (folder / _RECORDS).touch()
        ordinary = self.ordinary
        host = [*ordinary.host_command, str(folder / _RECORDS)]
        return _AlwaysWarm(ordinary.command, ordinary.words, environment=ordinary.environment, host_command=host)

    def read(self, folder: Path) -> Tracing:
        from coverage import Coverage

        runs = [json.loads(text) for text in (folder / _RECORDS).read_text().splitlines()]
        file, coverage = str(self.script.resolve()), Coverage(data_file=None, config_file=False)
        coverage.get_data().add_lines({file: {number for run in runs for number in run}})
        _, statements, _, missing, _ = coverage.analysis2(file)
        own = {Line(file, number) for number in statements}
        return Tracing(len(runs), own - {Line(file, number) for number in missing}, own)
