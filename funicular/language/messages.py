"""What is said to a reader: an English template, which a catalogue may translate, and the values that fill it.

A template is a whole sentence or label, and is always a literal, so that it can be collected for translators. `{name}`
in it stands for a value, and `$T_max$` for a symbol.

>>> note = message("The greatest tension $T_max$ is {size}.", size=Number("60.96 kN"))
>>> translate(note)
'The greatest tension Tmax is 60.96 kN.'
>>> translate(plural("{count} load is left out.", "{count} loads are left out.", 3))
'3 loads are left out.'
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from gettext import NullTranslations
from typing import NamedTuple

from funicular.language.renaming import in_force, is_symbol_like, shown_name, shown_symbol, with_primes

MOST_LISTED = 12
LEFT_OUT = "…"
_TYPED_NUMBER = re.compile(r"(?<![\w.])\d+(?:[.,]\d+)?")

_POINT = re.compile(r"(?<=[^.!?:] )([ABO])(?![\w'’])")  # at the start of a sentence, each may be a word
_UNDERSCORED = re.compile(r"(?<![$\w])(\w+[′″']*_\w+[′″']*)")  # after a dollar sign it is someone's LaTeX
SLOT = re.compile(r"\{(\w+)\}|\$([^$\s]+)\$")


class Language(NamedTuple):
    code: str = "en"
    catalogue: NullTranslations = NullTranslations()
    decimal_mark: str = "."


ENGLISH = Language()
_current = ContextVar("language", default=ENGLISH)


class Number(str):
    """A number as text, perhaps with its unit. It has a decimal point until it is shown."""


class Symbol(str):
    """A quantity's symbol, with its subscript after an underscore. On a sheet it is set in italic."""


class OwnSymbol(Symbol):
    """A symbol that an author typed, which no renaming touches."""


class Name(str):
    """A joint's or a member's name, which a notation may replace by a number."""


@dataclass(frozen=True)
class Message:
    """A sentence to be translated, with its values.

    With a `count`, it has two templates: for one thing, and for any other number of them.
    """

    template: str
    values: Mapping[str, "Wording"] = field(default_factory=dict, hash=False)
    many: str = ""
    count: int = 1
    brief: "Message | None" = None  # the same without its advice on what to type, for a reader who has no file

    def __str__(self) -> str:
        return translate(self)


@dataclass(frozen=True)
class Series:
    """Several things in a row: the items of a list, or whole sentences one after the other."""

    items: tuple["Wording", ...]
    between: str

    def __str__(self) -> str:
        return translate(self)


Wording = Message | Series | str  # a plain string is a user's own text or a name, and is never translated


def message(template: str, /, **values: Wording | int) -> Message:
    return Message(template, {name: str(each) if isinstance(each, int) else each for name, each in values.items()})


def plural(one: str, many: str, count: int, /, **values: Wording | int) -> Message:
    """The number is the value `{count}`."""
    return Message(one, message(one, **{"count": count, **values}).values, many, count)


def advising(whole: Message, brief: Message) -> Message:
    return replace(whole, brief=brief)


def without_advice(wording: Wording) -> Wording:
    return wording.brief or wording if isinstance(wording, Message) else wording


def sentences(*each: Wording) -> Series:
    return Series(tuple(filter(None, each)), " ")


def all_of(items: Iterable[Wording], most: int = MOST_LISTED) -> Wording:
    """
    >>> translate(all_of(["C", "D", "E"])), translate(all_of("CDE", most=2))
    ('C, D and E', 'C, D and 1 more')
    """
    listed = list(items)
    if len(listed) > most:
        listed[most:] = [plural("{count} more", "{count} more", len(listed) - most)]
    if len(listed) < 2:
        return Series(tuple(listed), "")
    return message("{others} and {last}", others=Series(tuple(listed[:-1]), ", "), last=listed[-1])


@contextmanager
def use_language(language: Language) -> Iterator[None]:
    """Within this, messages are shown in that language. Each thread has its own."""
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


def current_language() -> Language:
    return _current.get()


def pieces(wording: Wording) -> Iterator[str]:
    """The text in the language that is spoken, with each `Symbol` as a piece of its own."""
    language = _current.get()
    if isinstance(wording, Number):
        yield Number(wording.replace(".", language.decimal_mark))
    elif isinstance(wording, Symbol):
        yield wording if isinstance(wording, OwnSymbol) else Symbol(shown_symbol(wording))
    elif isinstance(wording, Name):
        yield Symbol(name) if is_symbol_like(name := shown_name(wording)) else name
    elif isinstance(wording, str):
        yield wording
    elif isinstance(wording, Series):
        # Beside decimal commas, a comma between two numbers would be misread.
        numbers = language.decimal_mark == "," and any(isinstance(item, Number) for item in wording.items)
        between = "; " if numbers and wording.between == ", " else wording.between
        for index, item in enumerate(wording.items):
            yield from (between,) * bool(index)
            yield from pieces(item)
    else:
        yield from _filled(wording, language.catalogue)


def _filled(wording: Message, catalogue: NullTranslations) -> Iterator[str]:
    if wording.many:
        template = catalogue.ngettext(wording.template, wording.many, wording.count)
    else:
        template = catalogue.gettext(wording.template)
    done = 0
    for slot in SLOT.finditer(template):
        yield from _with_points(template[done : slot.start()])
        yield from pieces(wording.values[slot[1]] if slot[1] else Symbol(slot[2]))
        done = slot.end()
    yield from _with_points(template[done:])


def _with_points(text: str) -> Iterator[str]:
    """Part of a template, with the author's names for the supports and the pole, which templates have as letters."""
    for index, part in enumerate(_POINT.split(text) if in_force().own else (text,)):
        yield from pieces(Name(part)) if index % 2 else (part,)


def marked(text: str) -> Wording:
    """A user's sentence, in which a word such as T_1 is a symbol.

    >>> marked("Draw T_1, not my_file.").items
    ('Draw ', 'T_1', ', not ', 'my_file', '.')
    """
    parts = (OwnSymbol(with_primes(part)) if is_symbol_like(part) else part for part in _UNDERSCORED.split(text))
    return Series(tuple(parts), "") if "_" in text else text


def translate(wording: Wording) -> str:
    """As plain text, in the language that is spoken."""
    return "".join(piece.replace("_", "", 1) if isinstance(piece, Symbol) else piece for piece in pieces(wording))


def without_numbers(wording: Wording, is_typed: bool = False) -> Wording:
    """The wording with an ellipsis for each number. With `is_typed`, also for those in a user's own text."""
    if isinstance(wording, Number):
        return LEFT_OUT
    if isinstance(wording, Series):
        return Series(tuple(without_numbers(item, is_typed) for item in wording.items), wording.between)
    if isinstance(wording, Message):
        values = {name: without_numbers(value, is_typed) for name, value in wording.values.items()}
        return Message(wording.template, values, wording.many, wording.count)
    return _TYPED_NUMBER.sub(LEFT_OUT, wording) if is_typed and not isinstance(wording, Symbol) else wording
