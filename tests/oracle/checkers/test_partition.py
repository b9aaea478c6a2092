from itertools import cycle

import pytest

import euler_oracle as eo


@pytest.mark.parametrize(
    ("trails", "message"),
    [
        ([[1, 0, 2], [0, 3], [4, 4]], "A partition of 4 edges into 3 trails, the fewest possible."),
        ([[1, 0], [0, 2], [0, 3], [4, 4]], "The 4 trails use every edge once, but 3 would do."),
        ([[1, 0, 2], [4, 4]], "Edge 0-3 is never walked."),
        ([[1, 0, 2], [3, 0, 1]], "Trail 2: Step 2 walks edge 0-1 once too often: it has 1 copy."),
        ([[1, 0, 2], [3]], "Trail 2: It has no edge."),
        (cycle([[4, 4]]), "Trail 2: Step 1 walks edge 4-4 once too often: it has 1 copy."),
    ],
)
def test_the_partition_checker(trails, message):
    verdict = eo.verify_partition([[1, 2, 3], [0], [0], [0], [4]], trails)
    assert (verdict.message, verdict.kind) == (message, "ok" if "fewest" in message else "wrong-tour")


def test_the_reasons_of_the_partition_checker():
    verdicts = [eo.verify_partition([[0, 0]], trails) for trails in ([], [[]], [[0, 0], [0, 0]], [[0, 0, 0, 0]])]
    assert [(v.reason, v.step) for v in verdicts] == [
        ("edges-left", 0),
        ("not-fewest", None),
        ("not-fewest", None),
        ("edge-overused", 3),
    ]
    assert eo.verify_partition([[]], [])
