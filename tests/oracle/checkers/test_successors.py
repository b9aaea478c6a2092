import pytest

import euler_oracle as eo

EDGES = [(0, 1), (1, 2), (2, 0), (0, 1), (0, 1)]
RECORDS = [(4, 0, 1, 1), (3, 1, 0, 4), (2, 2, 0, 0), (0, 0, 1, 3), (1, 1, 2, 2)]


@pytest.mark.parametrize(
    ("changes", "reason", "message"),
    [
        ({}, None, "The records form one closed walk over 5 edges."),
        (
            {1: (3, 1, 0, 0), 2: (2, 2, 0, 4)},
            "several-cycles",
            "The successors of edge 0 lead back to it after 2 of 5 edges.",
        ),
        ({2: (2, 2, 0, 4)}, "several-cycles", "The successors of edge 0 lead never back to it."),
        ({0: (4, 0, 1, 2)}, "not-connected", "Edge 4 ends at 1, but its successor 2 does not begin there."),
        ({0: (4, 0, 2, 2)}, "no-such-edge", "Edge 4 is (0, 1), but its record has (0, 2)."),
        ({0: (0, 0, 1, 1)}, "edge-overused", "Edge 0 has two records."),
        ({0: None}, "edges-left", "Edge 4 has no record."),
        ({0: (4, 0, 1, 5)}, "edge-id", "(4, 0, 1, 5) has an id outside 0 to 4."),
        ({0: (4, 0)}, "not-a-record", "(4, 0) is not (id, tail, head, successor)."),
    ],
)
def test_the_successor_checker(changes, reason, message):
    records = filter(None, (changes.get(position, record) for position, record in enumerate(RECORDS)))
    verdict = eo.verify_successors(EDGES, records)
    kind = {None: "ok", "edge-id": "malformed", "not-a-record": "malformed"}.get(reason, "wrong-tour")
    assert (verdict.kind, verdict.reason, verdict.message) == (kind, reason, message)


def test_only_a_trail_may_have_the_closing_edge():
    path, records = [(0, 1), (1, 2)], [(0, 0, 1, 1), (1, 1, 2, 2), (2, 2, 0, 0)]
    assert eo.verify_successors(path, records, trail=True).message == "The records form one open walk over 2 edges."
    assert eo.verify_successors(path, records).reason == "edge-id"


def test_a_loop_is_its_own_successor():
    assert eo.verify_successors([(0, 0)], [(0, 0, 0, 0)])


def test_decoding():
    assert eo.decode_successors(EDGES, RECORDS) == [0, 1, 0, 1, 2, 0]
    with pytest.raises(eo.InputError, match="no record"):
        eo.decode_successors(EDGES, RECORDS[1:])
