"""The catalogues that come with the package are whole, and say what the English says."""

import re
import subprocess
from collections import Counter
from functools import cache

import pytest

import funicular
from funicular.language import catalogues, extraction
from funicular.language.catalogues import FOLDER, forms
from funicular.language.markup import latex_escaped
from tests.browser import require
from tests.drawing.sheets import Sheet, solved

CODES = ["de", "es", "fr", "it"]
DIAGRAMS_AND_CLOSING_LINE = {
    "de": {"Lageplan", "Kräfteplan", "Schlusslinie"},
    "es": {"Plano de situación", "Diagrama de fuerzas", "línea de cierre"},
    "fr": {"Plan de situation", "Dynamique", "ligne de fermeture"},
    "it": {"Schema della struttura", "Diagramma delle forze", "retta di chiusura"},
}

each_language = pytest.mark.parametrize("code", CODES)


@cache
def catalogue(code):
    return catalogues.parsed((FOLDER / f"{code}.po").read_bytes())


def entries(code):
    return [entry for entry in catalogue(code) if entry.id]


def symbols_and_figures(text):
    """What a translation cannot change without changing the sense."""
    return Counter(re.findall(r"\$[^$\s]+\$|\d+|O[′″]", text))


def test_these_are_the_languages():
    assert catalogues.shipped() == ["en", *CODES]


def test_every_template_is_a_literal():
    """Or it could not be collected. Only `plural` itself passes one on."""
    assert {file for file, use in extraction.uses() if not use.templates} == {"language/messages.py"}


def test_no_template_is_both_a_plural_and_not():
    """A catalogue knows an entry by its first template alone."""
    firsts = Counter(each[0] for each in {use.templates for _, use in extraction.uses()} if each)
    assert [template for template, count in firsts.items() if count > 1] == []


@each_language
def test_translations_keep_values_symbols_and_plurals(code):
    assert catalogues.faults(catalogue(code)) == []
    for entry in entries(code):
        english = forms(entry.id)
        assert len(forms(entry.string)) == (catalogue(code).num_plurals if entry.pluralizable else 1), entry.id
        for index, text in enumerate(forms(entry.string)):
            original = english[-1] if index else english[0]
            if text:
                assert symbols_and_figures(text) == symbols_and_figures(original), text
                assert ("{count}" in text) == ("{count}" in original), text


@each_language
def test_a_catalogue_merges_well_and_says_who_wrote_it(code):
    firsts = [forms(entry.id)[0] for entry in entries(code)]
    assert firsts == sorted(firsts)
    assert not any(line for entry in entries(code) for _, line in entry.locations)
    assert "Model-translated" in catalogue(code).header_comment


def test_latex_has_every_letter_without_a_package(tmp_path):
    letters = {letter for code in CODES for entry in entries(code) for text in forms(entry.string) for letter in text}
    body = latex_escaped(" ".join(sorted(letters)))
    (tmp_path / "a.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}", "utf-8")
    subprocess.run([require("pdflatex"), "-draftmode", "-interaction=nonstopmode", "a.tex"], cwd=tmp_path, check=True)


@each_language
def test_a_sheet_has_the_terms_of_the_field_and_decimal_commas(code):
    sheet = Sheet(funicular.draw(solved("beam"), language=code))
    assert DIAGRAMS_AND_CLOSING_LINE[code] <= set(sheet.texts)
    assert "VA = 21,5 kN" in sheet.texts


@each_language
def test_no_entry_is_missing_or_obsolete(code):
    remedy = "run `funicular translate funicular/language/po/*.po --prune`, and fill in each empty msgstr"
    wanted = {use.templates for _, use in extraction.uses() if use.templates}
    translated = {forms(entry.id) for entry in entries(code) if all(forms(entry.string)) and not entry.fuzzy}
    missing = sorted(wanted - translated)
    obsolete = sorted({forms(entry.id) for entry in entries(code)} - wanted) + list(catalogue(code).obsolete)
    assert (missing, obsolete) == ([], []), remedy
