"""Words and numbers as they are set in another language."""

import pytest

import funicular
from funicular import Beam, Load
from funicular.drawing.ink.lettering import in_thousands, text_of, width_of, words, wrapped
from funicular.language.messages import Number, message, translate, use_language
from funicular.language.text import printable
from tests.drawing.sheets import Sheet, solved
from tests.language.pseudo import PSEUDO, in_cyrillic


def test_the_player_keeps_the_language_in_which_it_was_drawn():
    with use_language(PSEUDO):
        drawing = funicular.draw(solved("beam"), steps=True)
    page = drawing.figures[0].html()
    assert '<html lang="xx">' in page
    assert f"← {in_cyrillic('Previous')}<" in page
    assert f">{in_cyrillic('Next')} →" in page
    assert f'aria-label="{in_cyrillic("Steps")}"' in page


def test_a_title_is_the_users_own_text():
    beam = Beam(title="Beam 2.5 {x} $T_max$", span=8, loads=[Load(x=2, down=2.5)])
    with use_language(PSEUDO):
        texts = Sheet(funicular.draw(funicular.solve(beam))).texts
    assert "Beam 2.5 {x} $T_max$" in texts
    assert "F1 = 2,5 kN" in texts


def test_thousands_are_not_parted_by_a_decimal_comma():
    with use_language(PSEUDO):
        assert translate(in_thousands(100_000)) == "100 000"
    assert translate(in_thousands(100_000)) == "100,000"


@pytest.mark.parametrize("room", range(24, 70, 3))
def test_a_line_never_breaks_within_a_number_or_an_equation(room):
    note = message("Here $T_max$ = {pull}, with a sag of {sag} in all.", pull=Number("60.9 kN"), sag=Number("4.5 m"))
    with use_language(PSEUDO):
        lines = wrapped(note, 2.5, room)
        whole = text_of(words(note))
    texts = [text_of(line) for line in lines]
    assert " ".join(texts) == whole
    assert any("Tmax = 60,9 kN," in text for text in texts)
    assert any("4,5 m" in text for text in texts)
    assert all(width_of(line, 2.5) <= room for line in lines)


def test_only_punctuation_keeps_its_no_break_space():
    assert printable("Donnée\xa0: Anna\xa0B.\t5\xa0%") == "Donnée\xa0: Anna B. 5\xa0%"
