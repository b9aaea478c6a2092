import shutil
import subprocess

import pytest

from tests.support import ROOT


@pytest.fixture(scope="session")
def library(tmp_path_factory):
    if not shutil.which("cc"):
        pytest.skip("no C compiler")
    path = tmp_path_factory.mktemp("native") / "resources.so"
    subprocess.run(["cc", "-O1", "-g", "-shared", "-fPIC", ROOT / "tests/zoo/resources.c", "-o", path], check=True)
    return path
