import json
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

from funicular import files
from funicular.model.loads import Load
from tests.files.samples import PROBLEM, TEXT, refusal

# Each is typed as `dumps` writes it.
KINDS = {
    "cable": """kind = "cable"
units = { length = "ft", force = "lb" }
supports = [[0, 0], [100, 5.5]]
loads = [{ x = [0, 10, 30], w = [2, 5, 1] }]
given = { through = [50, -10] }
material = { area = 0.002, expansion = 1.2e-05 }
temperature = { change = -20 }
piers = { top = "pulley", left = { backstay = 30 }, right = { backstay = 45 } }
sections = [10, 20]
""",
    "bridge": """kind = "bridge"
span = 90
loads = [{ pressure = 4 }]
given = { sag = 9 }
girder = { hinges = 2, theory = "elastic" }
deck = { width = 5 }
moving = [
  { down = 60 },
  { offset = 3, down = 30 },
]
""",
    "arch": """kind = "arch"
span = 16
axis = { shape = "circle", through = [8, 5] }
hinges = 2
tie = true
weight = 3
""",
    "beam": 'kind = "beam"\nspan = 6\nends = [-1, 8]\nloads = [{ w = 2 }]\n',
    "forces": 'kind = "forces"\nloads = [{ x = 1, y = 2, force = 30, angle = -60 }]\n',
    "truss": """kind = "truss"
joints = { A = [0, 0], B = [4, 0], "Top 1" = [2, 2] }
members = [["A", "B"], ["B", "Top 1"], ["Top 1", "A"]]
supports = { A = "pin", B = "roller" }
loads = [{ joint = "Top 1", down = 7 }]
""",
}
every_kind = pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
VALIDATOR = Draft202012Validator(json.loads(json.dumps(files.schema())))


@every_kind
def test_a_tidy_file_is_written_as_it_was_typed(text):
    assert files.dumps(files.parse(text)) == text


def test_many_joints_get_a_line_each():
    truss = files.parse(KINDS["truss"])
    truss = truss.replace(joints={**truss.joints, **{f"J.{i}": (i, 9) for i in range(20)}})
    assert 'joints."J.3" = [3, 9]\n' in files.dumps(truss)
    assert files.parse(files.dumps(truss)) == truss


@settings(derandomize=True, deadline=None)
@given(st.text(max_size=30), st.floats(1e-20, 1e18))
def test_any_title_and_number_read_back(title, down):
    problem = PROBLEM.replace(title=title, loads=[Load(x=1, down=down)])
    assert files.parse(files.dumps(problem)) == problem


@pytest.mark.parametrize(
    "name", ['a "b" \\ c', "a.b", "\x1b[0m\x7f\r\n\t", "\x85\u2028\u202e\ufeff", "“Трос” 🌉", "# ```"]
)
@pytest.mark.parametrize("extra", [0, 20], ids=["inline", "dotted"])
def test_awkward_names_read_back(name, extra):
    truss = files.parse(KINDS["truss"])
    truss = truss.replace(title=name, joints={name: (5, 5), **{f"J{i}": (i, 9) for i in range(extra)}})
    written = tomllib.loads(files.dumps(truss))
    assert written["title"] == name and written["joints"][name] == [5, 5]


def test_half_a_surrogate_pair_is_written_as_the_replacement_character():
    assert files.parse(files.dumps(PROBLEM.replace(title="a\udc80"))).title == "a\ufffd"


def test_a_function_cannot_be_written():
    assert refusal(files.dumps, PROBLEM.replace(loads=[Load(w=abs)])).key == "loads.0.w"


def test_the_schema_is_a_schema():
    assert Draft202012Validator(Draft202012Validator.META_SCHEMA).is_valid(VALIDATOR.schema)


@every_kind
def test_the_schema_takes_every_kind(text):
    assert list(VALIDATOR.iter_errors(tomllib.loads(text))) == []


@pytest.mark.parametrize(
    ("text", "valid"),
    [
        (TEXT.replace("span = 30", 'Span = "30 m"').replace('kind = "cable"', 'Kind = "Cable"'), True),
        (TEXT.replace("deep", "DEEP"), True),
        ('kind = "beam"\nspan = 3\nloads = "loads.csv"', True),
        (TEXT.replace("down", "dwon"), False),
        (TEXT.replace("span = 30", "SPAN = true"), False),
        (TEXT.replace("span = 30", "format = 2"), False),
        (TEXT.replace("deep", "steep"), False),
        (TEXT.replace("cable", "beam"), False),
        (TEXT.replace("cable", "rope"), False),
        (TEXT.replace('kind = "cable"', ""), False),
        (KINDS["bridge"].replace("width = 5", "wide = 5"), False),
    ],
    ids=lambda value: value if isinstance(value, bool) else "",
)
def test_the_schema_tells_sound_from_unsound(text, valid):
    assert VALIDATOR.is_valid(tomllib.loads(text)) is valid
