"""A class of 30, from the roster to the marks, by way of simulated photos of what they drew on the printed pages."""

import re

import numpy as np
import pypdfium2

from funicular.exercises import Variants, exercise_sheet
from tests.exercises.setting import EXERCISE, VARIED, rows_of, run, saved
from tests.pictures.camera import Paper, drawn_on, jpeg, photographed
from tests.pictures.student import construct

STUDENTS = [(f"Student {i}", f"{i:05}") for i in range(1, 31)]
MISTAKES = {"00004": "not_parallel", "00011": "load_missing", "00023": "pole_side"}
MOST_REVIEWS = 2

# Small paper and small photos halve the time.
PAPER = "A5"
PIXELS_PER_MM = 5.0
MEGAPIXELS = 0.9


def photo_of(page, variant, number):
    rng = np.random.default_rng(int(number))
    # The simulated student reads the scales from an SVG of the same sheet, but draws on the page of the PDF.
    svg = exercise_sheet(variant.solution, variant=variant.number, paper=PAPER).svg()
    work = construct(svg, variant.solution, rng, MISTAKES.get(number), tidy=True)
    paper = Paper(page.render(PIXELS_PER_MM * 25.4 / 72).to_numpy()[:, :, :3].copy(), PIXELS_PER_MM)
    return jpeg(photographed(drawn_on(paper, work, rng, "pencil"), rng, megapixels=MEGAPIXELS, bend=0.3))


def test_from_a_roster_to_marks(tmp_path):
    file = saved(tmp_path / "cable.toml", VARIED)
    roster = saved(tmp_path / "roster.csv", "\n".join(map(",".join, [("name", "id"), *STUDENTS])))
    assert run("exercise", file, "--class", roster, "--paper", PAPER, "-o", tmp_path / "set").exit_code == 0
    key = rows_of(tmp_path / "set/key.csv")
    assert len({(row["loads.0.down"], row["given.sag"]) for row in key}) == len(STUDENTS)

    variants = Variants(EXERCISE)
    photos = [tmp_path / f"IMG_{i}.jpg" for i in range(len(key))]
    for row, page, photo in zip(key, pypdfium2.PdfDocument(tmp_path / "set/sheets.pdf"), photos, strict=True):
        photo.write_bytes(photo_of(page, variants[int(row["variant"])], row["id"]))

    assert run("check", file, *photos, "-o", tmp_path / "marks.csv").exit_code == 1
    marks = rows_of(tmp_path / "marks.csv")
    assert [(row["name"], row["id"]) for row in marks] == STUDENTS
    assert [row["variant"] for row in marks] == [row["variant"] for row in key]
    decided = {row["id"]: (row["cause"], row["score"]) for row in marks if row["result"] != "needs review"}
    # A slip costs one of a drawing's four stages.
    assert decided == {each: (MISTAKES[each], "75") if each in MISTAKES else ("", "100") for each in decided}
    assert len(decided) >= len(STUDENTS) - MOST_REVIEWS


def test_a_photo_and_typed_answers_make_one_row_and_solutions_have_their_sheets_scales(tmp_path):
    file = saved(tmp_path / "cable.toml", VARIED)
    roster = saved(tmp_path / "roster.csv", "name,id\nStudent 1,00001")
    assert run("exercise", file, "--class", roster, "--paper", PAPER, "-o", tmp_path / "set").exit_code == 0
    (key,) = rows_of(tmp_path / "set/key.csv")
    sheet, solution = (pypdfium2.PdfDocument(tmp_path / f"set/{name}.pdf")[0] for name in ("sheets", "solutions"))
    scales = [re.findall(r"1\s:\s\d+|1\scm = \d+", page.get_textpage().get_text_range()) for page in (sheet, solution)]
    assert len(scales[0]) == 2 and sorted(scales[0]) == sorted(scales[1])

    photo = tmp_path / "photo.jpg"
    photo.write_bytes(photo_of(sheet, Variants(EXERCISE)[int(key["variant"])], key["id"]))
    answers = saved(tmp_path / "answers.csv", f"id,H,VA,Tmax\n00001,{key['H']},{key['VA']},1")
    assert run("check", file, photo, answers, "--class", roster, "-o", tmp_path / "marks.csv").exit_code == 1
    assert [(row["id"], row["score"]) for row in rows_of(tmp_path / "marks.csv")] == [("00001", "75")]
    again = saved(tmp_path / "again.csv", "id,H\n00001,1")
    assert "More than one was handed in" in run("check", file, answers, again, "--class", roster).output
