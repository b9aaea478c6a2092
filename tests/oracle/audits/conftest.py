import subprocess

import pytest

from tests.support import ROOT, require_commands


@pytest.fixture(scope="session")
def library(tmp_path_factory):
    require_commands("cc")
    path = tmp_path_factory.mktemp("native") / "resources.so"
    subprocess.run(["cc", "-O1", "-g", "-shared", "-fPIC", ROOT / "tests/zoo/resources.c", "-o", path], check=True)
    return path
