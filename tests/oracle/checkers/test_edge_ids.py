import pytest

import euler_oracle as eo
from euler_oracle.checkers.edge_ids import check_edge_ids
from euler_oracle.model.instance import Instance

EDGES, WALK = [(0, 1), (1, 0), (1, 1)], [0, 1, 1, 0]


@pytest.mark.parametrize(
    ("directed", "ids", "verdict"),
    [
        (True, [0, 2, 1], ("ok", "Every edge id fits its step.")),
        (False, [1, 2, 0], ("ok", "Every edge id fits its step.")),
        (True, [1, 2, 0], ("wrong-tour", "Step 1 goes from 0 to 1, but its edge id 1 is that of 1 0.", "edge-id", 1)),
        (False, [0, 1, 2], ("wrong-tour", "Step 2 goes from 1 to 1, but its edge id 1 is that of 1 0.", "edge-id", 2)),
        (False, [0, 2, 0], ("wrong-tour", "Step 3 uses edge id 0 a second time.", "edge-id", 3)),
        (False, [0, 3, 1], ("malformed", "Step 2 has 3, which is not an edge id.", "edge-id", 2)),
        (False, [0, 2, -2], ("malformed", "Step 3 has -2, which is not an edge id.", "edge-id", 3)),
        (False, [0, 2], ("malformed", "The answer has 2 edge ids, not 3.", "edge-id")),
    ],
)
def test_each_id_must_be_an_unused_one_for_its_step(directed, ids, verdict):
    assert check_edge_ids(Instance(2, EDGES, directed), WALK, ids) == eo.Verdict(*verdict)
