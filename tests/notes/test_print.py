"""Real documents in LaTeX, Typst and pandoc, and a DXF read back."""

import json
import math
import re
import zipfile

import ezdxf
import pypdfium2
import pytest
import typst
from click.testing import CliRunner
from pytest import approx

from funicular import ProblemError
from funicular.cli import main
from tests.drawing.test_formats import pdf_lines
from tests.notes.pages import BEAM, CABLE, ROOT, drawn, examples, follow, latex, pdf_text, write

POINT = 25.4 / 72
# From moments about the supports and about the middle: H is 40 kN, and these are the shears.
RAYS = sorted(math.hypot(40, shear) for shear in (46, 6, 14, 38))
ARTICLE = r"""\documentclass{article}\usepackage[textwidth=150mm, textheight=230mm]{geometry}\usepackage{tikz}
\begin{document}%s\end{document}"""


def test_the_latex_example(tmp_path):
    follow("LaTeX", tmp_path)
    text = latex(tmp_path, examples("LaTeX", "latex")[0])
    assert re.search("force is H = 40 ?kN, and the greatest tension is 60.96 ?kN", text)
    assert re.search("As PDF, with 46 ?kN at the left", text)
    assert re.search("A −40 kN 46 kN 60.96 kN", text)
    assert len(re.findall("F ?2 = 20 kN", text)) == 2


def test_tikz_fills_the_line_at_true_scale_in_the_documents_font(tmp_path):
    drawn(CABLE, width=150, height=220, force_per_cm=20).save(tmp_path / "cable.tex")
    latex(tmp_path, ARTICLE % r"\noindent\input{cable.tex}")
    lengths = [math.dist(line[:2], line[2:]) * POINT * 2 for line in pdf_lines(tmp_path / "notes.pdf")]
    assert [min(lengths, key=lambda length: abs(length - ray)) for ray in RAYS] == approx(RAYS, abs=0.02)
    assert not re.search(b"Liberation|Arial|Helvetica", (tmp_path / "notes.pdf").read_bytes())


def test_a_users_text_stays_text_in_tikz_and_in_macros(tmp_path):
    title = r"5% & #1 $x$ \input{no} αβ é"
    truss = """kind = "truss"\njoints = { "a%b" = [0, 0], "[B" = [4, 0], C_1 = [2, 2] }
members = [["a%b", "[B"], ["[B", "C_1"], ["C_1", "a%b"]]\nsupports = { "a%b" = "pin", "[B" = "roller" }
loads = [{ joint = "C_1", down = 10 }]"""
    write(tmp_path, {"my truss.toml": truss})
    drawn(f"title = {json.dumps(title)}\n{BEAM}", width=150, only="form").save(tmp_path / "beam.tex")
    assert solve(tmp_path / "my truss.toml", "-o", tmp_path / "values.tex").exit_code == 0
    body = r"\input{values}\noindent\input{beam}\par Is \funicularnumber{my-truss}{reactions.a-b.fy}."
    text = latex(tmp_path, ARTICLE % (body + r"\funiculartables{my-truss}"))
    assert r"5% & #1 $x$ \input{no} αβ" in text and "Is 5." in text and re.search(r"a%b–\[B 4 ?m 5 kN", text)


def test_the_tables_of_every_kind_fit_the_line(tmp_path):
    starters = sorted((ROOT / "funicular/starters").glob("*.toml"))
    assert solve(*starters, "-o", tmp_path / "values.tex").exit_code == 0
    text = latex(tmp_path, ARTICLE % (r"\input{values}" + "".join(rf"\funiculartables{{{p.stem}}}" for p in starters)))
    assert "Girder supports" in text and "compression" in text


def test_an_unknown_result_stops_latex(tmp_path):
    solve(write(tmp_path, {"cable.toml": CABLE}) / "cable.toml", "-o", tmp_path / "values.tex")
    with pytest.raises(AssertionError, match="There is no result Q of cable"):
        latex(tmp_path, r"\documentclass{article}\input{values}\begin{document}\funicular{cable}{Q}\end{document}")


def solve(*words):
    return CliRunner().invoke(main, ["solve", *map(str, words)], catch_exceptions=False)


def test_only_our_own_tex_is_replaced(tmp_path):
    write(tmp_path, {"notes.tex": "A year's work", "beam.toml": BEAM})
    with pytest.raises(ProblemError, match="funicular did not write it"):
        drawn(BEAM).save(tmp_path / "notes.tex")
    assert solve(tmp_path / "beam.toml", "-o", tmp_path / "notes.tex").exit_code == 2
    assert (tmp_path / "notes.tex").read_text() == "A year's work"
    assert [solve(tmp_path / "beam.toml", "-o", tmp_path / "values.tex").exit_code for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("beam.toml -o values.txt", "must end in .tex or .typ"),
        ("beam.toml --json -o values.tex", "cannot stand beside --json"),
        ("beam.toml other/beam.toml -o values.tex", "is the second problem called beam"),
        ("beam.toml bad.toml -o values.tex", "bad.toml"),
    ],
)
def test_no_values_are_written_after_a_mistake(words, message, tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, {"beam.toml": BEAM, "other/beam.toml": BEAM, "bad.toml": "kind = 1"}))
    result = solve(*words.split())
    assert result.exit_code == 2 and message in result.stderr and not list(tmp_path.glob("values*"))


def test_the_typst_example(tmp_path):
    follow("Typst", tmp_path)
    write(tmp_path, {"notes.typ": examples("Typst", "typst")[0]})
    typst.compile(tmp_path / "notes.typ", tmp_path / "notes.pdf", ignore_system_fonts=True)
    assert "force is 40 kN, and the greatest tension is 60.96 kilonewtons" in pdf_text(tmp_path / "notes.pdf")
    page = pypdfium2.PdfDocument(tmp_path / "notes.pdf")[0]
    left, _, right, _ = next(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_FORM])).get_bounds()
    assert (right - left) * POINT == approx(150, abs=0.1)


def test_the_pandoc_example(tmp_path):
    follow("pandoc", write(tmp_path, {"notes.md": examples("pandoc", "markdown")[0]}))
    document = zipfile.ZipFile(tmp_path / "notes.docx").read("word/document.xml").decode()
    assert int(re.search(r'<wp:extent cx="(\d+)"', document)[1]) / 36_000 == approx(148, abs=0.1)
    assert "H = 40 kN" in pdf_text(tmp_path / "notes.pdf")


def test_the_rays_and_strings_of_a_dxf_measure_true(tmp_path):
    follow("CAD", tmp_path)
    document = ezdxf.readfile(tmp_path / "cable.dxf")
    assert document.units == ezdxf.units.MM and not document.audit().has_issues
    assert {"string", "ray", "load", "reaction", "closing-line"} <= {layer.dxf.name for layer in document.layers}
    rays, strings = (
        [line.dxf.end - line.dxf.start for line in document.modelspace().query(f"LINE[layer=='{role}']")]
        for role in ("ray", "string")
    )
    assert sorted(ray.magnitude for ray in rays) == approx(RAYS)
    assert [side for string in strings for side in string.vec2] == approx([40, -46, 40, -6, 40, 14, 40, 38])


def test_a_users_text_stays_text_in_a_dxf(tmp_path):
    title = "Żółć 5%%d a^J αβ"
    drawn(f"title = {json.dumps(title)}\n{BEAM}").save(tmp_path / "beam.dxf")
    texts = [each.dxf.text for each in ezdxf.readfile(tmp_path / "beam.dxf").modelspace().query("TEXT")]
    assert "Żółć 5%%%%%%d a^ J αβ" in texts  # DXF's own ways to write a per cent sign and a caret


def test_each_pdf_embeds_its_fonts_under_names_of_its_own():
    first, second = (set(re.findall(rb"/BaseFont /(\S+)", drawn(text).pdf())) for text in (BEAM, CABLE))
    assert first and not first & second and all(re.match(rb"[A-Z]{6}\+", name) for name in first)


def test_a_letter_that_the_font_lacks_is_set_in_another(tmp_path):
    drawn(f'title = "A ∮ B"\n{BEAM}').save(tmp_path / "beam.pdf")
    assert "∮" in pdf_text(tmp_path / "beam.pdf")
