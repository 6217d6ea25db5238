"""Sheets that the first release with photos printed, which every later one must read.

Never make the files in `printed/` again: they stand for paper that is already in students' hands. The drawings on them
are simulated.
"""

from pathlib import Path

import pytest
import zxingcpp

import funicular
from funicular.checking.pictures.fingerprint import fingerprint
from funicular.checking.pictures.layout import decoded
from funicular.files.pictures import colours_of, pictures_in
from funicular.marking import mark

PRINTED = Path(__file__).parent / "printed"
CODE = bytes.fromhex(
    "465501 dc0010 ce1207f84a 92cd0b9acd0834 921640 92ccdf4c a3302e33 a131 941130cca1ccb4 94cca630cd0118ccb4"
    "95ccb6340b0202 07 a953747564656e742037 a53030313237 a26465 a0 00 c2"
)


def marked(problem, picture):
    (report,) = mark(funicular.solve(funicular.read(PRINTED / problem)), PRINTED / picture)
    return report


def test_the_code_is_found_and_names_a_variant_that_is_still_dealt_alike():
    (picture,) = pictures_in(PRINTED / "cable.jpg")
    assert [each.bytes for each in zxingcpp.read_barcodes(colours_of(picture))] == [CODE]
    layout = decoded(CODE)
    assert (layout.variant, layout.name, layout.student_id, layout.language) == (7, "Student 7", "00127", "de")
    seventh = funicular.exercises.varied(funicular.read(PRINTED / "cable.toml"), 7)
    assert (seventh.loads[0].down, seventh.given.sag, fingerprint(seventh)) == (32, 15, layout.fingerprint)


def test_a_sound_cable_on_a_german_sheet_passes():
    report = marked("cable.toml", "cable.jpg")
    assert (report.id, report.variant, report.doubts, report.passed, report.finished) == ("00127", 7, (), True, True)
    # H = (40 × 20 − 32 × 10) / 15, from the left reaction of 40 kN and the moment at midspan.
    assert abs(report.tracing.pole[0]) == pytest.approx(32, abs=0.7)


def test_a_truss_on_letter_paper_in_a_heic_fails_for_its_load():
    report = marked("truss.toml", "truss.heic")
    assert (report.name, report.failed, report.cause, report.mistakes[0].item) == ("Student 8", True, "load_size", "F2")
