"""The gettext catalogues: those that come with the package, and any that a teacher writes."""

from functools import lru_cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path

from funicular.language.messages import ENGLISH, Language

FOLDER = Path(__file__).parent / "po"


def shipped() -> list[str]:
    """The codes of the languages that come with the package."""
    return [ENGLISH.code, *sorted(file.stem for file in FOLDER.glob("*.po"))]


@lru_cache(maxsize=8)
def compiled(source: bytes) -> Language:
    """The language of a .po file's contents. It is compiled in memory, so that an edit shows at once."""
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po
    from babel.numbers import get_decimal_symbol

    catalogue = read_po(BytesIO(source), abort_invalid=True)
    binary = BytesIO()
    write_mo(binary, catalogue)
    binary.seek(0)
    locale = catalogue.locale or ENGLISH.code
    return Language(str(locale).replace("_", "-"), GNUTranslations(binary), get_decimal_symbol(locale))
