"""One id always means one graph. If a digest changes, SUITE_VERSION must change with it."""

import hashlib

import pytest

from euler_generators import SUITE_VERSION, case_by_id
from euler_generators.suite import suite


def digest(chunks):
    total = hashlib.sha256()
    for chunk in chunks:
        total.update(chunk)
    return total.hexdigest()[:16]


@pytest.mark.parametrize(("directed", "expected"), [(False, "ae1f8a360030eab3"), (True, "c5c63ef873e3ff22")])
def test_the_graphs_of_the_default_level(directed, expected):
    cases = map(case_by_id, suite("full", directed=directed).ids())
    chunks = (f"{c.id} {c.n} {c.answer}".encode() + c.edge_array.astype("<i8").tobytes() for c in cases)
    assert (SUITE_VERSION, digest(chunks)) == (1, expected)


def test_the_ids_of_the_other_levels():
    ids = (
        i for level in ("quick", "deep") for directed in (False, True) for i in suite(level, directed=directed).ids()
    )
    assert (SUITE_VERSION, digest(map(str.encode, ids))) == (1, "bc03c23f848cfcf9")
