"""The gettext catalogues: those that come with the package, and any that a teacher writes."""

from collections.abc import Iterator
from functools import lru_cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from funicular.language.messages import ENGLISH, SLOT, Language

if TYPE_CHECKING:
    from babel.messages import Catalog
    from babel.messages import Message as CatalogEntry

FOLDER = Path(__file__).parent / "po"


class CatalogueError(ValueError):
    """A .po file that cannot be used. The text says why, and what to do."""


def shipped() -> list[str]:
    """The codes of the languages that come with the package."""
    return [ENGLISH.code, *sorted(file.stem for file in FOLDER.glob("*.po"))]


def parsed(source: bytes) -> "Catalog":
    """The entries of a .po file, whether they are sound or not."""
    from babel.messages.pofile import PoFileError, read_po

    try:
        return read_po(BytesIO(source.removeprefix(b"\xef\xbb\xbf")), abort_invalid=True)
    except PoFileError as error:
        raise CatalogueError(f"line {error.lineno + 1} is not part of an entry; check its quotation marks") from None
    except UnicodeError:
        raise CatalogueError("it is not in the encoding that its header names; save it as UTF-8") from None
    except (ValueError, LookupError) as error:
        raise CatalogueError(f"its header or one of its entries is malformed ({error})") from None


def forms(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    """An entry's one text, or its singular and plurals."""
    return tuple(text) if isinstance(text, (tuple, list)) else (text or "",)


def _values_in(template: str) -> set[str]:
    return {slot[0] for slot in SLOT.finditer(template) if slot[1]}


def faults_of(entry: "CatalogEntry") -> Iterator[str]:
    """How a translation would lose a value, or ask for one that there is not.

    Any form of a plural may have `{count}` or spell it out, as languages differ in which numbers share a form.
    """
    free = {"{count}"} if entry.pluralizable else set()
    english = forms(entry.id)
    wanted = set().union(*map(_values_in, english)) - free
    for text in filter(None, forms(entry.string)):
        where = f"line {entry.lineno}: the translation of {english[0]!r}"
        found = _values_in(text) - free
        if unknown := found - wanted:
            yield f"{where} has {', '.join(sorted(unknown))}; keep the English names in braces as they are"
        elif lacking := wanted - found:
            yield f"{where} lacks {', '.join(sorted(lacking))}; put every name in braces back in"
        elif set(SLOT.sub("", text)) & set("{}$"):
            yield f"{where} has a stray brace or dollar sign; write a value as {{name}} and a symbol as $H$"


def faults(catalogue: "Catalog") -> list[str]:
    """Those of all the entries that would be used. One that is marked fuzzy is not."""
    return [fault for entry in catalogue if entry.id and not entry.fuzzy for fault in faults_of(entry)]


@lru_cache(maxsize=8)
def compiled(source: bytes) -> Language:
    """The language of a .po file's contents. It is compiled in memory, so that an edit shows at once."""
    from babel.messages.mofile import write_mo
    from babel.numbers import get_decimal_symbol

    catalogue = parsed(source)
    if found := faults(catalogue):
        raise CatalogueError(found[0])
    binary = BytesIO()
    write_mo(binary, catalogue)
    binary.seek(0)
    try:
        translations = GNUTranslations(binary)
    except (ValueError, IndexError):
        raise CatalogueError("the Plural-Forms line of its header is malformed; mend it or remove it") from None
    code = (catalogue.locale_identifier or ENGLISH.code).replace("_", "-")
    return Language(code, translations, get_decimal_symbol(catalogue.locale or ENGLISH.code))
