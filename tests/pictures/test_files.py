"""Pictures on the command line: their formats, those that are refused, feedback, and corrections."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pypdfium2
import pytest
from click.testing import CliRunner
from PIL import Image

from funicular.cli import main
from funicular.files import pictures
from funicular.files.pictures import colours_of, pictures_in
from tests.pictures import samples


def check(folder, *arguments):
    return CliRunner().invoke(main, ["check", str(samples.problem_in(folder)), *map(str, arguments)])


def image(mistake=None):
    return Image.fromarray(samples.scan(mistake)[..., ::-1])


def test_a_pdf_of_scans_is_marked_page_by_page_with_feedback_and_the_bad_files_are_named(tmp_path):
    inbox = tmp_path / "inbox"
    inbox.mkdir()
    pages = [Image.new("RGB", (840, 1188), "white"), image("not_parallel").rotate(180)]
    image().save(inbox / "scans.pdf", save_all=True, append_images=pages, resolution=152.4, quality=90)
    image().save(inbox / "torn.jpg")
    (inbox / "torn.jpg").write_bytes((inbox / "torn.jpg").read_bytes()[:20_000])
    Image.new("1", (9000, 9000)).save(inbox / "vast.png")
    quartered().save(inbox / "wide.tiff")
    (inbox / "words.pdf").write_text("%PDF-1.4 and no more")

    done = check(tmp_path, inbox, "--json", "-o", tmp_path / "out")
    first, third, *refused = json.loads(done.stdout)
    assert (first["name"], first["passed"], first["needs_review"]) == ("scans, page 1", True, False)
    assert (third["name"], third["cause"]) == ("scans, page 3", "not_parallel")
    assert [each["name"] for each in refused] == ["torn", "vast", "wide", "words"]
    assert done.exit_code == 2
    for told in ("page 2 is blank", "torn.jpg: is damaged", "vast.png: has 81 megapixels", "words.pdf: is damaged"):
        assert told in done.stderr
    assert "wide.tiff: is a kind of picture that is not read" in done.stderr

    (feedback,) = (tmp_path / "out").glob("scans-page-3-*-feedback.pdf")
    page = pypdfium2.PdfDocument(feedback)[0]
    assert "String 3 is" in page.get_textpage().get_text_bounded()
    red, green, _ = page.render(scale=2 * 25.4 / 72, rev_byteorder=True).to_numpy()[:420].T[:3]
    ring = np.argwhere(red.astype(int) - green > 150).mean(axis=0) / 2
    corners = np.array(samples.work("not_parallel").truth.funicular) * [1, -1]
    assert ring == pytest.approx(corners[2:4].mean(axis=0), abs=1.5)


def test_one_picture_gives_one_report_until_a_correction_beside_it_takes_its_place(tmp_path):
    image("not_parallel").save(tmp_path / "photo.png", compress_level=1)
    done = check(tmp_path, tmp_path / "photo.png", "--json")
    assert (done.exit_code, json.loads(done.stdout)["cause"]) == (1, "not_parallel")
    (picture,) = pictures_in(tmp_path / "photo.png")
    (tmp_path / f"photo-{picture.key}.toml").write_text('name = "Student 1"\nanswers = { H = 40, VA = 46 }')
    (report,) = json.loads(check(tmp_path, tmp_path, "--json").stdout)
    assert (report["name"], report["passed"]) == ("Student 1", True)


def quartered():
    """Red at the top left, and white elsewhere."""
    small = Image.new("RGB", (128, 64), "white")
    small.paste("red", (0, 0, 64, 32))
    return small


def corners_of(path):
    (picture,) = pictures_in(path)
    colours = colours_of(picture)
    return colours.shape, (colours[8, 8] > 128).tolist(), (colours[-8, -8] > 128).tolist()


def test_a_picture_is_turned_as_its_tag_says_and_laid_on_white(tmp_path):
    tags = Image.Exif()
    tags[0x0112] = 6
    quartered().rotate(90, expand=True).save(tmp_path / "turned.jpg", exif=tags)
    clear = Image.new("RGBA", (128, 64))
    clear.paste("red", (0, 0, 64, 32))
    clear.save(tmp_path / "clear.png")
    for name in ("turned.jpg", "clear.png"):
        assert corners_of(tmp_path / name) == ((64, 128, 3), [True, False, False], [True] * 3)
    Image.fromarray(np.asarray(quartered().convert("L"), np.uint16) * 257).save(tmp_path / "deep.png")
    assert corners_of(tmp_path / "deep.png") == ((64, 128, 3), [False] * 3, [True] * 3)


@pytest.mark.parametrize("kept", [0, 30, 10_000])
def test_a_heic_that_is_cut_short_is_refused_by_name(kept, tmp_path):
    (tmp_path / "photo.heic").write_bytes((Path(__file__).parent / "printed/truss.heic").read_bytes()[:kept])
    done = check(tmp_path, tmp_path / "photo.heic")
    assert done.exit_code == 2 and "photo.heic: is damaged" in done.stderr


def test_without_the_extra_pictures_get_one_line_and_sheets_are_still_printed(tmp_path, monkeypatch):
    monkeypatch.setattr(pictures, "find_spec", lambda name: None)
    done = check(tmp_path, tmp_path / "a.jpg", tmp_path / "b.jpg")
    assert done.stderr == "error: reading pictures needs an extra: pip install 'funicular[scan]'\n"
    script = (
        "import sys; sys.modules.update(cv2=None, zxingcpp=None, pypdfium2=None, pi_heif=None);"
        "import funicular.marking; from funicular.exercises.sheet import exercise_sheet;"
        "from funicular import read, solve;"
        f"print(exercise_sheet(solve(read({str(tmp_path / 'cable.toml')!r}))).size)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "(297.0, 210.0)\n"


def test_without_a_library_for_heic_only_a_heic_is_refused(tmp_path, monkeypatch):
    for name in ("pi_heif", "pillow_heif"):
        monkeypatch.setitem(sys.modules, name, None)
    assert check(tmp_path, samples.saved(tmp_path / "scan.jpg", samples.scan())).exit_code == 0
    assert "pip install pillow-heif" in check(tmp_path, Path(__file__).parent / "printed/truss.heic").stderr
