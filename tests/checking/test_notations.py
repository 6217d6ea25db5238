"""Answers under the names of any notation, in any language's way of writing numbers; and what may be asked."""

import re
from xml.etree import ElementTree

import pytest

import funicular
from funicular import Attempt, Beam, HandDrawing, Load, ProblemError, check, solve
from funicular.checking import askable
from funicular.checking.answers.symbols import usual_symbols
from funicular.checking.kinds import Rubric, rubric_of
from funicular.language.messages import ENGLISH, use_language
from funicular.model.kinds import KINDS
from tests.checking.sheets import CABLE, SOUND, answered, items
from tests.checking.test_cremona import TRUSS
from tests.drawing.sheets import ROOT

COMMAS = ENGLISH._replace(decimal_mark=",")
BEAM = solve(Beam(span=10, loads=[Load(x=2, down=50), Load(x=5, down=10)]))


@pytest.mark.parametrize(
    ("solution", "answers"),
    [
        (CABLE, {"1": "60,96", "S_2": "40,4 kN", "A": 61, "A_V": 46, "B_H": 40, "By": 38, "y_II": -13}),
        (CABLE, {"oa": "60,96", "O-B": 40.4, "do": 55.2, "ab": 40, "c–d": 24}),
        (BEAM, {"A": 45, "B": "15,0", "bc": 10}),
        (TRUSS, {"1": "-74,2", "S2": 52.5, "N_4": -45, "I–II": -74.2, "(II–III)": -10.6, "A": 52.5, "B_V": 37.5}),
        (TRUSS, {"A-1": -74.2, "D1": 52.5}),
    ],
)
def test_the_names_of_every_notation(solution, answers):
    assert items(answered(solution, answers), "ok") == list(answers)
    halved = {name: float(str(value).replace(",", ".").removesuffix("kN")) / 2 for name, value in answers.items()}
    assert not items(answered(solution, halved), "ok")


@pytest.mark.parametrize("notation", ["numbers", "bow"])
@pytest.mark.parametrize("name", ["three-loads", "inclined-loads", "beam", "arch", "resultant"])
def test_what_a_sheet_shows_with_decimal_commas_is_right(name, notation):
    solution = solve(funicular.read(ROOT / "gallery" / f"{name}.toml"))
    with use_language(COMMAS):
        texts = ElementTree.fromstring(funicular.draw(solution, notation=notation).svg()).iterfind(".//{*}text")
        shown = (re.match(r"(\S+?)(?:\s=|:)\s([−\d,]+\s[kN·m]+)", "".join(each.itertext())) for each in texts)
        answers = dict(each.groups() for each in shown if each)
        if solution.kind in ("beam", "forces"):  # whose pole distance is a free choice
            answers.pop("H", None)
        assert len(answers) >= 4
        assert items(answered(solution, answers), "ok") == list(answers)


def test_three_decimals_after_a_comma_are_read_where_that_is_the_decimal_mark():
    answers = {"3": "−10,607 kN", "5": "10,607"}
    with use_language(COMMAS):
        assert answered(TRUSS, answers).passed
    with pytest.raises(ProblemError, match="two ways"):
        answered(TRUSS, answers)


def test_the_symbols_of_several_spans():
    # H = w L² / 8 f = 2 × 1600 / 40 in the main span, whose ends carry 40 each.
    main = funicular.Cable(span=40, loads=[Load(w=2)], given=funicular.Given(sag=5))
    spans = solve(funicular.Spans(spans=[funicular.Cable(span=20, loads=[Load(w=2)]), main]))
    assert answered(spans, {"H": 80, "H1": 80, "VA": 20, "VB": 60, "VC": 40, "Tmax": 89.4}).passed


def test_a_number_beyond_the_last_member_is_refused():
    with pytest.raises(ProblemError, match="is not a result"):
        answered(TRUSS, {"8": 1})


@pytest.mark.parametrize(
    ("tension", "compression"),
    [("Zug", "Druck"), ("traction", "compression"), ("trazione", "compressione"), ("tracción", "compresión")],
)
def test_a_sense_in_words(tension, compression):
    assert answered(TRUSS, {"2": f"52,5 kN ({tension})", "4": f"45 {compression}"}).passed
    assert answered(TRUSS, {"2": f"52,5 kN {compression}"}).cause == "sign"
    assert answered(CABLE, {"Tmax": f"61 kN ({tension})", "H": f"40 kN {tension}"}).passed
    assert answered(CABLE, {"Tmax": f"61 kN ({compression})"}).cause == "sign"


@pytest.mark.parametrize(
    ("notation", "words"),
    [("numbers", ["II is on the line of action of F2", "String 2 is"]), ("bow", ["action of bc", "String ob is"])],
)
def test_findings_follow_the_notation(notation, words):
    report = check(CABLE, Attempt(drawing=HandDrawing(**SOUND)), notation=notation)
    assert all(each in str(report) for each in words)


def test_what_is_askable_is_marked_as_it_says():
    questions = {each.symbol: each for each in askable(CABLE)}
    assert {"H", "VA", "Tmax", "T1", "F1", "yD"} <= questions.keys()
    assert (questions["VA"].value, questions["VA"].tolerance, questions["VA"].unit) == pytest.approx((46, 0.92, "kN"))
    for symbol in ("H", "VA", "HA", "Tmax"):
        each = questions[symbol]
        assert answered(CABLE, {symbol: each.value + 0.99 * each.tolerance}).passed
        assert not answered(CABLE, {symbol: each.value + 1.01 * each.tolerance}).passed
        assert answered(CABLE, {symbol: -each.value}).passed == each.size_will_do
        assert all(answered(CABLE, {symbol: wrong.value}).cause == wrong.cause for wrong in each.wrong_values)


def test_results_of_a_usual_shape_have_symbols_whatever_their_kind():
    paths = ["supports.0.fy", "supports.1.fy", "supports.2.fy", "unknowns.0.magnitude", "joints.F.y"]
    symbols = {symbol: path for symbol, path in usual_symbols(dict.fromkeys(paths, 1.0), ()) if path in paths}
    assert symbols == dict(zip(["VA", "VB", "VC", "U1", "yF"], paths, strict=True))


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_a_rubric(kind):
    assert isinstance(rubric_of(kind), Rubric)


def test_a_frames_extreme_is_the_whole_frames_unless_a_member_is_named():
    # Two cantilevers in a row, rigidly joined: 6 kN at 2 m from C, and at 5 m from A.
    joints = {"A": (0, 0), "C": (3, 0), "D": (5, 0)}
    keys = {"members": [["A", "C"], ["C", "D"]], "rigid": ["C"], "supports": {"A": "fixed"}}
    frame = solve(funicular.Frame(joints=joints, loads=[Load(joint="D", down=6)], **keys))
    assert answered(frame, {"Mmin": -30, "Mmin2": -12, "PC": 6, "MC": 12, "MA": 30, "F1": 6}).passed
    assert not answered(frame, {"Mmin": -12}).passed
