"""A teacher's own construction."""

import math
import runpy

import pytest
from pytest import approx

import funicular
from funicular import Board, ProblemError
from funicular.boards.board import STYLES
from funicular.geometry import Point
from tests.drawing.sheets import AWKWARD, ROOT, Sheet, points

SCRIPTS = ("centroid", "deflection", "williot")


def gallery(name):
    return runpy.run_path(str(ROOT / "gallery" / f"{name}.py"))["board"]


def test_centroid_and_second_moment_by_the_parallel_axis_theorem():
    parts = [(24, 1, 12 * 2**3 / 12), (16, 6, 2 * 8**3 / 12), (24, 12, 6 * 4**3 / 12)]
    centre = sum(area * x for area, x, _ in parts) / 64
    second_moment = sum(own + area * (x - centre) ** 2 for area, x, own in parts)
    assert dict(gallery("centroid").results) == approx({"x_S": centre, "I": second_moment}, rel=1e-12)


def test_deflection_under_the_load():
    assert gallery("deflection").results["δ"] == approx(1000 * 32 * 3**2 * 5**2 / (3 * 20_000 * 8), rel=1e-12)


def test_williot_against_virtual_work():
    work = 2 * 50**2 * 5 + 2 * 40**2 * 4 + 60**2 * 3
    assert dict(gallery("williot").results) == approx({"δ_D": work / 60 / 100, "u_B": 2 * 40 * 4 / 100}, rel=1e-12)


def test_ruler_and_compass():
    board = Board()
    a, b = board.point(0, 0), board.point(8, 0)
    below, above = board.cut(board.circle(a, 5), board.circle(b, board.point(4, 3)))
    middle = board.meet(board.join(below, above), board.join(a, b))
    assert (below.y, above.y, middle.x, middle.y) == approx((-3, 3, 4, 0))
    assert tuple(board.meet(board.line(a, 45), board.perpendicular(board.join(a, b), b)).value) == approx((8, 8))
    assert tuple(board.along(b, board.join(a, above), 10).value) == approx((16, 6))


def test_the_record_can_be_played_again_from_other_givens():
    board = Board()
    a, b, c = board.point(0, 0), board.point(6, 0), board.point(0, 6)
    centroid = board.meet(board.join(a, board.between(b, c)), board.join(b, board.between(a, c)))
    board.record.amend({c: Point(3, 9)})
    assert (centroid.x, centroid.y) == approx((3, 3))


@pytest.mark.parametrize(
    ("move", "words"),
    [
        (lambda board, a, o: board.meet(board.line(a, 30), board.line(board.point(1, 0), 210)), "parallel lines"),
        (lambda board, a, o: board.join(a, o), "only a parallel crosses"),
        (lambda board, a, o: board.join(a, a), "two distinct points"),
        (lambda board, a, o: board.join(a, (1, 2)), "join: needs a point that this board made, not tuple"),
        (lambda board, a, o: board.join(a, Board().point(1, 1)), "another board"),
        (lambda board, a, o: board.cut(board.line(board.point(0, 5), 0), board.circle(a, 1)), "do not cut"),
        (lambda board, a, o: board.point(math.nan, 0), "finite number"),
        (lambda board, a, o: board.line(a, 0, style="tenson"), "did you mean tension?"),
        (lambda board, a, o: board.funicular(board.lay_off([board.load(a, 0, -1)]), o, a), "in line with a force"),
        (lambda board, a, o: funicular.draw(board), "nothing to draw"),
    ],
)
def test_a_move_that_cannot_be_made(move, words):
    board = Board()
    with pytest.raises(ProblemError, match=words):
        move(board, board.point(0, 0), board.point(0, 3, diagram="force"))


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_board_takes_the_options_of_any_drawing(name, tmp_path):
    board = gallery(name)
    figures = funicular.draw(board, steps=True).figures
    assert [each.caption.partition(". ")[2] for each in figures[1:-1]] == [step.caption for step in board.steps]
    sheet = Sheet(funicular.draw(board, paper="A3", scale=100 if name != "centroid" else 2, force_per_cm=10))
    assert sorted(sheet.size) == [297, 420] and sheet.force_per_mm == 1
    result = next(iter(board.results)).replace("_", "")
    assert f"{result} = " in sheet.words and f"{result} = " not in Sheet(funicular.draw(board, task=True)).words
    assert Sheet(funicular.draw(board, width=150, theme="mono", only="force", exaggerate=2)).size[0] == 150
    assert funicular.draw(board).save(tmp_path / "own.pdf")[0].read_bytes().startswith(b"%PDF")


def test_its_strings_are_parallel_to_their_rays():
    sheet = Sheet(funicular.draw(gallery("deflection")))
    rays, strings = sheet.vectors("ray"), sheet.vectors("string")
    assert sorted(rays) == sorted(strings) == list(range(5))
    assert [(rays[i] / strings[i]).imag for i in rays] == approx([0] * 5, abs=1e-3)


def test_a_trial_step_shows_on_request_and_words_stay_words():
    board = Board(AWKWARD)
    a, b = board.point(0, 0, "A"), board.point(4, 3, "B")
    board.step(AWKWARD, trial=True)
    board.between(a, b, name="M")
    board.note(AWKWARD)
    assert "M" not in Sheet(funicular.draw(board)).texts and "M" in Sheet(funicular.draw(board, trial=True)).texts
    assert Sheet(funicular.draw(board)).texts.count(AWKWARD) == 2


def test_the_givens_are_on_the_exercise_sheet_and_nothing_else():
    task = Sheet(funicular.draw(gallery("deflection"), task=True))
    assert {"A", "B", "F = 32 kN", "Find the deflection under the load.", "EI = 20000 kN·m²."} <= set(task.texts)
    assert not task.all("line", "string") and "W1" not in task.words


def test_the_second_diagram_has_its_own_heading_and_unit():
    sheet = Sheet(funicular.draw(gallery("williot"), force_per_cm="2 mm"))
    assert {"Truss", "Displacements", "1 cm = 2 mm", "F = 60 kN"} <= set(sheet.texts)
    assert "A1 = 24 cm²" in Sheet(funicular.draw(gallery("centroid"))).texts
    with pytest.raises(ProblemError, match="is in mm on this board"):
        funicular.draw(gallery("williot"), force_per_cm="2 kN")
    with pytest.raises(ProblemError, match="cannot move a board"):
        funicular.draw(gallery("centroid"), pole_distance=10)


@pytest.mark.parametrize(("diagram", "heading"), [("form", "Form diagram"), ("force", "Force diagram")])
def test_a_board_with_one_diagram_and_every_style(diagram, heading):
    board = Board()
    for number, style in enumerate(STYLES):
        ends = (board.point(x, number, diagram=diagram) for x in (0, 5))
        board.draw(*ends, name=f"s_{number}", style=style)
    sheet = Sheet(funicular.draw(board))
    assert [text for text in sheet.texts if "diagram" in text] == [heading]
    per_mm = sheet.length_per_mm if diagram == "form" else sheet.force_per_mm
    for number, style in enumerate(STYLES):
        start, end = points(sheet.all("line", f"{style}-line")[0])
        assert (end - start) * per_mm == approx(5, abs=1e-3) and f"s{number}" in sheet.texts


def test_a_large_force_does_not_shrink_the_form_diagram():
    def scale(size):
        board = Board()
        board.draw(board.point(0, 0), end := board.point(4, 0), style="structure")
        board.load(end, 0, -size, "F")
        return Sheet(funicular.draw(board)).length_per_mm

    assert scale(1) == scale(9000)
