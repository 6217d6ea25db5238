"""A course's notation, font, background, side for moments and pole."""

import re
from io import BytesIO

import pytest
from click.testing import CliRunner
from matplotlib import font_manager
from matplotlib.image import imread
from matplotlib.textpath import text_to_path
from pytest import approx

import funicular
from funicular import Beam, Cable, Given, Load, ProblemError
from funicular.cli.draw import draw as draw_command
from funicular.drawing.ink.lettering import set_in, words
from funicular.language.messages import Symbol, message
from funicular.render import plotting
from funicular.render.metrics import text_width
from funicular.solver.details import details_of
from funicular.solver.notation import renaming_of
from tests.drawing.sheets import KINDS, ROOT, Sheet, points, solved

FINK = ROOT / "tests/cases/statics/fink.toml"


def sheet_of(name, **options):
    return Sheet(funicular.draw(solved(name), **options))


def place_of(sheet, text):
    return [complex(float(e.get("x")), -float(e.get("y"))) for e in sheet.all("text") if "".join(e.itertext()) == text]


def pole_of(sheet):
    """In forces, from the start of the load line."""
    return sheet.vectors("ray")[0] * sheet.force_per_mm


def test_numbers_name_a_cables_strings_rays_nodes_and_reactions():
    texts = sheet_of("three-loads", notation="numbers").texts
    assert {"1: 60.96 kN", "4: 55.17 kN", "1", "4", "I", "II", "III", "AV = 46 kN", "BV = 38 kN"} <= set(texts)
    assert not {"T1", "RA", "C"} & set(texts)
    assert "Call the strings 1 to 4" in sheet_of("three-loads", notation="numbers", task=True).words


def test_an_upright_reaction_is_just_its_letter():
    assert {"A = 21.5 kN", "B = 30.5 kN"} <= set(sheet_of("beam", notation="numbers").texts)


def test_a_member_has_one_number_in_both_diagrams_the_table_and_the_captions():
    warren = solved("warren")
    sheet = sheet_of("warren", notation="numbers")
    for role in ("member", "member-force"):
        for index, (start, end) in sheet.lines(role).items():
            along = [start + (end - start) * share / 50 for share in range(51)]
            assert min(abs(label - point) for label in place_of(sheet, str(index + 1)) for point in along) < 6
    assert "(I–II)" in sheet.texts and not {"a", "C", "RA"} & set(sheet.texts)
    captions = [each.caption for each in funicular.draw(warren, notation="numbers", steps=True).figures]
    assert any(
        re.search(r"At joint I, parallels to (1|6) through \w and to (1|6) through \w meet at f", c) for c in captions
    )
    assert any("At joint A, " in step.caption for step in warren.steps)  # the solution itself is not changed
    names = renaming_of(details_of(warren), "numbers")
    assert (names.names["C–A"], names.symbols["N_AC"], names.symbols["R_B"]) == ("1", "1", "B")


def test_bows_capitals_lie_between_the_loads_and_its_small_letters_down_the_load_line():
    beam = funicular.solve(Beam(span=9, loads=[Load(x=3, down=12), Load(x=6, down=6)]))
    sheet = Sheet(funicular.draw(beam, notation="bow"))
    left = points(sheet.all("line", "beam")[0])[0].real
    rings = sorted((float(ring.get("cx")) - left) * sheet.length_per_mm for ring in sheet.all("circle", "space"))
    assert [int(x // 3) for x in rings] == [0, 1, 2]
    for index, letter in enumerate("abc"):
        assert abs(place_of(sheet, letter)[0] - sheet.lines("ray")[index][0]) < 6
    assert {"C", "o", "oa", "oc", "ab = 12 kN", "bc = 6 kN"} <= set(sheet.texts)


def test_forces_that_balance_end_in_the_space_where_they_began():
    loads = [Load(x=0, y=0, force=5, angle=angle) for angle in (90, -30, -150)]
    texts = Sheet(funicular.draw(funicular.solve(funicular.Forces(loads=loads)), notation="bow")).texts
    assert any(text.startswith("ca = 5 kN") for text in texts) and "d" not in texts


@pytest.mark.parametrize("name", KINDS)
def test_every_kind_takes_both_notations(name):
    in_bow = sheet_of(name, notation="bow")
    assert len(in_bow.all("circle", "space")) >= 3 and {"A", "a", "b"} <= set(in_bow.texts)
    assert not re.search(r"\b(T\d|[RV][AB])\b", sheet_of(name, notation="numbers", joints=True).words)


def test_too_many_spaces_to_letter():
    cable = Cable(span=301, loads=[Load(x=x, down=1) for x in range(1, 301)], given=Given(sag=30))
    with pytest.raises(ProblemError, match="use symbols or numbers"):
        funicular.draw(funicular.solve(cable), notation="bow")


def test_a_symbol_in_a_sentence_is_italic_with_a_true_subscript():
    runs = words(message("Find $T_max$ and {other}.", other=Symbol("H")))
    assert [(run.text, run.italic, run.subscript) for run in runs][1:5] == [
        ("T", True, False),
        ("max", False, True),
        (" and ", False, False),
        ("H", True, False),
    ]
    (note,) = (each for each in sheet_of("parabola").all("text") if "W1 to W4" in "".join(each.itertext()))
    assert [span.text for span in note if span.get("font-style") == "italic"] == ["W", "W"]


@pytest.mark.parametrize("style", ["normal", "italic"])
@pytest.mark.parametrize("weight", ["normal", "bold"])
def test_serif_widths_are_those_of_a_font_of_that_design(style, weight):
    """STIX is drawn to the widths of Times, and is not the font that the table was measured from."""
    font = font_manager.FontProperties(family="STIXGeneral", style=style, weight=weight, size=100)
    for text in ("closing line 60.96 kN", "Bending moment"):
        true = text_to_path.get_text_width_height_descent(text, font, False)[0] / 100
        assert text_width(text, weight == "bold", style == "italic", serif=True) == approx(true, rel=0.025)


def test_a_serif_sheet_is_measured_and_set_in_serif():
    with set_in("serif"):
        (run,) = words("closing line")
    assert run.width(1) < words("closing line")[0].width(1)
    drawing = funicular.draw(solved("beam"), font="serif")
    assert Sheet(drawing).root.get("font-family").endswith(" serif")
    assert not any(each.get("font-family") for each in Sheet(drawing).all("text"))
    assert re.search("Serif|Times|STIX", plotting._font(run).get_name())
    fonts = re.findall(rb"/BaseFont /\S+", drawing.pdf())
    assert fonts and all(re.search(b"Serif|Times|STIX", font) for font in fonts)


def test_arial_is_tried_before_helvetica(monkeypatch):
    installed = [font_manager.FontEntry(name=name) for name in ("Helvetica", "Arial", "DejaVu Sans")]
    monkeypatch.setattr(font_manager.fontManager, "ttflist", installed)
    assert plotting._families.__wrapped__() == ["Arial", "Helvetica", "DejaVu Sans"]


def test_a_background_of_none_lets_the_page_show():
    drawing = funicular.draw(solved("beam"), colours={"background": "none"})
    assert not Sheet(drawing).all("rect")
    opacity = imread(BytesIO(drawing.png(dpi=30)))[..., 3]
    assert opacity[0, 0] == 0 and opacity.max() == 1
    with pytest.raises(ProblemError, match="not a colour"):
        funicular.draw(solved("beam"), colours={"ink": "none"})


@pytest.mark.parametrize(("moments", "sign"), [("tension", -1), ("compression", 1)])
def test_sagging_is_drawn_on_the_side_that_is_asked_for(moments, sign):
    sheet = Sheet(funicular.draw(funicular.solve(Beam(span=8, loads=[Load(x=4, down=12)])), moments=moments))
    start, peak = sheet.lines("string")[0]
    end = sheet.lines("string")[1][1]
    intercept = (peak - (start + end) / 2).imag * sheet.length_per_mm
    assert intercept * abs(pole_of(sheet).real) == approx(sign * 12 * 8 / 4, rel=1e-3)
    arch = sheet_of("arch", moments=moments)
    assert sign * (place_of(arch, "190.7")[0] - place_of(arch, "−11.89")[0]).imag > 0
    assert ("sagging drawn above" in arch.words) == (moments == "compression")


def test_a_pole_from_the_command_line():
    def drawn(name, *flags):
        return Sheet(CliRunner().invoke(draw_command, [str(ROOT / f"gallery/{name}.toml"), "-o", "-", *flags]).stdout)

    assert pole_of(drawn("beam", "--pole", "30,-20")) == approx(30 - 20j, abs=0.01)
    assert pole_of(drawn("resultant", "--pole", "-45,-30")) == approx(-45 - 30j, abs=0.01)
    near = drawn("beam", "--pole-distance", "25")
    assert pole_of(near).real == approx(25, abs=0.01) and {"H = 25 kN", "VA = 21.5 kN"} <= set(near.texts)


@pytest.mark.parametrize("name", ["three-loads", "arch", "bridge", "warren"])
def test_where_the_structure_fixes_the_pole_the_trial_pole_moves(name):
    x = -70 if name == "arch" else 70
    sheet = sheet_of(name, pole=(x, -15), trial=True)
    (pole,) = (complex(float(each.get("cx")), -float(each.get("cy"))) for each in sheet.all("circle", "trial-pole"))
    starts = [a for a, b in map(points, sheet.all("line")) if abs(b - pole) < 0.01]
    assert (pole - starts[0]) * sheet.force_per_mm == approx(x - 15j, abs=0.05)
    with pytest.raises(ProblemError, match="moves only the trial pole"):
        sheet_of(name, pole=(x, -15))


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [("beam", {"pole": (0, -5)}, "pole: must stand clear"), ("inclined-loads", {"pole_distance": 9}, "no pole that")],
)
def test_a_pole_that_cannot_serve(name, options, cause):
    with pytest.raises(ProblemError, match=cause):
        sheet_of(name, **options)


def test_a_funicular_arch_has_no_hinge_and_no_empty_graph():
    text = sheet_of("funicular-arch").words
    assert "Normal force" in text and not re.search("hinge|zero throughout|Shear force", text)
    assert "hinge" in sheet_of("arch").texts


@pytest.mark.parametrize("name", ["three-loads", "arch"])
def test_the_reactions_lie_along_the_outer_rays(name):
    sheet = sheet_of(name)
    held = solved(name).reactions
    for index, reaction in enumerate((held.left, held.right)):
        shaft = sheet.vectors("end-reaction")[index]
        assert shaft / abs(shaft) == approx(complex(reaction.fx, reaction.fy) / reaction.magnitude, abs=1e-3)


def test_the_resultant_is_dashed():
    heavy = [each for each in sheet_of("resultant").all("line") if each.get("stroke-width") == "0.6"]
    assert len(heavy) == 2 and all(each.get("stroke-dasharray") for each in heavy)


def test_scaffolding_lasts_one_step_beyond_its_own_run():
    fink = solved(FINK)
    sheets = list(map(Sheet, funicular.draw(fink, steps=True).figures))
    (substituted,) = (number for number, step in enumerate(fink.steps, 1) if "the substitute member" in step.caption)
    assert [number for number, each in enumerate(sheets) if each.all("circle", "trial-pole")] == [2, 3, 4, 5]
    shown = [number for number, each in enumerate(sheets) if "substitute member" in each.texts]
    assert shown == [substituted, substituted + 1]
