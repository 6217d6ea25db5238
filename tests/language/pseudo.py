"""A pseudo-language in another alphabet, so that whatever stays in Latin letters was not translated."""

import re
import string
from gettext import NullTranslations

from funicular.equations import equations
from funicular.equations.notation import shown
from funicular.language.messages import Language, translate

CYRILLIC = str.maketrans(string.ascii_letters, "абцдефгхийклмнопчрстувшжыз" * 2)
UNITS = {"kN", "MN", "MPa", "kPa", "lb", "lbf", "kip", "kips", "kgf", "tf", "psi", "ksi", "mm", "cm", "km", "in", "ft"}
SUBSCRIPTED = re.compile(r"[A-Za-z]?(max|min)")


def in_cyrillic(template):
    """The words are marked by another alphabet; values and symbols stay."""
    return re.sub(r"(\{\w+\}|\$[^$\s]+\$)|[A-Za-z]", lambda found: found[1] or found[0].translate(CYRILLIC), template)


class Marking(NullTranslations):
    def gettext(self, message):
        return in_cyrillic(message)

    def ngettext(self, msgid1, msgid2, n):
        return in_cyrillic(msgid1 if n == 1 else msgid2)


PSEUDO = Language("xx", Marking(), ",")


def in_formulas(solution):
    """The symbols and functions of a solution's equations, which a hint may quote in any language."""
    names = {name for from_right in (False, True) for name in equations(solution, from_right).values}
    return {translate(shown(name)) for name in names if len(name) > 1} | {"sin", "cos", "tan", "arctan", "sinh", "cosh"}


def leaks(text, own=()):
    """English words, decimal points, and lists in which commas part both numbers and decimals.

    A word has two small letters in a row, which symbols such as RA and Fx have not. `own` is the user's own text.
    """
    for each in sorted(own, key=len, reverse=True):
        text = text.replace(each, " ")
    known = UNITS | set(re.findall(r"[A-Za-z]+", " ".join(own)))
    words = set(re.findall(r"[A-Za-z]*[a-z]{2}[A-Za-z]*", text)) - known
    numbers = re.findall(r"\d+\.\d+|\d,\d+, [-−]?\d|\d, [-−]?\d+,\d", text)
    return {word for word in words if not SUBSCRIPTED.fullmatch(word)} | set(numbers)
