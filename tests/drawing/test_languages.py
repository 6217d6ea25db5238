"""Every word on a sheet is translated, and every number takes the language's decimal mark."""

import re
import string
from gettext import NullTranslations

import pytest

import funicular
from funicular import Beam, Load
from funicular.drawing.ink.lettering import in_thousands, text_of, width_of, words, wrapped
from funicular.language.messages import Language, Number, message, said, speaking
from funicular.solver.solution import working
from tests.drawing.sheets import CASES, ROOT, Sheet, solved

GALLERY = sorted((ROOT / "gallery").glob("*.toml"))
CYRILLIC = str.maketrans(string.ascii_letters, "абцдефгхийклмнопчрстувшжыз" * 2)
UNITS = {"kN", "MN", "MPa", "lb", "lbf", "kip", "kips", "kgf", "tf", "psi", "mm", "cm", "km", "in", "ft"}
SUBSCRIPTED = re.compile(r"[A-Zwσ](max|min)|[FHMPRSTV][AB]|EA|EI")


def in_cyrillic(template):
    """The words are marked by another alphabet; values and symbols stay."""
    return re.sub(r"(\{\w+\}|\$[^$\s]+\$)|[A-Za-z]", lambda found: found[1] or found[0].translate(CYRILLIC), template)


class Marking(NullTranslations):
    def gettext(self, message):
        return in_cyrillic(message)

    def ngettext(self, msgid1, msgid2, n):
        return in_cyrillic(msgid1 if n == 1 else msgid2)


PSEUDO = Language("xx", Marking(), ",")


def own_words(path):
    """The words of a user's title and names, which are never translated."""
    text = re.sub(r"(?m)^(#|kind).*", "", path.read_text("utf-8"))
    names = re.findall(r'(?:title|name) = "(.*?)"', text)
    return set(re.findall(r"[A-Za-z]+", " ".join(names)))


def untranslated(path, **options):
    with speaking(PSEUDO):
        solution = funicular.solve(funicular.read(path))
        drawing = funicular.draw(solution, **options)
    joints = "|".join(map(re.escape, working(solution).setup.names)) if solution.kind == "truss" else "A|B"
    of_joints = re.compile(rf"[NR]?({joints}){{1,2}}")
    known = UNITS | own_words(path)
    found = set()
    for figure in drawing.figures:
        text = f"{Sheet(figure).words} {figure.title} {figure.description} {figure.caption}"
        if solution.problem.title:
            text = text.replace(solution.problem.title, " ")
        latin = set(re.findall(r"[A-Za-zσ]{2,}", text)) - known
        found |= {word for word in latin if not SUBSCRIPTED.fullmatch(word) and not of_joints.fullmatch(word)}
        found |= set(re.findall(r"\d+\.\d+", text))
    return found


@pytest.mark.parametrize("option", ["trial", "task", "joints", "steps"])
@pytest.mark.parametrize("path", GALLERY, ids=lambda path: path.stem)
def test_no_english_and_no_decimal_point_is_left_on_a_gallery_sheet(path, option):
    assert untranslated(path, **{option: True}) == set()


def test_the_rarer_notes_and_labels_are_translated_too():
    found = {path.stem: untranslated(path) for path in CASES[::4]}
    assert {name: left for name, left in found.items() if left} == {}


def test_an_exaggerated_arch_with_its_cable_is_translated():
    assert (
        untranslated(ROOT / "gallery" / "funicular-arch.toml", with_cable=True, exaggerate=1.5, theme="mono") == set()
    )


def test_the_player_keeps_the_language_in_which_it_was_drawn():
    with speaking(PSEUDO):
        drawing = funicular.draw(solved("beam"), steps=True)
    page = drawing.figures[0].html()
    assert '<html lang="xx">' in page
    assert f"← {in_cyrillic('Previous')}<" in page
    assert f">{in_cyrillic('Next')} →" in page
    assert f'aria-label="{in_cyrillic("Steps")}"' in page


def test_a_title_is_the_users_own_text():
    beam = Beam(title="Beam 2.5 {x} $T_max$", span=8, loads=[Load(x=2, down=2.5)])
    with speaking(PSEUDO):
        texts = Sheet(funicular.draw(funicular.solve(beam))).texts
    assert "Beam 2.5 {x} $T_max$" in texts
    assert "F1 = 2,5 kN" in texts


def test_thousands_are_not_parted_by_a_decimal_comma():
    with speaking(PSEUDO):
        assert said(in_thousands(100_000)) == "100 000"
    assert said(in_thousands(100_000)) == "100,000"


@pytest.mark.parametrize("room", range(24, 70, 3))
def test_a_line_never_breaks_within_a_number_or_an_equation(room):
    note = message("Here $T_max$ = {pull}, with a sag of {sag} in all.", pull=Number("60.9 kN"), sag=Number("4.5 m"))
    with speaking(PSEUDO):
        lines = wrapped(note, 2.5, room)
        whole = text_of(words(note))
    texts = [text_of(line) for line in lines]
    assert " ".join(texts) == whole
    assert any("Tmax = 60,9 kN," in text for text in texts)
    assert any("4,5 m" in text for text in texts)
    assert all(width_of(line, 2.5) <= room for line in lines)
