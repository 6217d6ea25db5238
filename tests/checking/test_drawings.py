import numpy as np
import pytest

from funicular import (
    Arch,
    Attempt,
    Axis,
    Beam,
    Cable,
    Forces,
    Given,
    HandDrawing,
    Load,
    ProblemError,
    Units,
    check,
    solve,
)
from tests.checking.sheets import CABLE, LOADS, SOUND, TRIAL, drawn, items

FROM_TRIAL_POLE = {"pole": TRIAL["trial_pole"], "funicular": TRIAL["trial_funicular"]}
TOO_TAUT = {"pole": [50, -46], "funicular": [[0, 0], [40, -36.8], [80, -41.6], [120, -30.4], [160, 0]]}
UPSIDE_DOWN = {"pole": [-40, -46], "funicular": [[0, 0], [40, 46], [80, 52], [120, 38], [160, 0]]}
SLIPPED = {"funicular": [[0, 0], [40, -46], [80, -62], [120, -48], [160, -10]]}
BACKWARD = {"load_line": [[0, 0], [0, -24], [0, -44], [0, -84]], "pole": [-40, -38]}


def test_a_sound_drawing_passes_from_any_origins():
    moved = {key: np.add(SOUND[key], [12, 200]) for key in ("load_line", "pole")}
    report = drawn(**moved, funicular=np.add(SOUND["funicular"], [-70, 31]))
    assert (report.passed, report.cause, report.finished) == (True, None, True)
    assert {each.status for each in report.findings} == {"ok"}


@pytest.mark.parametrize(
    ("changes", "cause", "item", "words"),
    [
        ({"load_line": [[0, 0], [0, -40], [0, -64]]}, "load_missing", "the load line", "lacks F2 (20 mm"),
        ({"load_line": [[0, 0], [0, -60], [0, -84]]}, "load_missing", "the load line", "lacks"),
        ({"load_line": [[0, 0], [0, -20], [0, -60], [0, -84]]}, "load_order", "the load line", "F2, F1 and F3"),
        ({"load_line": [[0, 0], [0, -40], [0, -66], [0, -90]]}, "load_size", "F2", "6 mm too long"),
        ({"load_line": [[0, 0], [0, -46], [0, -60], [0, -84]]}, "load_size", "F1", "6 mm too long"),
        ({"load_line": [[0, 0], [0, -40], [0, -20], [0, -44]]}, "load_size", "F2", "points the wrong way"),
        ({"load_line": [[0, 0], [0, -40], [0, -60], [8, -82.6]]}, "load_size", "F3", "19° off its direction"),
        ({"load_line": [[0, 0], [0, -40], [0, -60], [0, -84], [0, -99]]}, "load_size", "the load line", "4 parts"),
        ({"force_per_cm": 5}, "force_scale", "the force scale", "10 kN to the centimetre, not the stated 5"),
        ({"scale": 200}, "length_scale", "the length scale", "1 : 250, not the stated 1 : 200"),
        (UPSIDE_DOWN, "pole_side", "the pole", "makes an arch of the cable"),
        ({**BACKWARD, **UPSIDE_DOWN, "pole": [40, -38]}, "pole_side", "the pole", "put it on the left"),
        ({"pole": [0, -46]}, "pole_side", "the pole", "on the load line"),
        ({"funicular": [[0, 0], [40, -46], [86, -52], [120, -38], [160, 0]]}, "off_line_of_action", "D", "6 mm right"),
        ({"funicular": [[0, 0], [40, -46], [120, -38], [160, 0]]}, "off_line_of_action", "D", "no corner"),
        (SLIPPED, "not_parallel", "string 2", "13° off ray 2, which is 9.9 mm at its far end. Redraw it from C"),
        ({"funicular": [[0, 0], [40, -46], [80, -57], [120, -38], [160, 0]]}, "not_parallel", "string 2", "6.8°"),
        ({"pole": [46, -46]}, "not_parallel", "string 1", "check where you drew the ray and the pole"),
        (FROM_TRIAL_POLE, "not_closed", "the far support", "19 mm above B"),
        (TOO_TAUT, "misses_given", "the given fact", "10 mm above the given point"),
        ({"pole": [50, -40], "funicular": None}, "not_closed", "the pole", "19 mm above B"),
        ({"pole": [50, -46], "funicular": TOO_TAUT["funicular"][:2]}, "misses_given", "the pole", "40 mm from"),
        ({**TRIAL, "dividing_point": [0, -40]}, "not_parallel", "the dividing point", "6 mm out"),
        ({"dividing_point": [0, -38]}, "not_parallel", "the dividing point", "8 mm from its true place"),
        ({**TRIAL, "trial_funicular": [[0, 0], [40, -40]]}, "not_parallel", "trial string 1", "trial ray 1"),
    ],
)
def test_one_slip_is_one_mistake(changes, cause, item, words):
    report = drawn(**changes)
    assert [(each.cause, each.item) for each in report.mistakes] == [(cause, item)]
    assert words in report.mistakes[0].message
    assert {each.cause for each in report.findings if each.status == "carried"} <= {cause}


def test_what_follows_from_a_slip_is_carried():
    assert items(drawn(**SLIPPED), "carried") == ["the far support", "the given fact"]
    heavy = {"load_line": [[0, 0], [0, -40], [0, -70], [0, -94]]}
    report = drawn(**heavy, funicular=[[0, 0], [40, -46], [80, -52], [120, -28], [160, 20]])
    assert items(report, "wrong") == ["F2"]
    assert items(report, "carried") == ["string 3", "string 4", "the far support"]


def test_answers_read_from_a_faulty_drawing_are_carried_and_others_are_not():
    report = drawn(answers={"H": 50, "T1": 64, "VA": 40, "length": 46.9, "VB": 3}, **FROM_TRIAL_POLE)
    assert items(report, "wrong") == ["the far support", "VB"]
    assert items(report, "carried")[-4:] == ["H", "T1", "VA", "length"]


def test_two_slips_are_two_mistakes_in_drawing_order():
    causes = [each.cause for each in drawn(force_per_cm=20, **SLIPPED).mistakes]
    assert causes == ["force_scale", "not_parallel"]
    twice = drawn(pole=[50, -40], funicular=[[0, 0], [40, -32], [80, -22], [120, -6], [160, 29.2]])
    assert [each.cause for each in twice.mistakes] == ["not_parallel", "not_closed"]
    line = drawn(load_line=[[0, 0], [0, -80], [0, -120], [0, -180]], pole=None, funicular=None)
    assert [each.cause for each in line.mistakes] == ["force_scale", "load_size"]


@pytest.mark.parametrize("pole", [(70, 10), (-35, -20), (25, -120), (-90, -84)])
def test_any_trial_pole_is_right(pole):
    slopes = (pole[1] - np.array([0, -40, -60, -84])) / pole[0]
    polygon = np.column_stack((np.arange(5) * 40, np.append(0, np.cumsum(40 * slopes)) - 90))
    report = drawn(trial_pole=pole, trial_funicular=polygon, dividing_point=[0, -46])
    assert report.passed and not items(report, "carried")
    assert report.tracing.trial_funicular == pytest.approx(polygon / 4)


@pytest.mark.parametrize("way", [1, -1])
def test_right_to_left_is_right_and_is_traced_over_the_true_diagram(way):
    report = drawn(**BACKWARD, funicular=SOUND["funicular"][::way], dividing_point=[0, -38])
    assert report.passed and report.finished
    assert report.tracing.load_line == pytest.approx(np.array(SOUND["load_line"]))
    assert (report.tracing.pole, report.tracing.dividing_point) == ((40, -46), (0, -46))
    assert report.tracing.funicular == pytest.approx(np.array(SOUND["funicular"][::way]) / 4)


@pytest.mark.parametrize(
    "changes",
    [
        {"load_line": SOUND["load_line"][:3], "pole": None, "funicular": None},
        {"load_line": BACKWARD["load_line"][:2], "pole": None, "funicular": None},
        {"pole": None, "funicular": None, "scale": None},
        {"pole": None, "funicular": None, **TRIAL, "dividing_point": [0, -46]},
        {"funicular": None},
        {"funicular": SOUND["funicular"][:1]},
        {"funicular": SOUND["funicular"][:3]},
        {"funicular": SOUND["funicular"][:4]},
        {"funicular": SOUND["funicular"][:1:-1]},
    ],
)
def test_a_half_finished_drawing_is_checked_as_far_as_it_goes(changes):
    report = drawn(**changes)
    assert report.passed and not report.finished
    assert "as far as it goes" in str(report)


def test_a_half_finished_drawing_can_be_wrong():
    assert drawn(funicular=SLIPPED["funicular"][:3]).cause == "not_parallel"


def test_a_funicular_alone_is_held_against_the_true_shape():
    alone = {"load_line": None, "pole": None}
    assert drawn(**alone).passed
    assert drawn(**alone, funicular=[[0, 0], [40, -36], [80, -52], [120, -38], [160, 0]]).cause == "misses_given"


def test_the_tolerance_can_be_set():
    rough = Attempt(drawing=HandDrawing(**{**SOUND, "load_line": [[0, 0], [0, -40], [0, -60], [0, -84.9]]}))
    assert check(CABLE, rough).passed
    assert check(CABLE, rough, point_tolerance=0.3).cause == "load_size"
    assert check(CABLE, Attempt(drawing=HandDrawing(**{**SOUND, **SLIPPED})), point_tolerance=8).passed


def test_the_first_mistake_is_placed_for_its_ring():
    tracing = drawn(**SLIPPED).tracing
    assert tracing.mistake == ("form", (15, -13.5)) and tracing.message.startswith("String 2")
    assert (tracing.length_per_mm, tracing.force_per_mm) == (0.25, 1)
    assert drawn(**TOO_TAUT).tracing.mistake == ("force", (50, -46))
    assert drawn().tracing.mistake is None
    assert drawn(scale=500).tracing.funicular[-1].tolist() == [80, 0]


@pytest.mark.parametrize(
    "given",
    [
        Given(through=[25, -11.25]),
        Given(lowest=-13),
        Given(horizontal=40),
        Given(max_tension=60.959),
        Given(slope=-48.991, at=5),
        Given(max_slope=48.991),
        Given(end_slopes=[-48.991, 43.531]),
        Given(length=49.74),
        Given(unstretched_length=49.74),
    ],
)
def test_every_given_fact_is_met_or_missed(given):
    cable = solve(Cable(span=40, loads=LOADS, given=given))
    assert drawn(cable).passed and drawn(cable, funicular=None).passed
    assert [each.cause for each in drawn(cable, **TOO_TAUT).mistakes] == ["misses_given"]
    assert drawn(cable, pole=[50, -46], funicular=None).cause == "misses_given"


def test_loads_on_the_supports_or_at_one_place_may_be_laid_off_or_not():
    loads = [Load(x=0, down=15), Load(x=10, down=30), Load(x=10, down=10), *LOADS[1:]]
    cable = solve(Cable(span=40, loads=loads, given=Given(sag=13)))
    assert drawn(cable).passed
    assert drawn(cable, load_line=[[0, 15], [0, 0], [0, -30], [0, -40], [0, -60], [0, -84]]).passed


def test_equal_loads_read_either_way():
    cable = solve(Cable(span=30, loads=[Load(x=10, down=30), Load(x=20, down=30)], given=Given(sag=10)))
    line, hanging = [[0, 0], [0, -30], [0, -60]], np.array([[0, 0], [40, -40], [80, -40], [120, 0]])
    assert all(drawn(cable, load_line=line, pole=[x, -30], funicular=hanging).passed for x in (30, -30))
    assert drawn(cable, load_line=line, pole=[-30, -30], funicular=hanging * [1, -1]).cause == "pole_side"


def test_an_inclined_load_on_a_cable_keeps_its_x():
    cable = solve(Cable(span=20, loads=[Load(x=10, down=45, right=10)], given=Given(sag=5)))
    sheet = {"load_line": [[0, 0], [10, -45]], "pole": [50, -25]}
    assert drawn(cable, **sheet, funicular=[[0, 0], [40, -20], [80, 0]]).passed
    assert drawn(cable, **sheet, funicular=[[0, 0], [46, -23], [80, -6]]).cause == "off_line_of_action"


def test_scales_in_inches_and_pounds():
    cable = solve(Cable(units=Units("ft", "lb"), span=40, loads=LOADS, given=Given(sag=13)))
    sheet = {key: np.array(SOUND[key]) * 1.27 for key in ("load_line", "pole", "funicular")}
    assert drawn(cable, **sheet, scale="1 in = 5 ft", force_per_cm="20 lb/in").passed


def test_a_three_hinged_arch():
    arch = solve(Arch(span=40, loads=LOADS, axis=Axis(shape="parabola", through=[15, 12.25])))
    assert drawn(arch, **UPSIDE_DOWN).passed
    with_hinge = [[0, 0], [40, 46], [60, 49], [80, 52], [120, 38], [160, 0]]
    assert drawn(arch, pole=[-40, -46], funicular=with_hinge).passed
    assert drawn(arch).cause == "pole_side"
    low = drawn(arch, pole=[-50, -46], funicular=np.array(TOO_TAUT["funicular"]) * [1, -1])
    assert low.cause == "misses_given" and "9.8 mm below the third hinge" in low.mistakes[0].message
    # The left half is a beam of 15 m with 40 kN at 10 m.
    assert drawn(arch, **UPSIDE_DOWN, **TRIAL, dividing_point=[0, -40 / 3]).passed


def test_a_beam_takes_any_pole_and_is_divided_by_its_own_closing_line():
    beam = solve(Beam(span=40, loads=LOADS))
    assert drawn(beam, **FROM_TRIAL_POLE, dividing_point=[0, -46]).passed
    assert drawn(beam, **UPSIDE_DOWN).passed
    report = drawn(beam, answers={"VA": 38, "VB": 46}, **FROM_TRIAL_POLE, dividing_point=[0, -38])
    assert (items(report, "wrong"), items(report, "carried")) == (["the dividing point"], ["VA", "VB"])
    assert drawn(beam, funicular=[*SOUND["funicular"][:4], [170, 9.5]]).cause == "off_line_of_action"


def test_a_beam_with_an_overhang():
    beam = solve(Beam(span=25, ends=[0, 30], loads=LOADS))
    report = drawn(beam, funicular=[*SOUND["funicular"][:4], [100, -57]], dividing_point=[0, -23.2])
    assert report.passed and report.finished


def test_free_forces_may_be_taken_in_any_order_and_without_outer_strings():
    forces = solve(Forces(loads=[load.replace(y=0) for load in LOADS]))
    corners = drawn(forces, funicular=SOUND["funicular"][1:4])
    assert corners.passed and corners.finished
    line = [[0, 0], [0, -20], [0, -60], [0, -84]]
    assert drawn(forces, load_line=line, funicular=[[80, 0], [40, 26], [120, 54]]).passed
    assert drawn(forces, load_line=line, funicular=[[40, 0], [80, -26], [120, -12]]).cause == "load_order"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"scale": None}, "drawing.scale"),
        ({"force_per_cm": None}, "drawing.force_per_cm"),
        ({"force_per_cm": "10 m"}, "drawing.force_per_cm"),
        ({"load_line": None}, "drawing.load_line"),
        ({"pole": [1, float("nan")]}, "drawing.pole.1"),
        ({"funicular": [[0, 0], [9, 9], [18, 0], [27, 9], [36, 0], [45, 9]]}, "drawing.funicular"),
        ({"solution": solve(Cable(span=10, weight=2, given=Given(sag=2)))}, "drawing"),
        ({"strips": 2}, "drawing.strips"),
        ({"cremona": {"a": [0, 0]}}, "drawing.cremona"),
    ],
)
def test_a_drawing_that_cannot_be_read_is_refused_under_its_key(changes, key):
    with pytest.raises(ProblemError) as raised:
        drawn(**changes)
    assert raised.value.key == key


def test_a_scribble_is_marked_wrong_and_breaks_nothing():
    rng = np.random.default_rng(0)
    arch = Arch(span=40, loads=[*LOADS[:2], Load(x=30, down=9, right=5)], axis=Axis(shape="circle", through=[20, 9]))
    forces = Forces(loads=[Load(x=i, y=i * i, force=30, angle=70 * i) for i in range(3)])
    for solution in [CABLE, solve(arch), solve(forces), solve(Beam(span=40, loads=arch.loads))] * 25:
        counts = {"load_line": rng.integers(2, 7), "funicular": rng.integers(1, 6), "trial_funicular": rng.integers(6)}
        lines = {key: rng.integers(-1, 2, (count, 2)) * 33 for key, count in counts.items()}
        poles = ["pole", "trial_pole", "dividing_point"][: 2 if solution.kind == "forces" else 3]
        report = drawn(solution, {"F1": 1}, **lines, **{key: rng.integers(-1, 2, 2) * 33 for key in poles})
        assert report.tracing.mistake is not None and np.isfinite(report.tracing.mistake[1]).all()
        assert "nan" not in str(report)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_load_on_a_fixed_line_of_action(sense):
    """The force (10, −40) passes through (10, ∓5), where the two strings meet at slopes of ∓1 in 2."""
    loads = [Load(x=9, y=4 - 5 * sense, right=10, down=40)]
    given = Given(through=[10, -5 * sense])
    problem = Cable(span=20, loads=loads, given=given)
    if sense < 0:
        problem = Arch(span=20, loads=loads, axis=Axis(shape="funicular"), given=given)
    pole = [45, -22.5] if sense > 0 else [-35, -17.5]
    sheet = {"load_line": [[0, 0], [10, -40]], "pole": pole, "funicular": [[0, 0], [40, -20 * sense], [80, 0]]}
    assert drawn(solve(problem), **sheet).passed
    # From another pole the first string is level, and meets that line 5 mm to one side of the true corner's vertical.
    other = {**sheet, "pole": [50 * sense, 0]}
    for x, cause in ((40 - 5 * sense, "not_closed"), (40, "off_line_of_action")):
        end = [80, (80 - x) * 40 / (50 * sense - 10)]
        assert drawn(solve(problem), **{**other, "funicular": [[0, 0], [x, 0], end]}).cause == cause


def test_a_polygon_that_goes_wrong_after_the_given_point_is_said_to_pass_through_it():
    report = drawn(funicular=[[0, 0], [40, -46], [80, -52], [120, -48], [160, -10]])
    assert [each.item for each in report.mistakes] == ["string 3"]
    assert [each.message for each in report.findings if each.item == "the given fact"] == [
        "The cable passes through the given point."
    ]
