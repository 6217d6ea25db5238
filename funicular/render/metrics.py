"""The widths of letters. Helvetica, Arial and Liberation Sans share them, so text measures the same on every system."""

import unicodedata
from functools import lru_cache

from funicular.render import serif_widths

# Thousandths of the font size, to the nearest ten. Italics are as wide as upright letters.
_REGULAR = {
    190: "'′", 230: 'ijlιł‘’іј', 260: '|', 280: ' !,./:;I[\\]ftΙ\xa0·Іı', 340: '()-`r{}²³“”„¡', 360: '"″', 370: 'г',
    390: '*', 400: 'τ°', 440: 'ζк', 450: 'εξ', 460: 'зт', 470: '^', 480: 'ς', 500: 'JcksvxyzγκλνсухЈ', 510: 'эє',
    520: 'чь', 530: 'χв', 540: 'Гпя', 550: 'Γυ±≈≤≥', 560: '#$0123456789?L_abdeghnopquδηθοаеийнор–ðþŁđ«»€£§',
    570: 'ρ', 580: 'αβμбцµ', 590: '+<=>~Кдл−×', 610: 'FTZΖΤЗТßø¿', 620: 'Σσ', 630: 'ъ', 640: 'У', 650: 'Ξφ',
    660: 'БЛЬ', 670: '&ABEKPSVXYΑΒΔΕΚΛΡΥΧАВЕРХЧжÞ', 680: 'Д', 690: 'πм', 720: 'ψИЙПЭыЄ', 730: 'CDHNRUwΗΝΠНСЯÐĐ',
    740: 'Ц', 750: 'Ωю', 760: 'Ф', 780: 'GOQΘΟωОØ', 790: 'Ъ', 800: 'Φ', 810: 'ш', 830: 'фщ', 840: 'MmΜΨМ½¼¾',
    890: '%Ыæ', 920: 'Ш', 930: 'Ж', 940: 'Щ', 950: 'Wœ', 1000: '—…ÆŒ→←↔', 1010: 'Ю', 1020: '@',
}  # fmt: skip
_BOLD = {
    240: "'′", 280: ' ,./I\\ijl|Ιι\xa0·ł‘’Ііјı', 340: '!()-:;[]`ft²³¡', 390: '*r{}', 400: '°', 420: 'г', 450: 'ξτ',
    460: 'ζ', 480: '"ε″', 490: 'т', 500: 'zзк“”„', 520: 'ς', 540: 'θ', 550: '±≈≤≥',
    560: '#$0123456789J_aceksvxyγκλνаесухэ–«»€£§єЈ', 570: 'Г', 580: 'χчµ', 590: '+<=>^~υя−×', 600: 'ΓΣ',
    610: '?FLTZbdghnopquΖΤβδημοКТнопрßøðþŁđ¿', 620: 'αρбвийць', 630: 'ЗУ', 640: 'дл', 650: 'Ξ',
    670: 'EPSVXYΕΛΡΥΧЕРХÞ', 690: 'σ', 700: 'Л', 710: 'ЧЭжЄ', 720: 'ΔφБДИЙПЬЯ', 730: '&ABCDHKNRUΑΒΗΚΝΠАВНСЦъÐĐ',
    740: 'м', 760: 'ψ', 770: 'π', 780: 'GOQwΘΟОØ', 800: 'Ω', 810: 'Ψ', 820: 'Φ', 840: 'MΜМш½¼¾', 850: 'ωщ',
    860: 'Фыю', 870: 'Ъ', 880: 'ф', 890: '%mæ', 910: 'Ж', 950: 'Wœ', 980: '@Ы', 1000: '—…ÆŒ→←↔', 1010: 'Ш',
    1020: 'Щ', 1030: 'Ю',
}  # fmt: skip
_SERIF = (serif_widths.REGULAR, serif_widths.BOLD, serif_widths.ITALIC, serif_widths.BOLD_ITALIC)
_SANS_WIDTHS, _SERIF_WIDTHS = (
    [{letter: width for width, letters in table.items() for letter in letters} for table in family]
    for family in ((_REGULAR, _BOLD), _SERIF)
)
_UNKNOWN = 1100  # some other font will set it, so leave ample room


@lru_cache(maxsize=4096)
def text_width(text: str, bold: bool = False, italic: bool = False, serif: bool = False) -> float:
    """In units of the font size.

    >>> text_width("Tié") == text_width("Tie") < text_width("Tie", bold=True)
    True
    """
    widths = _SERIF_WIDTHS[bold + 2 * italic] if serif else _SANS_WIDTHS[bold]
    letters = (
        text if text.isascii() else [c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c)]
    )
    return sum(widths.get(letter, _UNKNOWN) for letter in letters) / 1000
