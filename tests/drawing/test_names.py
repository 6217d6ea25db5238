"""Every thing in a figure has a name, and a live figure learns its givens from few solves."""

import re
from pathlib import Path

import pytest

import funicular
from funicular.drawing.live import problems
from funicular.geometry import FunicularPolygon

GALLERY = Path(__file__).parents[2] / "gallery"


def solved(name):
    return funicular.solve(funicular.read(GALLERY / f"{name}.toml"))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("three-loads", "form.A form.D form.F1 form.T2 force.T2 force.O form.RA force.H form.span form.sag"),
        ("three-loads", "form.closing-line force.load-line"),
        ("arch", "form.A form.rise form.hinge form.axis force.O"),
        ("beam", "form.beam form.VA form.F1 form.moment-area form.shear"),
        ("bridge", "form.girder form.hanger form.sag"),
        ("warren", "form.A form.A-C force.A-C form.RA"),
        ("portal", "form.A form.w1 form.w2"),
    ],
)
def test_things_have_their_names_in_the_svg(name, expected):
    assert set(expected.split()) <= set(re.findall('data-name="([^"]*)"', funicular.draw(solved(name)).svg()))


def test_a_live_cable_takes_ten_solves(monkeypatch):
    calls = []
    monkeypatch.setattr(problems, "solve", lambda *args, **more: calls.append(1) or funicular.solve(*args, **more))
    assert "data-handle" in funicular.draw(solved("three-loads"), live=True).html()
    assert 1 + len(calls) <= 10


def test_the_public_polygon_draws_the_cable(monkeypatch):
    solution = solved("three-loads")
    drawn = []
    draw = FunicularPolygon.draw
    monkeypatch.setattr(FunicularPolygon, "draw", lambda *args: drawn.append(draw(*args)) or drawn[-1])
    funicular.draw(solution)
    corners = [[tuple(each) for each in polygon.corners] for polygon in drawn]
    assert [pytest.approx((node.x, node.y)) for node in solution.nodes[1:-1]] in corners
