import ctypes
import io
import re
import subprocess

import numpy as np
import pypdfium2
import pytest
from matplotlib.figure import Figure
from PIL import Image
from pytest import approx

import funicular
from funicular import Given, Load, ProblemError
from funicular.render import plotting
from funicular.render.metrics import text_width
from tests.browser import require
from tests.drawing.sheets import AWKWARD, KINDS, Sheet, solved

POINT = 25.4 / 72


def awkward():
    loads = [Load(x=10, down=40, name="<&>$x_1$"), Load(x=30, down=24, name="a\x1b[2J\nb")]
    return funicular.solve(funicular.Cable(title=AWKWARD, span=40, loads=loads, given=Given(sag=9)))


def poppler(program, *arguments):
    return subprocess.run([require(program), *map(str, arguments)], capture_output=True, check=True, text=True).stdout


def pdf_lines(path):
    """The two ends of each straight line, in points, as another program reads them."""
    raw = pypdfium2.raw
    lines = []
    for shape in pypdfium2.PdfDocument(path)[0].get_objects([raw.FPDF_PAGEOBJ_PATH]):
        if raw.FPDFPath_CountSegments(shape) == 2:
            lines.append([])
            for index in range(2):
                x, y = ctypes.c_float(), ctypes.c_float()
                raw.FPDFPathSegment_GetPoint(raw.FPDFPath_GetPathSegment(shape, index), x, y)
                lines[-1] += shape.get_matrix().on_point(x.value, y.value)
    return lines


@pytest.mark.parametrize("name", KINDS)
def test_svg_keeps_to_the_portable_subset(name):
    sheet = Sheet(funicular.draw(solved(name), trial=True, joints=True))
    tags = {each.tag.partition("}")[2] for each in sheet.root.iter()}
    assert tags <= {"svg", "title", "desc", "rect", "line", "polyline", "polygon", "circle", "text", "tspan"}
    keys = {key for each in sheet.root.iter() for key in each.attrib}
    assert not keys & {"id", "style", "transform", "dominant-baseline", "baseline-shift", "clip-path", "marker-end"}
    assert sheet.root.get("viewBox") == "0 0 {:g} {:g}".format(*sheet.size) and sheet.root.get("role") == "img"
    assert sheet.all("title")[0].text == solved(name).problem.title and " kN" in sheet.all("desc")[0].text
    assert min(float(each.get("font-size", 9)) for each in sheet.root.iter()) >= 2.2


def test_the_same_input_gives_the_same_bytes():
    first, second = (funicular.draw(solved("bridge")) for _ in range(2))
    assert (first.svg(), first.pdf(), first.png(50)) == (second.svg(), second.pdf(), second.png(50))


def test_words_stay_words(tmp_path):
    solution = awkward()
    drawing = funicular.draw(solution)
    assert {AWKWARD, "<&>$x_1$", "a\ufffd[2J b"} <= set(Sheet(drawing).texts)
    assert "<b>" not in drawing.html() + solution._repr_html_() and "\x1b" not in str(solution)
    drawing.save(tmp_path / "words.pdf")
    text = poppler("pdftotext", tmp_path / "words.pdf", "-")
    assert AWKWARD in text and "<&>$x_1$" in text


def test_pdf_is_vector_at_true_size(tmp_path):
    path = funicular.draw(solved("three-loads"), paper="A4", scale=250, force_per_cm=10).save(tmp_path / "a.pdf")[0]
    size = re.search(r"Page size: +([\d.]+) x ([\d.]+)", poppler("pdfinfo", path)).groups()
    assert [float(side) * POINT for side in size] == approx([297, 210], abs=0.1)
    lines = np.array(pdf_lines(path)) * POINT
    pole = max(lines[:, 2:].tolist(), key=lines[:, 2:].tolist().count)
    rays = lines[(lines[:, 2:] == pole).all(axis=1)]
    assert sorted(np.hypot(*(rays[:, 2:] - rays[:, :2]).T)) == approx(np.hypot(40, [0, 6, 14, 38, 46]), abs=0.1)
    assert b"/Subtype /Image" not in path.read_bytes()


def test_steps_are_numbered_files_or_pages(tmp_path):
    drawing = funicular.draw(solved("beam"), steps=True)
    assert [path.name for path in drawing.save(tmp_path / "b.svg")] == [f"b-{i:02d}.svg" for i in range(9)]
    assert re.search(r"Pages: +9\n", poppler("pdfinfo", drawing.save(tmp_path / "b.pdf")[0]))


def test_png_has_the_geometry_of_the_svg():
    drawing = funicular.draw(solved("three-loads"))
    picture = Image.open(io.BytesIO(drawing.png(dpi=254))).convert("RGB")
    assert picture.size == approx([10 * side for side in drawing.size], abs=1)
    for start, end in [*Sheet(drawing).lines("string").values(), *Sheet(drawing).lines("ray").values()]:
        middle = (start + end) * 5
        assert picture.getpixel((int(middle.real), int(-middle.imag))) == approx((0xC6, 0x28, 0x28), abs=12)
    with pytest.raises(ProblemError, match="dpi: must be from 10 to"):
        drawing.png(dpi=20_000)


def test_plot_scales_its_lines_with_the_axes():
    drawing, widths = funicular.draw(solved("three-loads")), []
    figure = Figure((4, 4))
    ax = drawing.plot(figure.add_axes((0, 0, 1, 1)))
    string = next(line for line in ax.lines if line.get_gid() == "string")
    for inches in (4, 8):
        figure.set_size_inches(inches, inches)
        figure.savefig(io.BytesIO(), dpi=30)
        widths.append(string.get_linewidth())
    assert np.diff(string.get_xydata(), axis=0)[0] == approx([40, -46])
    assert widths == approx([0.7 * 72 * inches / drawing.size[0] for inches in (4, 8)])


def test_a_failed_save_leaves_what_was_there(tmp_path):
    drawing, old = funicular.draw(solved("three-loads")), tmp_path / "old.png"
    old.write_text("kept")
    (tmp_path / "folder.svg").mkdir()
    for path, options in (
        (old, {"dpi": 1e9}),
        (tmp_path / "a.doc", {}),
        (tmp_path / "folder.svg", {}),
        (old / "a.svg", {}),
    ):
        with pytest.raises(ProblemError):
            drawing.save(path, **options)
    assert old.read_text() == "kept" and sorted(each.name for each in tmp_path.iterdir()) == ["folder.svg", "old.png"]


def test_without_its_own_fonts_text_keeps_to_its_room(monkeypatch):
    monkeypatch.setattr(plotting, "_families", lambda serif: ["DejaVu Sans"])
    drawing = funicular.draw(solved("three-loads"))
    figure = Figure([side / 25.4 for side in drawing.size], dpi=254)
    title = drawing.plot(figure.add_axes((0, 0, 1, 1))).texts[0]
    room = text_width("Cable with three loads", bold=True) * 4.2
    assert 0.85 * room < title.get_window_extent().width / 10 < 1.02 * room
