"""A figure round a right number must be right too."""

import math

import pytest
from pytest import approx

import funicular
from funicular import Arch, Axis, Axle, Beam, Cable, Forces, Given, Load, Truss, solve
from tests.drawing.sheets import Sheet, points, solved

PARABOLA = Axis(shape="parabola", through=(20, 8))
STEP = Load(x=[0, 2, 4, 6, 6.1, *range(8, 49, 2)], w=[-6] * 4 + [4] * 22)


def sheet(problem, **options):
    return Sheet(funicular.draw(solve(problem), **options))


@pytest.mark.parametrize(
    "problem",
    [
        Cable(span=48, loads=[STEP], given=Given(sag=8)),
        Cable(span=48, loads=[Load(x=[0, 48], w=[-3, 9])], weight=1, given=Given(sag=8)),
        Cable(span=48, loads=[Load(w=lambda x: 1 + 3 * math.sin(x / 3))], given=Given(sag=8)),
        Arch(span=40, axis=PARABOLA, weight=2, loads=[Load(x=[0, 40], w=[-5, 3])]),
    ],
)
def test_the_tangents_end_on_the_support_when_the_load_changes_sign(problem):
    (tangents,) = (move.points for step in solve(problem).steps for move in step.moves if move.role == "tangent")
    assert tuple(tangents[-1]) == approx((problem.span, 0), abs=1e-6)
    assert (tangents[1:, 0] > tangents[:-1, 0]).all()


def test_a_load_that_changes_sign_is_two_triangles():
    drawn = sheet(Beam(span=6, loads=[Load(x=[0, 6], w=[-10, 10])]))
    (block,) = (points(each) for each in drawn.all("polyline") if each.get("stroke") == "#1b7a3d")
    foot, left, middle, right = block[:4]
    assert left.imag == approx(right.imag) and middle == approx((left.real + right.real) / 2 + 1j * foot.imag)


def test_a_load_along_a_beam_stands_clear_of_it():
    drawn = sheet(Beam(span=6, loads=[Load(x=2, right=10), Load(x=4, down=5)], sections=[1]))
    level = points(drawn.all("line", "beam")[0])[0].imag
    shafts = (points(each) for each in drawn.all("line") if each.get("stroke") == "#1b7a3d")
    assert not any(abs(a.imag - level) + abs(b.imag - level) < 1 for a, b in shafts)
    assert {"Normal force", "N = 10 kN"} <= set(drawn.texts)


def test_long_names_of_joints_are_kept_apart():
    roman = Truss(
        joints={"I": (4, 2), "II": (8, 0), "III": (0, 0)},
        members=[("I", "II"), ("I", "III"), ("II", "III")],
        supports={"III": "pin", "II": "roller"},
        loads=[Load(joint="I", down=24)],
    )
    assert {"NI–II", "NI–III", "NII–III"} <= set(sheet(roman, joints=True).texts)


def test_every_reaction_is_listed():
    joints = {f"S{i}": (i, 0) for i in range(14)} | {f"T{i}": (2 * i + 0.5, 1) for i in range(7)}
    frames = Truss(
        joints=joints,
        members=[(f"S{i}", f"T{i // 2}") for i in range(14)],
        supports={f"S{i}": "pin" for i in range(14)},
        loads=[Load(joint="T6", down=2)],
    )
    assert any(text.startswith("RS13 = ") for text in sheet(frames).texts)


@pytest.mark.parametrize("places", [[(0, 0)] * 3, [(2, 0), (0, -3), (-3, 3)]])
def test_forces_through_one_point_need_no_pole(places):
    loads = [Load(x=x, y=y, force=50, angle=angle) for (x, y), angle in zip(places, (0, -90, 135), strict=True)]
    drawn = sheet(Forces(loads=loads))
    assert not drawn.all("line", "string") and not drawn.all("circle", "pole") and "R = 20.71 kN" in drawn.words


@pytest.mark.parametrize("task", [False, True])
def test_an_arch_with_six_graphs_fits_a4(task):
    arch = Arch(span=40, axis=PARABOLA, loads=[Load(x=5, down=40)], moving=[Axle(down=100)], sections=[5])
    drawn = sheet(arch, paper="A4", task=task)
    assert sorted(drawn.size) == [210, 297] and ("Influence line of moment" in drawn.texts) != task


def test_both_values_at_every_jump():
    """The reactions are 21 and 19 kN."""
    texts = sheet(Beam(span=10, loads=[Load(w=2), Load(x=2, down=10), Load(x=7, down=10)])).texts
    assert {"21", "17", "7", "−3", "−13", "−19"} <= set(texts)


def test_each_value_of_a_graph_stands_by_a_dot_on_its_point():
    drawn = Sheet(funicular.draw(solved("tied-arch")))
    dots = [complex(float(each.get("cx")), float(each.get("cy"))) for each in drawn.all("circle", "value")]
    values = [each for each in drawn.all("text") if (each.text or "x").lstrip("−").replace(".", "").isdigit()]
    starts = [complex(float(each.get("x")), float(each.get("y"))) for each in values if each.text != "0"]
    assert len(starts) == len(dots) > 5 and all(min(abs(start - dot) for dot in dots) < 10 for start in starts)
