"""The written SVG, measured as a reader would with a ruler."""

import math

import pytest
from hypothesis import given, settings
from pytest import approx

import funicular
from funicular import Arch, Axis, Beam, Cable, Given, Load, Units
from tests.drawing.sheets import Sheet, solved
from tests.statics import strategies


def test_three_loads_measures_as_worked_by_hand():
    sheet = Sheet(funicular.draw(solved("three-loads")))
    assert (sheet.length_per_mm, sheet.force_per_mm) == (0.25, 1.0)
    assert list(sheet.vectors("ray").values()) == approx([40 - 46j, 40 - 6j, 40 + 14j, 40 + 38j], abs=2e-3)
    assert list(sheet.vectors("string").values()) == approx([40 - 46j, 40 - 6j, 40 + 14j, 40 + 38j], abs=2e-3)
    assert {"1 : 250", "1 cm = 10 kN", "T1 = 60.96 kN", "F3 = 24 kN", "H = 40 kN", "13 m"} <= set(sheet.texts)


@settings(max_examples=40)
@given(strategies.point_cables())
def test_rays_are_tensions_and_strings_are_segments(cable):
    solution = funicular.solve(cable)
    sheet = Sheet(funicular.draw(solution))
    rays, strings = sheet.vectors("ray"), sheet.vectors("string")
    assert list(rays) == list(strings) == list(range(len(solution.segments)))
    for index, segment in enumerate(solution.segments):
        assert abs(rays[index]) == approx(segment.tension / sheet.force_per_mm, abs=3e-3)
        assert abs(strings[index]) == approx(segment.length / sheet.length_per_mm, abs=3e-3)
    for number in (sheet.length_per_mm, sheet.force_per_mm):
        assert f"{number:.3e}"[:5] in ("1.000", "2.000", "2.500", "5.000")


@pytest.mark.parametrize("name", ["arch", "beam", "resultant", "bridge", "inclined-loads"])
@pytest.mark.parametrize("stretch", [1, 3])
def test_each_string_is_parallel_to_its_ray(name, stretch):
    sheet = Sheet(funicular.draw(solved(name), exaggerate=stretch))
    rays, strings = sheet.vectors("ray"), sheet.vectors("string")
    assert rays.keys() == strings.keys() and len(rays) > 2
    assert [(rays[i] / strings[i]).imag / abs(rays[i] / strings[i]) for i in rays] == approx([0] * len(rays), abs=1e-3)


def test_cremona_lines_are_the_member_forces():
    solution = solved("roof")
    sheet = Sheet(funicular.draw(solution))
    members, forces = sheet.vectors("member"), sheet.vectors("member-force")
    for index, member in enumerate(solution.members):
        assert abs(forces.get(index, 0)) * sheet.force_per_mm == approx(abs(member.force), abs=1e-2)
        assert (forces.get(index, 0) / members[index]).imag == approx(0, abs=1e-3)
    assert sheet.texts.count("idle") == 2 and "1, 2" in sheet.texts


def test_a_catenary_and_its_parabola_are_drawn_true():
    constant, half = 10, 15
    sag = constant * (math.cosh(half / constant) - 1)
    sheet = Sheet(funicular.draw(funicular.solve(Cable(span=2 * half, weight=1, given=Given(horizontal=constant)))))
    shapes = {
        "funicular": lambda x: constant * (math.cosh(x / constant) - 1),
        "parabola": lambda x: sag * (x / half) ** 2,
    }
    for role, height in shapes.items():
        curve = sheet.curve(role)
        places = [(point - curve[0]) * sheet.length_per_mm for point in curve]
        assert [z.imag + sag for z in places] == approx([height(z.real - half) for z in places], abs=2e-3)


def test_the_beams_shear_is_level_with_its_load_line():
    sheet = Sheet(funicular.draw(funicular.solve(Beam(span=12, loads=[Load(x=3, down=24), Load(x=8, down=18)]))))
    levels = {round(start.imag, 2) for start, _ in sheet.lines("ray").values()}
    outlines = [
        {round(-float(p.split(",")[1]), 2) for p in each.get("points").split()} for each in sheet.all("polyline")
    ]
    assert any(levels <= outline for outline in outlines)
    assert {"24", "−18", "Mmax = 72 kN·m"} <= set(sheet.texts)


def test_the_peaks_of_an_arch_are_labelled_to_the_last_digit():
    """Under w, a semicircle on three hinges has a shear of w r (sin 2θ − sin θ) / 2, and a moment of −w r² / 8."""
    arch = Arch(span=20, axis=Axis(shape="circle", through=(10, 10)), loads=[Load(w=8)])
    shear = max(40 * (math.sin(2 * t) - math.sin(t)) for t in (i * math.pi / 2e5 for i in range(100_000)))
    normal = max(80 * math.sin(t) ** 2 + 40 * math.cos(t) for t in (i * math.pi / 2e5 for i in range(100_000)))
    texts = Sheet(funicular.draw(funicular.solve(arch))).texts
    assert shear < 40 and {"−100", "40", "−40", f"−{normal:.4g}"} <= set(texts)


def test_feet_are_drawn_to_so_many_to_the_inch():
    sheet = Sheet(funicular.draw(solved("traffic-lights")))
    assert "1 in = 10 ft" in sheet.texts and sheet.length_per_mm * 25.4 == approx(10)


@pytest.mark.parametrize(("span", "stated"), [(1e-3, "200 : 1"), (1e4, "1 : 50000")])
def test_any_size_gets_a_round_scale(span, stated):
    cable = Cable(span=span, units=Units(force="N"), loads=[Load(x=span / 2, down=1)], given=Given(sag=span / 3))
    assert stated in Sheet(funicular.draw(funicular.solve(cable), only="form")).texts


def test_a_funicular_arch_mirrors_its_cable():
    sheet = Sheet(funicular.draw(solved("funicular-arch"), with_cable=True))
    axis, cable = sheet.curve("axis"), sheet.curve("funicular")
    assert [(z - axis[0]).conjugate() for z in axis] == approx([z - cable[0] for z in cable], abs=3e-3)


def test_sideways_loads_give_a_horizontal_force_at_each_end():
    arch = Arch(span=20, axis=Axis(points=[(10, 5)]), loads=[Load(x=10, down=100, right=40)])
    texts = Sheet(funicular.draw(funicular.solve(arch))).texts
    assert {"HA = 80 kN", "HB = 120 kN"} <= set(texts) and not any(text.startswith("H =") for text in texts)


def test_standing_and_moving_loads_are_told_apart():
    beam = Beam(span=8, loads=[Load(w=2)], moving=[funicular.Axle(down=10)], sections=[4])
    words = Sheet(funicular.draw(funicular.solve(beam))).words
    assert "Standing loads alone: VA = 8 kN VB = 8 kN With the moving loads: Mmax = 36 kN·m at x = 4 m" in words
    assert "V = −5 kN to 5 kN M = 16 kN·m to 36 kN·m" in words


def test_a_taut_cable_is_not_said_to_be_as_long_as_its_span():
    taut = funicular.solve(solved("three-loads").problem.replace(given=Given(length=40.001)))
    assert "length 40.001 m" in Sheet(funicular.draw(taut)).texts and "40.001 m" in str(taut)


def test_a_ring_too_deep_to_draw_is_said_to_be_left_out():
    deep = solved("masonry-arch").problem.replace(thickness="1e9 km")
    assert "is not drawn" in Sheet(funicular.draw(funicular.solve(deep))).words
