"""Starts a catalogue, or brings one up to date with the package's templates."""

from io import BytesIO
from typing import NamedTuple

from babel import Locale, UnknownLocaleError
from babel.messages import Catalog
from babel.messages.pofile import write_po

from funicular._version import __version__
from funicular.language.catalogues import FOLDER, CatalogueError, faults, forms, parsed
from funicular.language.extraction import template

INSTRUCTIONS = """\
# Write each translation after its msgstr; one that is left empty is shown in English.
# Keep every {name} in braces as it is. $T_max$ is a symbol, with its subscript after the underscore."""


class Updated(NamedTuple):
    """A catalogue's new contents, and what is left to do in it."""

    source: bytes
    entries: int
    empty: int
    fuzzy: int  # guessed from a similar entry, and not used until the mark is removed
    faults: list[str]


def started(code: str) -> Catalog:
    """For a language such as "nl" or "de-CH". If the package has that language, it starts from those translations."""
    try:
        locale = Locale.parse(code.replace("-", "_"))
    except (ValueError, UnknownLocaleError):
        raise CatalogueError(f"{code!r} is not the code of a language; use one such as nl, pt-BR or de-CH") from None
    heading = f"# {locale.english_name} for funicular."
    catalogue = Catalog(locale=locale, project="funicular", version=__version__, fuzzy=False)
    if (kin := FOLDER / f"{locale.language}.po").is_file():
        heading += f" It began as a copy of the package's model-translated {kin.name}."
        for entry in parsed(kin.read_bytes()):
            if entry.id:
                catalogue[entry.id] = entry
    catalogue.header_comment = f"{heading}\n{INSTRUCTIONS}"
    return catalogue


def updated(catalogue: Catalog, prune: bool = False) -> Updated:
    """Translations that are no longer used stay as comments at the end, unless they are pruned.

    Entries are sorted, unwrapped and without line numbers, so that two people's changes merge.
    """
    catalogue.update(template(), no_fuzzy_matching=prune, update_creation_date=False)
    entries = [entry for entry in catalogue if entry.id]
    for entry in entries:
        entry.flags &= {"fuzzy"}  # Babel takes "5% off" for a printf format, which editors would then enforce
    file = BytesIO()
    catalogue.charset = "utf-8"
    write_po(file, catalogue, width=0, sort_output=True, include_lineno=False, ignore_obsolete=prune)
    source = file.getvalue().rstrip() + b"\n"
    empty = sum(not all(forms(entry.string)) for entry in entries)
    fuzzy = sum(entry.fuzzy and all(forms(entry.string)) for entry in entries)
    return Updated(source, len(entries), empty, fuzzy, faults(parsed(source)))  # read again, for its new line numbers
