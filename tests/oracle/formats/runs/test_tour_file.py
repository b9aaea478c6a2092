from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import euler_oracle as eo
from euler_oracle.formats.runs.tour_file import label_line, label_of, read_tour

NUMBERS = eo.Graph.from_edges([(0, 1), (1, 2), (2, 0)])
CITIES = replace(NUMBERS, labels=["New York", "Paris, TX", "a->b"])
WALK, STEPS = [0, 1, 2, 0], [(0, 1), (1, 2), (2, 0)]


@pytest.fixture(scope="module")
def tour_in(tmp_path_factory):
    path = tmp_path_factory.mktemp("tours") / "tour"

    def run(text, graph=NUMBERS):
        path.write_bytes(text.encode())
        return read_tour(path, graph)

    return run


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("\ufeff0\r\n1\r\n\r\n2\r\n0", WALK),
        ("# a tour\n0 1 2 0\n", WALK),
        ("0 1 2\n0\n", WALK),
        ("0, 1,2 ,0", WALK),
        ("0;\n1;\n2;\n0;\n", WALK),
        ("0 -> 1->2 → 0", WALK),
        ("0-1-2-0", WALK),
        ("Eulerian circuit: 0 1 2 0", WALK),
        ("[0, 1,\n 2, 0]", WALK),
        ("[0 1 2 0]", WALK),
        ('["0", "1", "2", "0"]', WALK),
        ('{"tour": [0, 1, 2, 0]}', WALK),
        ("Vertex\n0\n1\n2\n0\n", WALK),
        ("step,node\n1,0\n2,1\n3,2\n4,0\n", WALK),
        ("0 1\n1 2\n2 0\n", STEPS),
        ("0-1 1-2 2-0", STEPS),
        ("0->1, 1->2, 2->0", STEPS),
        ("My tour\nFrom;To;km\n0;1;2,5\n1;2;1\n2;0;9\n", STEPS),
        ("[(0, 1), (1, 2), (2, 0)]", STEPS),
        ("[(0, 1, 0), (1, 2, 0), (2, 0, 0)]", STEPS),
        ("[[0, 1], [1, 2], [2, 0]]", STEPS),
        ("IMPOSSIBLE\n", None),
        ("no", None),
        ('{"tour": null}', None),
        ("", []),
        ("[]", []),
        # A wrong answer must stay wrong.
        ("9\n0\n1\n2\n0\n", [9, *WALK]),
        ("x\n0\n1\n2\n0\n", ["x", *WALK]),
        ("0 -1 2 0", [0, -1, 2, 0]),
        ("0\n-1\n2\n0", [0, -1, 2, 0]),
        ("0 01 2.0 0", [0, "01", "2.0", 0]),
    ],
)
def test_the_forms_of_an_answer(tour_in, text, answer):
    assert tour_in(text) == answer


@pytest.mark.parametrize(
    "text",
    [
        "New York\nParis, TX\na->b\n",
        'New York -> Paris, TX -> "a->b"',
        'New York,"Paris, TX",a->b',
        "['New York', 'Paris, TX', 'a->b']",
    ],
)
def test_names_that_hold_separators(tour_in, text):
    assert tour_in(text, CITIES) == CITIES.labels


def test_an_unknown_name_stays_whole(tour_in):
    assert tour_in("New York\nLa Paz\n", CITIES) == ["New York", "La Paz"]


awkward = st.sampled_from(["IMPOSSIBLE", "7", "007", "tour", "[0]", "a b", "a", "b", (0, 1), 2.5])


@given(st.lists(st.text() | st.text("\"'\\ ,->#a") | st.integers() | awkward, min_size=1, max_size=5, unique=True))
def test_printed_labels_are_harmless_and_read_back(tour_in, labels):
    graph = replace(eo.Graph.from_edges([], len(labels)), labels=labels)
    lines = list(map(label_line, labels))
    assert all(map(str.isprintable, lines))
    assert tour_in("\n".join(lines), graph) == labels
    assert [label_of(graph, line) for line in lines] == labels


@given(st.text("01 \n,:\"'[](){}->#\\a", max_size=25))
def test_any_text_gives_an_answer_or_our_error(tour_in, text):
    try:
        assert isinstance(eo.verify(NUMBERS, tour_in(text)).ok, bool)
    except eo.InputError as error:
        assert "tour" in str(error)
