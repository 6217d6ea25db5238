"""The `language` option, wherever it is typed."""

from os import PathLike
from pathlib import Path

from funicular.language import catalogues
from funicular.language.messages import ENGLISH, Language, current_language
from funicular.model.errors import ProblemError

LanguageChoice = str | PathLike[str] | None


def language_named(choice: LanguageChoice) -> Language:
    """A language by its code, or from a .po file. Without a choice, it is the one that is being spoken.

    >>> language_named("EN").decimal_mark
    '.'
    """
    if choice is None:
        return current_language()
    name = str(choice).strip()
    if name.lower() == ENGLISH.code:
        return ENGLISH
    if name.lower() in catalogues.shipped():
        return catalogues.compiled((catalogues.FOLDER / f"{name.lower()}.po").read_bytes())
    if not name.lower().endswith(".po"):
        raise ProblemError("language", f"cannot be {name!r}; use {', '.join(catalogues.shipped())}, or a .po file")
    try:
        return catalogues.compiled(Path(name).read_bytes())
    except OSError as error:
        cause = f"{name!r} cannot be read ({error.strerror}); funicular translate starts a catalogue"
        raise ProblemError("language", cause) from None
    except ValueError as error:
        raise ProblemError("language", f"{name!r} cannot be read as a gettext catalogue: {error}") from None
