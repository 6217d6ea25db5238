"""What a sheet prints can be given as an answer, and the messages speak in the student's terms."""

import math

import pytest

from funicular import Arch, Axis, Beam, Bridge, Cable, Given, Load, Piers, ProblemError, Truss, solve
from tests.checking.sheets import CABLE, LOADS, answered, items

TAUT = solve(Cable(span=100, loads=[Load(w=2)], given=Given(sag=5)))  # H = 500, Tmax = 509.9, length 100.66
PUSHED = [Load(x=10, down=40, right=10), Load(x=30, down=24)]
BLOWN = solve(Cable(span=40, loads=PUSHED, given=Given(horizontal=40)))
RIB = Arch(span=40, loads=[Load(x=20, down=40, right=10)], axis=Axis(shape="parabola", through=[20, 10]))
STAYED = solve(CABLE.problem.replace(piers=Piers(top="saddle", backstay=60)))
BEAM = solve(Beam(span=8, loads=[Load(x=4, down=40, right=30), Load(w=3)]))
WARREN = solve(
    Truss(
        joints={"A": [0, 0], "C": [4, 0], "B": [8, 0], "E": [2, 3], "F": [6, 3]},
        members=[list(each) for each in ("AC", "CB", "EF", "AE", "EC", "CF", "FB")],
        supports={"A": "pin", "B": "roller"},
        loads=[Load(joint="C", down=48)],
    )
)  # AC = 16, EF = -32


def said(solution, **answers):
    return answered(solution, answers).findings[-1].message


@pytest.mark.parametrize(
    ("solution", "answers"),
    [
        (WARREN, {"NAC": 16, "N_CA": 16, "N_{EF}": -32, "c-1": 16, "c1": 16, "1–c": 16, "A2": -32, "1-2": 28.84}),
        (BLOWN, {"HA": 40, "H_B": 30}),
        (BLOWN, {"HA": -40}),
        (solve(RIB), {"HA": 35, "HB": 45}),
        (solve(RIB.replace(tie=True)), {"HA": 35, "HB": 45}),
        (STAYED, {"SA": 80, "S_B": 80, "PA": 46 + 40 * math.sqrt(3), "TA": 61, "TB": 55.2}),
        (solve(CABLE.problem.replace(loads=[*LOADS, Load(x=40, down=7)])), {"FB": 7, "F3": 24}),
        (TAUT, {"W1": 50, "W_4": 50}),
        (solve(RIB.replace(loads=[Load(w=2)])), {"W1": 20}),
        (solve(Bridge(span=100, loads=[Load(w=2)], given=Given(sag=10))), {"W2": 50}),
        (BEAM, {"HA": -30, "F1": 50, "F1y": 40, "W3": 6}),
    ],
)
def test_the_symbols_on_a_sheet_are_answers(solution, answers):
    assert items(answered(solution, answers), "ok") == list(answers)


def test_fixing_moments():
    fixed = solve(RIB.replace(hinges=0))
    assert answered(fixed, {"MA": fixed.reactions.left.moment, "M_B": abs(fixed.reactions.right.moment)}).passed


def test_the_ends_can_be_swapped():
    assert [each.cause for each in answered(BLOWN, {"HA": 30, "HB": 40}).findings] == ["swapped"] * 2


@pytest.mark.parametrize(
    ("solution", "name", "words"),
    [
        (BEAM, "H", "is only the pole distance"),
        (WARREN, "AB", "there is no member A–B; the members are A–C, C–B, E–F, A–E, E–C, C–F and F–B"),
        (WARREN, "N_AF", "there is no member A–F"),
        (WARREN, "AZ", "give a reaction, such as VA, or one of the members A–C, C–B"),
        (WARREN, "members.0.forse", "did you mean members.0.force?"),
    ],
)
def test_a_name_that_is_no_answer(solution, name, words):
    with pytest.raises(ProblemError) as raised:
        answered(solution, {name: 3})
    assert words in str(raised.value)


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("length", 99, "within 2%. But no cable is shorter than its chord, 100 m; exactly, 100.66 m."),
        ("length", 100, "within 2%. But it equals the span"),
        ("Tmax", 500, "within 2%. But it equals H"),
        ("Tmax", 499.8, "never less than H"),
        ("length", 101, "is right"),
        ("Tmax", 510, "is right"),
        ("Tmin", 500, "is right"),
    ],
)
def test_a_slip_within_the_tolerance_is_remarked_on(name, value, words):
    (finding,) = answered(TAUT, {name: value}).findings
    assert finding.status == "ok" and words in finding.message


def test_a_tension_may_equal_the_students_own_h():
    assert "it equals H" in said(TAUT, H=503, Tmax=503)


def test_a_stated_sense_is_answered_in_words():
    assert said(WARREN, EF="32 kN tension") == (
        "EF = 32 kN tension should be 32 kN compression. The size is right, but it is in compression, not tension."
    )
    assert "in tension, not compression. Its size is wrong too." in said(WARREN, AC="11 kN C")
    assert "Tension is positive" in said(WARREN, EF=32)


def test_an_arch_said_to_be_in_tension_is_wrong():
    arch = solve(RIB.replace(sections=[10]))
    assert answered(arch, {"sections.0.normal": f"{-arch.sections[0].normal:.1f} kN tension"}).cause == "sign"
