"""Cremona's diagram by hand, for a truss whose members are level, upright or at 45°."""

import numpy as np
import pytest

from funicular import Attempt, HandDrawing, Load, ProblemError, Truss, check, draw, solve
from funicular.language.messages import use_language
from funicular.solver.details import details_of
from tests.checking.sheets import items
from tests.checking.test_languages import english_in, shown
from tests.language.pseudo import PSEUDO

# 60 kN at C and 30 kN at D, so VA = 52.5 and VB = 37.5. The spaces a, b, c lie above, and d below.
WARREN = Truss(
    joints={"A": (0, 0), "C": (2, 2), "E": (4, 0), "D": (6, 2), "B": (8, 0)},
    members=[tuple(each) for each in ("AC", "AE", "CE", "CD", "DE", "DB", "EB")],
    supports={"A": "pin", "B": "roller"},
    loads=[Load(joint="C", down=60), Load(joint="D", down=30)],
)
TRUSS = solve(WARREN)
OUTER = {"a": [0, 0], "b": [0, -60], "c": [0, -90], "d": [0, -52.5]}
SOUND = {**OUTER, "1": [-52.5, -52.5], "2": [-45, -60], "3": [-37.5, -52.5]}
SENSES = {"A-C": "compression", "AE": "tension", "1-2": "compression", "b2": "compression", "5": "tension"}
ASKEW = {"1": [-60, -52.5], "2": [-52.5, -60], "3": [-45, -52.5]}


def drawn(changes=None, answers=None, points=SOUND, notation="symbols", **keys):
    drawing = HandDrawing(**{"force_per_cm": 10, "cremona": {**points, **(changes or {})}, **keys})
    return check(TRUSS, Attempt(answers=answers or {}, drawing=drawing), notation=notation)


@pytest.mark.parametrize(
    "points",
    [
        SOUND,
        {name: np.subtract([31, 7], point) for name, point in SOUND.items()},  # the other way round the truss
        dict(zip("bcda123", SOUND.values(), strict=True)),  # lettered from another space
        dict(zip("ABCDefg", SOUND.values(), strict=True)),  # as a sheet with numbered members has them
    ],
)
def test_a_sound_diagram_passes_and_is_traced_over_the_true_one(points):
    report = drawn(points=points, senses={name: SENSES[name] for name in ("A-C", "AE", "5")})
    assert report.passed and report.finished and report.score == 1
    lengths = np.linalg.norm(np.diff(report.tracing.cremona, axis=1), axis=2).ravel()
    assert lengths == pytest.approx(np.array([52.5, 52.5, 7.5, 45, 7.5, 37.5, 37.5]) * np.sqrt([2, 1, 2, 1, 2, 2, 1]))
    assert report.tracing.load_line[:4] == pytest.approx(np.array(list(OUTER.values())))


SLIPS = [
    ({"changes": ASKEW}, "not_parallel", "member A–C", "from a to 1 is 3.8° off member A–C, which is 5.3 mm"),
    ({"changes": {"2": [-15, -90], "3": [22.5, -52.5]}}, "wrong_point", "point 2", "C–D through c, but"),
    ({"changes": {"2": [-40, -72]}}, "wrong_point", "point 2", "13 mm out"),
    ({"points": {**OUTER, "d": [0, -45]}}, "wrong_reaction", "RA", "7.5 mm too short"),
    ({"points": {**OUTER, "b": [0, -30], "d": [0, -37.5]}}, "load_order", "the load line", "out of order"),
    ({"points": {**OUTER, "c": [0, -60], "d": [0, -45]}}, "load_missing", "the load line", "lacks F2"),
    ({"changes": {"b": [0, -66]}}, "load_size", "F1", "6 mm too long"),
    ({"force_per_cm": 5}, "force_scale", "the force scale", "10 kN to the centimetre, not the stated 5"),
    ({"senses": {**SENSES, "DB": "tension"}}, "wrong_sense", "the sense of D–B", "D–B is in compression"),
    ({"senses": {"EB": "zero"}}, "wrong_sense", "the sense of E–B", "carrying nothing"),
]


@pytest.mark.parametrize(("keys", "cause", "item", "words"), SLIPS)
def test_one_slip_is_one_mistake(keys, cause, item, words):
    report = drawn(**keys)
    assert [(each.cause, each.item) for each in report.mistakes] == [(cause, item)]
    assert words in report.mistakes[0].message
    with use_language(PSEUDO):
        assert not english_in(shown(drawn(**keys)), ["RA", "RB"])


def test_what_is_read_from_a_faulty_diagram_is_carried():
    report = drawn(ASKEW, answers={"AE": 60, "CD": "52,5 kN Druck", "DB": 11})
    assert items(report, "wrong") == ["member A–C", "DB"]
    assert items(report, "carried") == ["point 2", "point 3", "member D–B", "AE", "CD"]


def test_findings_follow_the_notation():
    assert "from a to e is 3.8° off member 1," in drawn(ASKEW, notation="numbers").mistakes[0].message


def test_the_slip_is_ringed_on_the_overlay():
    report = drawn(ASKEW)
    assert report.tracing.mistake == ("force", (-30, -26.25))
    svg = draw(TRUSS, over=report).svg()
    assert svg.count('class="attempt"') > len(WARREN.members) and 'class="mistake"' in svg


@pytest.mark.parametrize("names", ["a", "ab", "abcd", "abcd1", "abcd3", "abcd13", "abcd2", "ad1"])
def test_an_unfinished_diagram_is_checked_as_far_as_it_goes(names):
    report = drawn(points={name: SOUND[name] for name in names})
    assert report.passed and not report.finished and report.findings


def test_a_fink_truss_needs_its_substitute_member():
    top = {name: (2 * i, min(i, 8 - i)) for i, name in enumerate("ACDEFGIJB")}
    joints = {**top, "K": (2.5, 0), "L": (5, 0), "M": (11, 0), "N": (13.5, 0), "P": (6.5, 2), "Q": (9.5, 2)}
    bars = "AC CD DE EF FG GI IJ JB AK KL LM MN NB CK KD DL DP EP LP PF JN NI IM IQ GQ MQ QF"
    loads = [Load(joint=name, down=15) for name in "CDEFGIJ"]
    fink = solve(Truss(joints=joints, members=list(map(tuple, bars.split())), supports=WARREN.supports, loads=loads))
    figure = details_of(fink).construction.reciprocal
    points = {figure.spaces.name(i): np.array([each.real, each.imag]) for i, each in enumerate(figure.points)}
    rng = np.random.default_rng(1)
    points = {name: point + rng.normal(0, 0.2, 2) for name, point in points.items()}
    assert figure.plan.unknowns
    assert check(fink, Attempt(drawing=HandDrawing(force_per_cm=10, cremona=points))).passed
    for name in filter(str.isdigit, points):
        moved = HandDrawing(force_per_cm=10, cremona={**points, name: points[name] + [4, 7]})
        assert len(check(fink, Attempt(drawing=moved)).mistakes) == 1, name


def test_a_scribble_is_marked_wrong_and_breaks_nothing():
    rng = np.random.default_rng(0)
    for _ in range(25):
        names = ["a", "b", *rng.permutation(list(SOUND)[2:])[: rng.integers(1, 6)].tolist()]
        report = drawn(points={name: rng.integers(-1, 2, 2) * 33 for name in names}, senses=SENSES)
        assert np.isfinite(report.tracing.mistake[1]).all() and "nan" not in str(report)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"changes": {"9": [0, 0]}}, "drawing.cremona.9"),
        ({"changes": {"e": [0, 0]}}, "drawing.cremona.e"),
        ({"changes": {"1": [0]}}, "drawing.cremona.1"),
        ({"points": {"1": [0, 0]}}, "drawing.cremona"),
        ({"force_per_cm": None}, "drawing.force_per_cm"),
        ({"pole": [0, 0]}, "drawing.pole"),
        ({"senses": {"A-B": "tension"}}, "drawing.senses.A-B"),
        ({"senses": {"VA": "tension"}}, "drawing.senses.VA"),
        ({"senses": {"A-C": "tight"}}, "drawing.senses.A-C"),
        ({"senses": {"A-C": "tension", "a1": "tension"}}, "drawing.senses.a1"),
    ],
)
def test_a_diagram_that_cannot_be_read_is_refused_under_its_key(keys, key):
    with pytest.raises(ProblemError) as raised:
        drawn(**keys)
    assert raised.value.key == key
