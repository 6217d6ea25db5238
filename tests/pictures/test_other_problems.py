"""Pictures of ropes, lines of action, bodies, spans and masonry: each is read, or left for review with the reason."""

from pathlib import Path

import msgspec
import numpy as np
import pytest

import funicular
from funicular.checking.checker import Checker
from funicular.checking.pictures.constructions import sought_by
from funicular.exercises.sheet import exercise_sheet
from funicular.marking import mark, stack_for
from funicular.marking.course import course_of
from funicular.review.desk import Desk
from funicular.review.messages import Correction
from tests.pictures import camera, samples, student

GALLERY = Path(__file__).parents[2] / "gallery"


def solved(name, **changes):
    return funicular.solve(funicular.read(GALLERY / f"{name}.toml").replace(**changes))


def scanned(solution, folder, draw):
    svg, rng = exercise_sheet(solution).svg(), np.random.default_rng(0)
    paper = camera.drawn_on(camera.printed(svg, 6.0), draw(svg, rng), rng, "pencil")
    return samples.saved(folder / "scan.jpg", paper.pixels)


def copied(solution, folder, slip=False):
    return scanned(solution, folder, lambda svg, rng: student.copy_of_board(svg, solution, rng, slip=slip))


@pytest.mark.parametrize("name", ["lines-of-action", "three-forces", "gerber"])
def test_a_copy_of_the_worked_solution_passes(name, tmp_path):
    solution = solved(name)
    (report,) = mark(solution, copied(solution, tmp_path), feedback=tmp_path)
    assert (report.doubts, report.passed, report.finished) == ((), True, True)


@pytest.mark.parametrize(("name", "cause"), [("knotted-rope", "not_parallel"), ("three-forces", "wrong_reaction")])
def test_a_corner_out_of_place_fails(name, cause, tmp_path):
    solution = solved(name)
    (report,) = mark(solution, copied(solution, tmp_path, slip=True), feedback=tmp_path)
    assert (report.doubts, report.failed, report.cause) == ((), True, cause)


def test_a_thrust_line_through_a_few_blocks_passes(tmp_path):
    solution = solved("semicircle", axis=funicular.Axis(shape="circle", through=[5, 3]), blocks=6)
    least = sought_by(Checker(solution, 1.0, 0.02)).ways[0]
    (report,) = mark(
        solution, scanned(solution, tmp_path, lambda svg, rng: student.copy_of_way(svg, solution, least, rng))
    )
    assert (report.doubts, report.passed, report.finished) == ((), True, True)


def test_each_span_is_read_and_a_correction_of_one_is_kept(tmp_path):
    solution = solved("two-vaults")
    scan = copied(solution, tmp_path)
    with stack_for(course_of(solution, None, 0.02, None), (), tmp_path, print, None) as stack:
        desk = Desk(stack, [scan])
        opened = desk.opened(0)
        assert opened.judged.listed.result == "passed"
        x, y = opened.draft.parts["funicular 2"][1]
        opened.draft.parts["funicular 2"][1] = (x, y + 10)
        desk.changed(msgspec.json.decode(msgspec.json.encode(Correction(0, opened.draft, "accept")), type=Correction))
    (report,) = mark(solution, scan)
    assert report.failed and report.mistakes[0].message.startswith("Span B–C")


@pytest.mark.parametrize(("name", "why"), [("catenary", "cannot be checked"), ("semicircle", "too close together")])
def test_what_cannot_be_read_needs_review(name, why, tmp_path):
    solution = solved(name)
    work = student.Work([("firm", 60 + 100j, 140 + 150j, False)])
    (report,) = mark(solution, scanned(solution, tmp_path, lambda svg, rng: work), feedback=tmp_path)
    assert report.needs_review and why in report.doubts[0]
