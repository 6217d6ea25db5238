"""Results in the prose and in tables. The beam's reactions are 9 and 3 kN, and the cable's H is 40 kN."""

import pytest

from funicular import ProblemError
from funicular.notes.blocks import PageBlock, TypedOption
from funicular.notes.embedding import Page
from tests.notes.pages import BEAM, CABLE, COMMA, SCRIPT, write


@pytest.fixture
def folder(tmp_path):
    return write(tmp_path, {"cable.toml": CABLE, "my beam.toml": BEAM, "comma.po": COMMA, "board.py": SCRIPT})


def block(folder, path="", text="", **options):
    typed = tuple(TypedOption(name, value, 8) for name, value in options.items())
    return PageBlock("page.md", 7, folder, folder, path, typed, text)


def cited(page, text):
    return page.value(block(page.home, text=text)).replace("\xa0", " ")


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("cable.toml H", "40 kN"),
        ("cable.toml T_max", "60.96 kN"),  # √(40² + 46²)
        ("cable.toml Tmax digits=6 unit=no", "60.959"),
        ("cable.toml reactions.left.fx", "−40 kN"),
        ("cable.toml max_slope", "48.99°"),  # atan(46 / 40)
        ("cable.toml Tmax language=comma.po", "60,96 kN"),
        ("my beam.toml Mmax", "18 kN·m"),
    ],
)
def test_a_result_is_cited(typed, shown, folder):
    assert cited(Page({}, folder), typed) == shown


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("cable.toml", "cites no result"),
        ("cable.toml Tmaxx", "Tmaxx: is not a result of this problem; did you mean Tmax?"),
        ("cable.toml H digit=3", "digit: is not an option of a cited result; did you mean digits?"),
        ("cable.toml H digits=0", "digits: must be a whole number"),
        ("cable.toml H language=xx", "language: cannot be 'xx'"),
        ("fig-1 H", "fig-1 is neither a problem's file nor the :name: of a figure"),
        ("board.py H", "refers to a board"),
        ("H", "this page shows no problem"),
    ],
)
def test_a_bad_citation_is_placed_on_its_line(typed, message, folder):
    with pytest.raises(ProblemError) as caught:
        cited(Page({}, folder), typed)
    assert str(caught.value).startswith(f"page.md, line 7: {message}")


def test_the_problem_may_be_left_out_only_where_there_is_no_doubt(folder):
    page = Page({}, folder)
    page.figure(block(folder, "my beam.toml", name="first"))
    page.table(block(folder, text=BEAM))
    assert cited(page, "VA") == "9 kN"
    page.table(block(folder, "cable.toml", name="second"))
    assert [cited(page, f"{name} VA") for name in ("first", "second")] == ["9 kN", "46 kN"]
    with pytest.raises(ProblemError, match="this page shows several problems"):
        cited(page, "VA")


def test_a_broken_figure_does_not_leave_its_citations_to_another(folder):
    page = Page({}, folder)
    page.table(block(folder, "cable.toml"))
    with pytest.raises(ProblemError):
        page.figure(block(folder, "missing.toml"))
    with pytest.raises(ProblemError, match="until the other mistakes"):
        cited(page, "VA")


def test_results_follow_the_language_of_the_notes_or_of_their_figure(folder):
    assert cited(Page({"language": "comma.po"}, folder), "cable.toml Tmax") == "60,96 kN"
    page = Page({}, folder)
    page.figure(block(folder, "cable.toml", name="fig", language="comma.po"))
    assert [cited(page, f"{each} Tmax") for each in ("fig", "cable.toml")] == ["60,96 kN", "60.96 kN"]
    reactions = page.table(block(folder, "fig")).tables[1]
    assert (reactions.header[0], reactions.rows[0][-1]) == ("Auflagerkraft", "60,96 kN")


def test_a_table_of_chosen_values(folder):
    page = Page({}, folder)
    (table,) = page.table(block(folder, "cable.toml", values="H, T_max", digits="3")).tables
    assert table.rows == [["H", "40 kN"], ["Tmax", "61 kN"]]
    with pytest.raises(ProblemError, match="line 8: values: Q is not a result"):
        page.table(block(folder, "cable.toml", values="H, Q"))
