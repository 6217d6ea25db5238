"""However a problem is spoilt, reading, solving and drawing it gives a finite result or a ProblemError."""

import copy
import json
import re
import tomllib

from hypothesis import given, settings
from hypothesis import strategies as st

import funicular
from funicular.files import from_dict, parse
from tests.drawing.sheets import ROOT

TEXTS = [path.read_text("utf-8") for path in sorted((ROOT / "gallery").glob("*.toml")) if path.stem != "many-loads"]
TABLES = [tomllib.loads(text) for text in TEXTS]
EXTREMES = [0, -1, 1e-300, 1e-29, 1e-12, 1e-5, 1e6, -1e9, 1e17, 1e300, 10**400, float("nan"), float("inf")]
NONSENSE = [True, "", "forty", "3 kg", "1,250", "1e9 km", [], [[]], [1, 2, 3], {}, {"x": 1}, "\x00<", "A"]


def leaves(value, path=()):
    yield path
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    for key in keys:
        yield from leaves(value[key], (*path, key))


@st.composite
def spoilt_tables(draw):
    table = copy.deepcopy(draw(st.sampled_from(TABLES)))
    for _ in range(draw(st.integers(1, 2))):
        *parents, key = draw(st.sampled_from(list(leaves(table))[1:]))
        holder = table
        for parent in parents:
            holder = holder[parent]
        way = draw(st.sampled_from(("scale", "scale", "scale", "extreme", "extreme", "nonsense", "remove")))
        if way == "remove":
            del holder[key]
        elif way == "scale" and isinstance(holder[key], (int, float)) and abs(holder[key]) < 1e99:
            holder[key] *= draw(st.sampled_from((-1, 1e-9, 1e-4, 0.03, 0.5, 2, 40, 1e4, 1e9)))
        else:
            holder[key] = copy.deepcopy(draw(st.sampled_from(NONSENSE if way == "nonsense" else EXTREMES)))
    return table


@st.composite
def spoilt_texts(draw):
    text = draw(st.sampled_from(TEXTS))
    start = draw(st.integers(0, len(text)))
    return (
        text[:start] + draw(st.text('0123456789.,-e"[]{}= \n−', max_size=3)) + text[start + draw(st.integers(0, 3)) :]
    )


def is_finite_or_refused(read):
    try:
        solution = funicular.solve(read())
    except funicular.ProblemError as error:
        return bool(error.cause) and "Traceback" not in str(error)
    json.dumps(solution.to_dict(), allow_nan=False)
    try:
        svg = funicular.draw(solution).svg()
    except funicular.ProblemError as error:
        return solution.problem.figure is not None and bool(error.cause)  # only its own [figure] may be refused
    return not re.search(r'[" ,=-](nan|inf)\b', svg + str(solution))


@settings(max_examples=500)
@given(spoilt_tables())
def test_spoilt_values(table):
    assert is_finite_or_refused(lambda: from_dict(table))


@settings(max_examples=200)
@given(spoilt_texts())
def test_spoilt_text(text):
    assert is_finite_or_refused(lambda: parse(text))
