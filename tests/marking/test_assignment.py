"""Thirty students through an examination of three problems, from the roster to the marks."""

import io

import numpy as np
import pypdfium2
from PIL import Image

from funicular.exercises import Variants
from funicular.exercises.sheet import Placing, placed_sheet
from funicular.files import parse
from tests.exercises.setting import by_hand, rows_of, run, saved
from tests.marking.classes import VARIED_BEAM
from tests.marking.test_scores import TRUSS, text_of
from tests.pictures.camera import Paper, drawn_on
from tests.pictures.student import construct

CABLE = """kind = "cable"
span = 40
loads = [{ x = 10, down = 40 }, { x = 20, down = 20 }, { x = 30, down = 24 }]
given = { sag = 13 }
[exercise]
ask = ["H"]
marks = { drawing = 3 }
vary = { "loads.0.down" = { from = 30, to = 69 } }
"""
EXAMINATION = """kind = "assignment"
title = "Structures 1"
instructions = "Ninety minutes."
pass_mark = 50
problems = [{ file = "cable.toml", marks = 8 }, { file = "beam.toml", marks = 6 }, { file = "truss.toml", marks = 6 }]
"""
IDS = [f"{number:03}" for number in range(1, 31)]
ABSENT, DOUBLE, DOUBTFUL, OVERRIDDEN, SOUND = IDS[:5]
PAGES = 4  # for each student
PIXELS_PER_MM = 5.0


def scan(sheets, row, seed, page=1):
    """Of one of a student's pages. The cable's has a sound construction on it."""
    pixels = sheets[PAGES * IDS.index(row["id"]) + page].render(PIXELS_PER_MM * 25.4 / 72).to_numpy()[:, :, :3].copy()
    if page == 1:
        variant, rng = Variants(parse(CABLE))[int(row["variant"])], np.random.default_rng(seed)
        # The simulated student reads the scales from an SVG of the same sheet.
        placing = Placing(1, "Structures 1 · Problem 1 of 3 · 8 marks")
        svg = placed_sheet(variant.solution, placing, variant.number, row["name"], row["id"], {"paper": "A5"}).svg()
        pixels = drawn_on(Paper(pixels, PIXELS_PER_MM), construct(svg, variant.solution, rng, tidy=True), rng).pixels
    return Image.fromarray(pixels[..., ::-1])


def answers(row):
    horizontal, load = by_hand(float(row["1.loads.0.down"]), 13)[0], float(row["2.loads.0.down"])
    return f"{row['id']},{horizontal:.4g},{0.75 * load},{0.25 * load},6,8,-10"


def test_an_examination_from_the_roster_to_the_marks(tmp_path):
    for name, text in (("cable", CABLE), ("beam", VARIED_BEAM), ("truss", TRUSS)):
        saved(tmp_path / f"{name}.toml", text)
    file = saved(tmp_path / "examination.toml", EXAMINATION)
    roster = saved(tmp_path / "roster.csv", "name,id\n" + "".join(f"Student {int(each)},{each}\n" for each in IDS))
    assert run("exercise", file, "--class", roster, "--paper", "A5", "-o", tmp_path / "set").exit_code == 0
    key = {row["id"]: row for row in rows_of(tmp_path / "set/key.csv")}
    sheets = pypdfium2.PdfDocument(tmp_path / "set/sheets.pdf")
    assert len(sheets) == PAGES * len(IDS)
    assert all(words in sheets[PAGES].get_textpage().get_text_range() for words in ("Ninety minutes.", "Student 2"))

    doubtful = scan(sheets, key[DOUBTFUL], 3)
    pages = [
        scan(sheets, key[SOUND], 0, page=0),
        scan(sheets, key[SOUND], 0),
        scan(sheets, key[DOUBLE], 1),
        scan(sheets, key[DOUBLE], 2),
        doubtful.crop((0, 0, doubtful.width - 80, doubtful.height)),
    ]
    pages[0].save(stack := io.BytesIO(), "PDF", save_all=True, append_images=pages[1:], resolution=127, quality=90)
    (tmp_path / "scans.pdf").write_bytes(stack.getvalue())
    table = ["id,1.H,2.VA,2.VB,3.VA,3.A-B,3.A-C", *(answers(key[each]) for each in IDS if each != ABSENT)]
    saved(tmp_path / "answers.csv", "\n".join(table))
    (tmp_path / "marked").mkdir()
    saved(tmp_path / "marked/overrides.csv", f"id,problem,marks,comment\n{OVERRIDDEN},1,7,Drawn on the back\n")
    handed_in = tmp_path / "scans.pdf", tmp_path / "answers.csv"
    run("check", file, *handed_in, "--class", tmp_path / "set/key.csv", "-o", tmp_path / "marked")

    marks = {row["id"]: (row["result"], row["score"]) for row in rows_of(tmp_path / "marked/marks.csv")}
    # Without the cable's drawing, which has 6 of the 20 marks, right answers earn 70.
    assert marks == dict.fromkeys(IDS, ("passed", "70")) | {
        ABSENT: ("absent", ""),
        DOUBLE: ("needs review", ""),
        DOUBTFUL: ("needs review", ""),
        OVERRIDDEN: ("passed", "95"),
        SOUND: ("passed", "100"),
    }
    assert len(list((tmp_path / "marked").glob("*.pdf"))) == len(IDS) - 1
    assert "Drawn on the back" in text_of(*(tmp_path / "marked").glob(f"*-{OVERRIDDEN}-*.pdf"))
    assert "27 of 30 passed; 2 need review; 1 is absent" in (tmp_path / "marked/summary.html").read_text()
