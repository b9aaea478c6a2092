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
        ("0 1 2 0 # done", WALK),
        ("4\n0 1 2 0\n", WALK),
        ("3\n0 1\n1 2\n2 0\n", STEPS),
        ("4\n0\n1\n2\n0\n", WALK),
        ("YES\n0 1 2 0\n", WALK),
        ("Yes\n0 1 2 0\n0 1 2\n", WALK),
        ("The Eulerian tour is: 0 -> 1 -> 2 -> 0.", WALK),
        ("tour = [0, 1, 2, 0]", WALK),
        ("array([0, 1, 2, 0], dtype=int32)", WALK),
        ("deque([0, 1, 2, 0])", WALK),
        ("[np.int64(0), np.int64(1), np.int64(2), np.int64(0)]", WALK),
        ("[[0, 1, 2, 0]]", WALK),
        ("[1] 0 1 2 0", WALK),
        ("0.000e+00\n1.000e+00\n2.000e+00\n0.000e+00\n", WALK),
        ("Tour 1 of 2\nstep,vertex\n1,0\n2,1\n3,2\n4,0\n", WALK),
        (",0\n0,0\n1,1\n2,2\n3,0\n", WALK),
        ('"","x"\n"1",0\n"2",1\n"3",2\n"4",0\n', WALK),
        ("0    0\n1    1\n2    2\n3    0\ndtype: int64\n", WALK),
        ("1. 0\n2. 1\n3. 2\n4. 0\n", WALK),
        ("step,vertex\n#REF!,0\n2,1\n3,2\n4,0\n", WALK),
        ("| step | vertex |\n|---|---|\n| 1 | 0 |\n| 2 | 1 |\n| 3 | 2 |\n| 4 | 0 |\n", WALK),
        ("0 1 0\n1 2 0\n2 0 0\n", STEPS),
        ("1,0,1\n2,1,2\n3,2,0\n", STEPS),
        ("Step 1: 0 -> 1\nStep 2: 1 -> 2\nStep 3: 2 -> 0\n", STEPS),
        ("u,v,key\n0,1,0\n1,2,0\n2,0,0\n", STEPS),
        ("   source  target\n0  0  1\n1  1  2\n2  2  0\n", STEPS),
        ("[(0, 1, {}), (1, 2, {'w': 1}), (2, 0, {})]", STEPS),
        ('[{"u": 0, "v": 1}, {"u": 1, "v": 2}, {"u": 2, "v": 0}]', STEPS),
        ("No Eulerian circuit exists.", None),
        ("-1", None),
        ("IMPOSSIBLE\n", None),
        ("no", None),
        ('{"tour": null}', None),
        ("", []),
        ("[]", []),
        # A wrong answer must stay wrong.
        ("9\n0\n1\n2\n0\n", [9, *WALK]),
        ("x\n0\n1\n2\n0\n", ["x", *WALK]),
        ("0 1\n2 0 1\n", [0, 1, 2, 0, 1]),
        ("4\n0 1 1 0\n", [0, 1, 1, 0]),
        ("0 1 0\n1 2 0\n", STEPS[:2]),
        ("0 1\n1 2\n2 3\n3 0\n", [(0, 1), (1, 2), (2, 3), (3, 0)]),
        ("0 1\n2 1\n2 0\n", [(0, 1), (2, 1), (2, 0)]),
        ("0 None 2 0", [0, "None", 2, 0]),
        ("0\n#N/A\n1\n2\n0", [0, "#N/A", 1, 2, 0]),
        ("7 8 9 7", [7, 8, 9, 7]),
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


@pytest.mark.parametrize(
    "text",
    [
        "3\n0\n1\n2\n0\n",
        "Found it\n0 1 2 0\n",
        "0 1 2 0\nTook 0.3 s\n",
        "Output\n0\n1\n2\n0\n",
        "0/1/2/0",
        "0 1 2 0\n0 2 1 0\n",
        "0 1 2 0\n4\n",
        "0 to 1 to 2 to 0",
        "0 1 9\n2 1 9\n2 0 9\n",
        "<generator object tour at 0x7f>",
        "[0 1 ... 2 0]",
        "step,vertex\n1,0\n2,\n3,2\n",
        '[{"at": 0}, {"at": 1}]',
    ],
)
def test_what_we_cannot_read_gets_no_verdict(tour_in, text):
    with pytest.raises(eo.InputError):
        tour_in(text)


@pytest.mark.parametrize("labels", [[(0, 0), (0, 1), (1, 1)], ["(0, 0)", "(0, 1)", "(1, 1)"]])
@pytest.mark.parametrize("text", ["(0,0) -> (0,1) -> (1,1)", "[(0, 0), (0, 1), (1, 1)]", "[[0, 0], [0, 1], [1, 1]]"])
def test_points_as_vertices(tour_in, labels, text):
    assert tour_in(text, replace(NUMBERS, labels=labels)) == labels


def test_a_name_that_looks_like_a_comment(tour_in):
    assert tour_in("# a tour\n#1\n#2\n", replace(NUMBERS, labels=["#1", "#2", "#3"])) == ["#1", "#2"]


def test_an_unknown_name_stays_whole(tour_in):
    assert tour_in("New York\nLa Paz\n", CITIES) == ["New York", "La Paz"]


awkward = st.sampled_from(["IMPOSSIBLE", "7", "007", "tour", "[0]", "a b", "a", "b", (0, 1), 2.5, "::a", "a##[b"])


@given(st.lists(st.text() | st.text("\"'\\ ,->#a") | st.integers() | awkward, min_size=1, max_size=5, unique=True))
def test_printed_labels_are_harmless_and_read_back(tour_in, labels):
    graph = replace(eo.Graph.from_edges([], len(labels)), labels=labels)
    lines = list(map(label_line, labels))
    assert all(line.isprintable() and not line.startswith("::") and "##[" not in line for line in lines)
    assert tour_in("\n".join(lines), graph) == labels
    assert [label_of(graph, line) for line in lines] == labels


@given(st.text("01 \n,:\"'[](){}->#\\a", max_size=25))
def test_any_text_gives_an_answer_or_our_error(tour_in, text):
    try:
        assert isinstance(eo.verify(NUMBERS, tour_in(text)).ok, bool)
    except eo.InputError as error:
        assert "tour" in str(error)
