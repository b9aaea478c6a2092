"""The second opinion of the mutation benchmark tells right code from wrong."""

import subprocess
import sys

import pytest

from tests.support import ROOT

RIGHT = (ROOT / "benchmarks/originals/fast_path.py").read_text().replace("20_000", "100")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "status"),
    [("", "", 0), ("if odd:", "if len(odd) > 2:", 1), ("loops[u] += 1", "loops[u] = 1", 1), ("> len(edges)", "> 0", 1)],
)
def test_its_verdict(tmp_path, old, new, status):
    (tmp_path / "mutant.py").write_text(RIGHT.replace(old, new))
    done = subprocess.run(
        [sys.executable, ROOT / "benchmarks/random_run.py", tmp_path / "mutant.py", "3"], capture_output=True
    )
    assert (done.returncode, done.stderr) == (status, b"")
