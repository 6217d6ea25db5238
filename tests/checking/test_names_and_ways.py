"""Whatever a sheet prints is accepted, and so is every sound way of drawing it."""

import re
from itertools import accumulate

import pytest

import funicular
from funicular import Arch, Axis, Axle, Beam, Bridge, Cable, Forces, Given, Load, Piers, Truss, solve
from funicular.checking.answers.key import AnswerKey
from tests.checking.sheets import answered, drawn, items
from tests.drawing.sheets import CASES, Sheet, solved

HELD = {"A": "pin", "B": "roller"}
TRIANGLE = solve(
    Truss(
        joints={"A": (0, 0), "B": (8, 0), "C": (2, 3)},
        members=[("A", "B"), ("A", "C"), ("C", "B")],
        supports=HELD,
        loads=[Load(joint="C", down=12)],
    )
)  # the reactions are 9 and 3, so AB = 6, AC = -3√13 and CB = -3√5
NUMBERED = solve(
    Truss(
        joints={"1": (0, 0), "2": (4, 0), "3": (8, 0), "4": (4, 3)},
        members=[("1", "2"), ("2", "3"), ("1", "4"), ("4", "3"), ("2", "4")],
        supports={"1": "pin", "3": "roller"},
        loads=[Load(joint="2", down=12)],
    )
)  # a 3-4-5 king post: rafters -10, tie 8, post 12


def test_under_moving_loads_the_extreme_moments_are_the_envelopes():
    beam = solve(Beam(span=10, loads=[Load(w=2)], moving=[Axle(down=20)]))
    assert answered(beam, {"Mmax": 25 + 50, "Mmin": 0, "Vmax": 10 + 20}).passed
    assert not answered(beam, {"Mmax": 25}).passed


def test_the_exercise_shows_bows_letters():
    assert {"a", "b", "c", "1"} <= set(Sheet(funicular.draw(TRIANGLE, task=True)).texts)
    assert answered(TRIANGLE, {"a-1": -10.82, "b-1": -6.71, "c-1": 6}).passed


def test_bows_letters_may_begin_in_any_space():
    report = answered(TRIANGLE, {"a-1": 6, "b-1": -10.82, "c-1": -6.71})
    assert report.passed and "a-1 (A–B, by your own letters)" in report.findings[0].message
    assert items(answered(TRIANGLE, {"a-1": 6, "b-1": -10.82, "c-1": -9}), "wrong") == ["c-1"]


@pytest.mark.parametrize("answers", [{"a-1": 6}, {"a-1": -6.71, "b-1": -10.82, "c-1": 6}])
def test_but_no_lettering_excuses_a_mix_up(answers):
    assert not answered(TRIANGLE, answers).passed


def test_a_name_for_both_two_joints_and_two_spaces():
    assert answered(NUMBERED, {"a-1": -10, "1-2": 12}).passed and answered(NUMBERED, {"1-2": 8}).passed
    assert answered(NUMBERED, {"(1-2)": 12}).passed
    assert not answered(NUMBERED, {"(1-2)": 8}).passed and not answered(NUMBERED, {"1-2": 10}).passed


def test_the_exercise_names_its_strings_and_strips():
    assert "Call the strings T1 to T4, from the left." in Sheet(funicular.draw(solved("three-loads"), task=True)).words
    parabola = solve(Cable(span=40, loads=[Load(w=2)], given=Given(sag=5)))
    assert "strips W1 to W4, at x = 10 m, 20 m and 30 m." in Sheet(funicular.draw(parabola, task=True)).words


STAYED = Bridge(
    span=100, given=Given(sag=10), loads=[Load(w=2)], moving=[Axle(down=50)], piers=Piers(top="saddle", backstay=45)
)


@pytest.mark.parametrize("source", [*CASES[::2], STAYED], ids=lambda each: getattr(each, "stem", "stayed"))
def test_every_result_that_a_sheet_prints_is_accepted(source):
    solution = solve(source) if source is STAYED else solved(source)
    printed = (re.match(r"([^\s=]+) = (−?[\d.]+(?: [^\s,]+)?)", text) for text in Sheet(funicular.draw(solution)).texts)
    # A load's intensity is given, a beam's pole distance is free, and a table's row needs its section's name.
    unasked = {
        "w",
        "wmax",
        "x",
        *("H" * (solution.kind == "beam")),
        *("TθNVM" * (len(getattr(solution, "sections", ())) > 1)),
    }
    found = [(each[1], each[2]) for each in printed if each and each[1] not in unasked]
    assert found
    assert [(name, value) for name, value in found if not is_accepted(solution, name, value)] == []


def is_accepted(solution, name, value):
    """An extreme that is printed for one span or member is answered with that one's number, such as Tmax2."""
    key = AnswerKey(solution)
    numbered = [each for each in key.names() if name.endswith(("max", "min")) and re.fullmatch(rf"{name}\d+", each)]
    return any(answered(solution, {each: value}).passed for each in (name, *numbered))


def by_hand(loads, pole, lines, start=0):
    """The load line and the funicular in millimetres, from forces and poles as x + y·j."""
    marks, corners = list(accumulate(loads, initial=0j)), [complex(0, start)]
    for mark, (point, way) in zip(marks, lines, strict=True):
        ray = pole - mark
        corners.append(corners[-1] + ray * ((point - corners[-1]) / way).imag / (ray / way).imag)
    pairs = [[[z.real, z.imag] for z in each] for each in (marks, [pole], corners)]
    return {"load_line": pairs[0], "pole": pairs[1][0], "funicular": pairs[2]}


@pytest.mark.parametrize("once", [False, True])
@pytest.mark.parametrize("parts", [(25, 15), (15, 25), (55, -15), (-15, 55)])
@pytest.mark.parametrize("kind", ["cable", "beam"])
def test_two_loads_at_one_x_may_be_laid_off_separately(kind, parts, once):
    loads = [Load(x=10, down=max(parts)), Load(x=10, down=min(parts)), Load(x=20, down=20), Load(x=30, down=24)]
    problem = Cable(span=40, loads=loads, given=Given(sag=13)) if kind == "cable" else Beam(span=40, loads=loads)
    sheet = by_hand([-1j * each for each in (*parts, 20, 24)], 40 - 46j, [(x, 1j) for x in (40, 40, 80, 120, 160)])
    if once:
        del sheet["funicular"][1]
    report = drawn(solve(problem), **sheet)
    assert report.passed and report.finished
    sheet["funicular"][-2][1] -= 9
    assert drawn(solve(problem), **sheet).cause == "not_parallel"


def test_and_so_may_inclined_ones_on_their_own_lines_of_action():
    """At the apex of a gable, the halves push along their own chords: 30 to the right and 60 down give H = 15 at A."""
    loads = [Load(x=10, down=60), Load(x=10, right=30)]
    arch = solve(Arch(span=20, axis=Axis(points=[(10, 10)]), loads=loads))
    sheet = by_hand([-60j, 30], -15 - 15j, [(40 + 40j, 1j), (40 + 40j, 1), (80, 1j)])
    assert drawn(arch, **sheet).passed


def test_forces_through_one_point_are_finished_without_a_pole():
    forces = solve(Forces(loads=[Load(x=1, y=1, right=30), Load(x=1, y=1, down=40)]))
    report = drawn(forces, load_line=[[0, 0], [30, 0], [30, -40]], pole=None, funicular=None)
    assert report.passed and report.finished


def test_the_load_left_out_of_many_is_found():
    loads = [Load(x=x, down=5 + 3 * (x % 7)) for x in range(1, 40)]
    kept = [-1j * load.down for load in loads if load.x not in (2, 3, 37)]
    line = [[0, z.imag] for z in accumulate(kept, initial=0j)]
    report = drawn(solve(Beam(span=40, loads=loads)), load_line=line, funicular=None)
    assert "lacks F2, F3 and F37" in report.mistakes[0].message
