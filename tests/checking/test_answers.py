import pytest

from funicular import (
    Arch,
    Attempt,
    Axis,
    Beam,
    Bridge,
    Cable,
    Forces,
    Given,
    Load,
    Material,
    ProblemError,
    Temperature,
    Truss,
    check,
    solve,
)
from tests.checking.sheets import CABLE, LOADS, answered, items

UNEQUAL = Cable(supports=[[0, 0], [40, 8]], loads=LOADS, given=Given(sag=13))  # H = 40, VA = 38, VB = 46
SLOPING = solve(UNEQUAL.replace(supports=[[0, 0], [40, 4]]))  # H = 40, VA = 42, VB = 42
BY_POINT = solve(UNEQUAL.replace(given=Given(through=[20, -9])))
BY_LOWEST = solve(Cable(supports=[[0, 0], [30, 3]], loads=[Load(w=10)], given=Given(lowest=-1)))  # H = 500
BY_TENSION = solve(Cable(span=40, loads=LOADS, given=Given(max_tension=70)))
DEEP = solve(Cable(span=40, loads=[Load(w=2)], given=Given(sag=16)))
CHAIN = solve(Cable(span=40, weight=1, given=Given(sag=10)))
WIRE = solve(
    Cable(
        span=100,
        weight=0.01,
        given=Given(sag=2),
        material=Material(area="100 mm^2", expansion=1.2e-5),
        temperature=Temperature(change=-40),
    )
)
BEAM = solve(Beam(span=10, ends=[0, 12], loads=[Load(x=4, down=50), Load(x=12, down=10)], sections=[0, 2]))
ARCH = solve(Arch(span=40, loads=LOADS, axis=Axis(shape="parabola", through=[20, 13]), sections=[10, 20]))
SKEW_ARCH = solve(Arch(supports=[[0, 0], [40, 6]], loads=LOADS, axis=Axis(shape="parabola", through=[20, 16])))
BRIDGE = solve(Bridge(span=100, loads=[Load(x=25, down=80)], given=Given(sag=10)))
FORCES = solve(Forces(loads=[Load(x=0, y=0, right=30), Load(x=2, y=0, down=40)]))
TRUSS = solve(
    Truss(
        joints={"A": [0, 0], "B": [25, 0], "C": [9, 12]},
        members=[["A", "B"], ["A", "C"], ["C", "B"]],
        supports={"A": "pin", "B": "roller"},
        loads=[Load(joint="C", down=50)],
    )
)


@pytest.mark.parametrize(
    ("solution", "answers"),
    [
        (CABLE, {"H": 40, "VA": 46, "VB": 38, "RA": 61, "RB": 55.2, "Tmax": 61, "Tmin": 40.4, "T3": 42.4, "F2": 20}),
        (CABLE, {"reactions.left.fy": "46000 N", "t_max": 61, "Length": "163 ft", "nodes[1].y": -11.5, "T₂": 40.4}),
        (CABLE, {"HA": 40, "reactions.left.fx": -40, "segments.0.angle": 49, "lowest.y": 13, "max_slope": "48°59'"}),
        (BRIDGE, {"H": 100, "Mmax": 750, "Mmin": 250, "hanger_load": 0.8, "girder.left": 20, "TA": 107.7, "F1": 80}),
        (ARCH, {"H": 40, "VA": 46, "T1": 61, "sections.0.moment": 70, "sections.1.moment": 0.4, "F3": 24}),
        (BEAM, {"VA": 28, "RB": 32, "Mmax": 112, "min_moment": -20, "max_moment.x": 4, "HA": 0.3, "F2": 10}),
        (FORCES, {"R": 50, "Rx": 30, "Ry": -40, "resultant.angle": 306.9, "resultant.moment": -80, "F2": 40}),
        (TRUSS, {"AB": 24, "CA": -40, "B-C": "30 kN compression", "F_AB": "24 T", "VA": 32, "RB": 18, "F1": 50}),
        (WIRE, {"temperature.change": 40, "max_stress": "62.8 MPa"}),
    ],
)
def test_right_answers_pass_for_every_kind(solution, answers):
    report = answered(solution, answers)
    assert items(report, "ok") == list(answers) and report.tracing is None


@pytest.mark.parametrize(
    ("solution", "name", "value", "cause"),
    [
        (CABLE, "VA", -46, "sign"),
        (BEAM, "Mmax", -112, "sign"),
        (BEAM, "sections.1.shear", -28, "sign"),
        (TRUSS, "AC", 40, "sign"),
        (TRUSS, "AB", "24 kN C", "sign"),
        (CABLE, "H", 40_000, "unit"),
        (CABLE, "H", "40 N", "unit"),
        (CABLE, "H", "40 m", "unit"),
        (CABLE, "length", 4974, "unit"),
        (CABLE, "max_slope", 0.855, "unit"),
        (WIRE, "max_stress", 62.8, "unit"),
        (CABLE, "VB", 46, "swapped"),
        (CABLE, "RA", 55.2, "swapped"),
        (TRUSS, "VB", 32, "swapped"),
        (SLOPING, "VA", 46, "level_supports"),
        (SKEW_ARCH, "VB", 38, "level_supports"),
        (BY_LOWEST, "H", 1125, "level_supports"),
        (BY_LOWEST, "VA", 150, "level_supports"),
        (SLOPING, "H", 520 / 15, "sag_datum"),
        (SLOPING, "H", 520 / 11, "sag_datum"),
        (BY_POINT, "H", 520 / 9, "sag_datum"),
        (BY_POINT, "sag", 9, "sag_datum"),
        (SKEW_ARCH, "H", 520 / 16, "sag_datum"),
        (CABLE, "Tmax", 40, "horizontal_for_tension"),
        (BY_TENSION, "H", 70, "horizontal_for_tension"),
        (BY_TENSION, "sag", 520 / 70, "horizontal_for_tension"),
        (DEEP, "length", 40 + 8 * 16**2 / 120, "short_cut"),
        (CHAIN, "H", 20, "short_cut"),
        (CHAIN, "Tmax", 28.28, "short_cut"),
        (WIRE, "temperature.sag", 2 - 3 * 100**2 * 1.2e-5 * 40 / 32, "short_cut"),
        (CABLE, "H", 41, "unknown"),
        (BEAM, "HA", 3, "unknown"),
        (WIRE, "sag", 2.1, "unknown"),
        (WIRE, "VA", 0.53, "unknown"),
    ],
)
def test_a_wrong_answer_betrays_its_cause(solution, name, value, cause):
    report = answered(solution, {name: value})
    assert (report.passed, report.cause, report.findings[0].item) == (False, cause, name)


def test_the_cause_that_explains_most_answers_is_chosen():
    # Here the reactions for level supports happen to be the true ones swapped; only H tells them apart.
    cable = BY_POINT
    assert answered(cable, {"VA": 46, "VB": 38}).cause == "swapped"
    assert answered(cable, {"VA": 46, "VB": 38, "H": 520 / 9}).cause == "level_supports"


def test_a_short_cut_is_shown_beside_the_exact_answer():
    assert "should be 53.35 m" in answered(DEEP, {"length": 57.07}).findings[0].message
    close = answered(solve(Cable(span=40, loads=[Load(w=2)], given=Given(sag=8))), {"length": 44.27})
    assert close.passed and "gives 44.27 m; exactly, 43.93 m" in close.findings[0].message


def test_sound_working_from_a_wrong_answer_is_carried():
    report = answered(CABLE, {"Tmax": 69.4, "H": 52, "T2": 52.3, "VA": 46, "length": 60})
    assert (items(report, "wrong"), items(report, "carried")) == (["H", "length"], ["Tmax", "T2"])
    report = answered(CABLE, {"VA": 50, "VB": 34, "RA": 64})
    assert (items(report, "wrong"), items(report, "carried")) == (["VA"], ["VB", "RA"])


def test_the_tolerance_is_two_per_cent_and_can_be_set():
    assert [answered(CABLE, {"H": value}).passed for value in (39.1, 39.2, 40.8, 40.9)] == [False, True, True, False]
    assert answered(CABLE, {"H": 41}, answer_tolerance=0.03).passed
    assert not answered(CABLE, {"H": 40.3}, answer_tolerance=0.005).passed


@pytest.mark.parametrize(
    ("answers", "options", "words"),
    [
        ({"lenght": 50}, {}, "answers.lenght: is not a result of this problem; did you mean length?"),
        ({"T5": 50}, {}, "answers.T5"),
        ({"H": "40 bananas"}, {}, "answers.H"),
        ({}, {}, "nothing to check"),
        ({"H": 40}, {"answer_tolerance": 2}, "answer_tolerance"),
        ({"H": 40}, {"point_tolerance": 0}, "point_tolerance"),
    ],
)
def test_bad_input_names_its_key(answers, options, words):
    with pytest.raises(ProblemError) as raised:
        answered(CABLE, answers, **options)
    assert words in str(raised.value)


def test_the_wrong_objects_are_refused():
    with pytest.raises(ProblemError, match="read_attempt"):
        check(CABLE, "attempt.toml")
    with pytest.raises(ProblemError, match="a solution is needed"):
        check(CABLE.problem, Attempt(answers={"H": 40}))


def test_a_report_as_data_text_and_html():
    report = check(CABLE, Attempt(name="<b>\x1b[2J", answers={"H": 40, "VA": 38}))
    data = report.to_dict()
    assert (data["passed"], data["cause"]) == (False, "swapped")
    assert data["findings"][0] == {
        "item": "H",
        "status": "ok",
        "cause": None,
        "message": "H = 40 kN is right.",
        "imprecise": False,
    }
    assert "\x1b" not in str(report) and "one mistake, at VA" in str(report)
    assert "&lt;b&gt;" in report._repr_html_() and "<b>" not in report._repr_html_()
