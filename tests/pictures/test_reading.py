"""Simulated photos and scans against what the simulated hand truly drew."""

from itertools import pairwise
from pathlib import Path

import cv2
import numpy as np
import pytest

import funicular
from funicular import Cable, Exercise, Given, Load
from funicular.checking.checker import Checker
from funicular.checking.pictures.reader import PictureReader
from funicular.exercises.sheet import exercise_sheet, printed_marks
from funicular.marking import mark
from tests.pictures import camera, samples, student
from tests.pictures.cases import case

CHECKER = Checker(samples.SOLUTION, 1.0, 0.02)


def read(pixels, checker=CHECKER, printed=printed_marks):
    return PictureReader(lambda variant: checker, printed)(np.ascontiguousarray(pixels[..., ::-1]), "picture")


def polygon_of(work):
    return [complex(x, -y) for x, y in work.truth.funicular]


@pytest.mark.parametrize("seed", [1, 2, 9, 18])
def test_a_random_picture_gets_the_verdict_on_what_its_student_meant(seed, tmp_path):
    drawn = case(seed)
    (tmp_path / "picture.jpg").write_bytes(drawn.picture)
    (report,) = mark(funicular.solve(drawn.problem), tmp_path / "picture.jpg")
    assert (report.name, report.doubts, report.cause) == (f"Student {seed}", (), drawn.mistake)


@pytest.mark.parametrize(
    "habits", [student.Habits(long_lines=True), student.Habits(shift=14 - 9j), student.Habits(loose=True)]
)
def test_long_lines_a_start_off_the_cross_and_a_loose_hand_are_no_mistakes(habits):
    report = read(samples.drawn(samples.work(habits=habits)), Checker(samples.SOLUTION, None, 0.02)).report
    assert report.passed and report.finished


def test_nothing_is_unfinished_while_ruled_lines_are_unexplained():
    work = samples.work()
    upright = [line for line in work.lines if abs((line[2] - line[1]).real) < 1]
    work.lines = upright + [("firm", 30 + 60j + 20j * i, 120 + 75j + 25j * i, False) for i in range(4)]
    assert read(samples.drawn(work)).report.needs_review


def test_points_are_found_on_bent_paper_though_a_later_release_would_print_otherwise():
    photo = camera.photographed(camera.Paper(samples.scan(), 6.0), np.random.default_rng(3), megapixels=2, bend=3)
    found = read(
        photo, printed=lambda solution, layout: [each.moved(3 + 2j) for each in printed_marks(solution, layout)]
    )
    assert found.report.passed and found.report.finished
    assert found.reading.parts["funicular"] == pytest.approx(polygon_of(samples.work()), abs=0.5)


def on_a_print_of(percent):
    """The whole sheet is smaller on the same paper, and the student's ruler is not."""
    pixels = samples.drawn(samples.work(ruler=100 / percent))
    size = pixels.shape[1::-1]
    shrinking = cv2.getRotationMatrix2D((size[0] / 2, size[1] / 2), 0, percent / 100)
    return read(cv2.warpAffine(pixels, shrinking, size, borderValue=(255, 255, 255))).report


@pytest.mark.parametrize("percent", [90, 97])
def test_a_shrunken_print_is_no_mistake_and_is_said(percent):
    report = on_a_print_of(percent)
    assert report.passed and report.finished and f"printed at {percent}%" in report.findings[0].message


def test_a_force_diagram_that_no_such_print_explains_is_to_the_wrong_scale():
    report = on_a_print_of(80)
    assert report.failed and report.cause == "force_scale"


@pytest.mark.parametrize(("weight", "verdict"), [("rubbed", "failed"), ("firm", "in doubt")])
def test_right_strings_beside_wrong_ones_count_unless_they_are_rubbed_out(weight, verdict):
    work = samples.work("not_parallel")
    right = polygon_of(samples.work())
    work.lines += [(weight, start, end, False) for start, end in pairwise(right[2:])]
    report = read(samples.drawn(work)).report
    assert report.failed == (verdict == "failed")


def test_nobody_fails_on_a_trial_construction():
    work = samples.work("not_closed")
    corners = polygon_of(work)
    work.lines.append(("firm", corners[0], corners[-1], True))  # a closing line
    report = read(samples.drawn(work)).report
    assert report.needs_review and "two ways" in report.doubts[0]


def test_a_cremona_diagram_may_begin_beside_the_cross():
    solution = funicular.solve(funicular.read(Path(__file__).parent / "printed/truss.toml"))
    svg, rng = exercise_sheet(solution).svg(), np.random.default_rng(0)
    work = student.construct(svg, solution, rng, tidy=True)
    work.lines = [(weight, start - 12 + 5j, end - 12 + 5j, dashed) for weight, start, end, dashed in work.lines]
    report = read(
        camera.drawn_on(camera.printed(svg, 6.0), work, rng, "pencil").pixels, Checker(solution, 1.0, 0.02)
    ).report
    assert report.passed and report.finished


def test_strips_of_a_distributed_load_are_read():
    solution = funicular.solve(Cable(span=30, loads=[Load(w=2), Load(x=10, down=25)], given=Given(sag=7)))
    svg, rng = exercise_sheet(solution).svg(), np.random.default_rng(0)
    drawn = camera.drawn_on(camera.printed(svg, 6.0), student.copy_of_board(svg, solution, rng), rng)
    report = read(drawn.pixels, Checker(solution, 1.0, 0.02)).report
    assert report.passed and report.finished


@pytest.mark.parametrize(
    ("spoil", "why"),
    [
        (lambda pixels: cv2.resize(pixels, None, fx=0.46, fy=0.46, interpolation=cv2.INTER_AREA), "too small"),
        (lambda pixels: pixels[:, :1400], "QR code"),
        (lambda pixels: np.hstack((pixels, samples.scan(None, "Student 1"))), "more than one sheet"),
        (lambda pixels: pixels[:1, :1], "No exercise sheet"),
        (lambda pixels: np.fliplr(samples.drawn(student.Work())), "seems blank"),
    ],
)
def test_a_poor_picture_needs_review_and_says_why(spoil, why):
    report = read(spoil(samples.scan())).report
    assert report.needs_review and not report.passed and not report.failed
    assert why in report.doubts[0]


def test_a_sheet_of_another_exercise_needs_review(tmp_path):
    other = funicular.solve(samples.SOLUTION.problem.replace(span=41))
    (report,) = mark(other, samples.saved(tmp_path / "scan.jpg", samples.scan()))
    assert "another exercise" in report.doubts[0]


def test_each_photo_is_marked_against_the_variant_in_its_code(tmp_path):
    problem = samples.SOLUTION.problem.replace(exercise=Exercise(vary={"given.sag": [7, 9, 11]}))
    own = funicular.solve(funicular.exercises.varied(problem, 2))
    sheet = exercise_sheet(own, variant=2, name="Student 2", student_id="00123")
    (tmp_path / "photo.jpg").write_bytes(camera.photo_of(sheet, own))
    (report,) = mark(funicular.solve(problem), tmp_path / "photo.jpg")
    assert (report.name, report.id, report.variant, report.passed) == ("Student 2", "00123", 2, True)
