import subprocess
import sys

import pytest
from hypothesis import settings

import euler_oracle.api  # noqa: F401 - it loads lazily, and no test of memory may count that

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def cli(tmp_path):
    """Run the command line as a user would, in an empty folder."""

    def run(*words, stdin=None, **options):
        command = [sys.executable, "-m", "euler_oracle", *map(str, words)]
        done = subprocess.run(
            command, cwd=tmp_path, input=stdin, capture_output=True, text=True, timeout=600, **options
        )
        assert "Traceback" not in done.stderr and "A bug in euler-oracle" not in done.stderr, done.stderr
        return done

    return run


@pytest.fixture(autouse=True)
def outside_github_actions(monkeypatch):
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)
