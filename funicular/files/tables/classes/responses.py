"""What students type into a box, and what platforms wrap it in."""

import html
import re

from funicular.files.tables.classes.vocabulary import squeezed
from funicular.model.errors import ProblemError
from funicular.model.units.numerals import quoted

_LONGEST = 5_000  # of a question's text; an answer is far shorter
_MOST_PARTS = 100

# Not "none" or "nil", which may mean zero.
_NO_ANSWER = re.compile(
    r"[-–—−?_.… ]*|n[./ ]*a\.?|no answer|<?(?:not |un)(?:answered|attempted)>?|blank|skipped|absente?"
    r"|(?:don['’]?t|do not) know|<?(?:unbeantwortet|nicht beantwortet|keine antwort|sans réponse|non répondu"
    r"|senza risposta|nessuna risposta|sin respuesta|sin responder|sin contestar)>?|abwesend|assente|ausente"
)
_INLINE_TAG = re.compile(r"(?i)</?(?:span|sub|i|b|u|em|strong|var|font)\b[^<>]*>")
_BLOCK_TAG = re.compile(r"(?i)</?(?:p|div|br|img|li|[uo]l|h[1-6]|table|tbody|t[rdh])\b[^<>]*>")
_POWER = re.compile(r"(?i)<sup>([^<>]*)</sup>")
_TEX = re.compile(r"\\[()\[\],]|\\(?:text|mathrm)|\$")
_PART = re.compile(r"(?i)(?:^|;) ?(?:part|teil|partie|parte) ([0-9]{1,3}) ?:")
_ROUGHLY = re.compile(r"(?i)^(?:[~∼]|(?:about|approx(?:imately)?|ca|circa|etwa|env(?:iron)?|aprox)\b\.?) ?")
_LAST_WORD = re.compile(r"(?P<rest>.*?[^ ,]),?(?: ?\((?P<bracketed>[^()]+)\)| (?P<bare>[^\W\d]+))")
_TENSION = ("tension", "tensile", "zug", "traction", "trazione", "traccion")
_COMPRESSION = ("compression", "compressive", "druck", "compressione", "compresion")
_UPWARD = ("up", "upward", "upwards", "↑")  # which is the positive sense already


def without_markup(text: str) -> str:
    """
    >>> without_markup("<p><i>T</i><sub>max</sub>&nbsp;(kN)</p>"), without_markup("<Unanswered>")
    ('Tmax (kN)', '<Unanswered>')
    """
    bare = _BLOCK_TAG.sub(" ", _INLINE_TAG.sub("", _POWER.sub(r"^\1", text[:_LONGEST])))
    return " ".join(_TEX.sub("", html.unescape(bare).replace(r"\approx", "≈")).split())


def is_unanswered(text: str) -> bool:
    return bool(_NO_ANSWER.fullmatch(text.lower()))


def parts_of(text: str) -> dict[int, str]:
    """The gaps of a cloze question, by number, as Moodle sums them up. Any other text has none.

    >>> parts_of("part 1: 40,5; part 2: ; part 3: 61")
    {1: '40,5', 2: '', 3: '61'}
    """
    before, *pieces = _PART.split(text)
    parts = {int(number): answer.strip() for number, answer in zip(pieces[::2], pieces[1::2], strict=True)}
    return {} if before or not all(1 <= number <= _MOST_PARTS for number in parts) else parts


def label_and_value(text: str) -> tuple[str, str]:
    """What an answer calls itself, and the answer without that or a word for "about".

    >>> label_and_value("H = 520/13 ≈ 40 kN"), label_and_value("ca. 40")
    (('H', '40 kN'), ('', '40'))
    """
    *before, value = re.split(r"[=≈≃≅]|(?<=[^\W\d]) ?: ", text)
    # Two answers in one box, as in "H = 40, VA = 46", must not be taken for the last of them.
    if any(re.search(r"[,;] ?[^\W\d]|[0-9] .*[A-Z]\w* ?$", each) for each in before[1:]):
        return "", text
    return before[0].strip() if before else "", _ROUGHLY.sub("", value.strip())


def size_and_sense(value: str, key: str) -> tuple[str, str]:
    """A value without its last word, if that is tension or compression; and that word, in English.

    >>> size_and_sense("40 kN (Druck)", ""), size_and_sense("40 (kN)", "")
    (('40 kN', 'compression'), ('40 kN', ''))
    """
    found = _LAST_WORD.fullmatch(value)
    if found is None:
        return value, ""
    word = squeezed(found["bracketed"] or found["bare"])
    # Bare, these two letters may be tonnes and degrees.
    if word in _TENSION or found["bracketed"] == "T":
        return found["rest"], "tension"
    if word in _COMPRESSION or found["bracketed"] in ("C", "c"):
        return found["rest"], "compression"
    if word in _UPWARD:
        return found["rest"], ""
    if found["bracketed"] and not found["bracketed"][:1].isalpha() and found["bracketed"] != "°":
        raise ProblemError(key, f"{quoted(value)} is not one number")
    return f"{found['rest']} {found['bracketed'] or found['bare']}", ""
