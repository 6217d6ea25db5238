"""A directive or a fence as it is typed, and its options."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, cast

from funicular.drawing.options import SHIPPED, SWITCHES, TABLES, Choices, typed_additions, typed_table
from funicular.files.statements import folded
from funicular.language.text import printable
from funicular.model.errors import ProblemError, suggestion
from funicular.model.problem import keyword

PAGE_OPTIONS = ("alt", "caption", "markup", "align", "name", "class", "practice")
SIDES = ("left", "center", "right")

_SPELLINGS = {"colour": "colours", "color": "colours", "colors": "colours"}
_TRUTHS = {"": True, "true": True, "yes": True, "false": False, "no": False}


class TypedOption(NamedTuple):
    name: str
    text: str
    line: int


class PageBlock(NamedTuple):
    """A directive, a fence or a citation. Lines are those of the page, and count from 1."""

    page: str
    line: int
    folder: Path  # from which its paths start
    root: Path  # from which a path with a leading slash starts
    path: str = ""
    options: tuple[TypedOption, ...] = ()
    text: str = ""
    text_line: int = 1

    def error(self, key: str, cause: str, line: int | None = None) -> ProblemError:
        return ProblemError(key, cause, self.page, line or self.line)

    def file(self, typed: str) -> Path:
        path = typed.strip().replace("\\", "/")
        return self.root / path.lstrip("/") if path.startswith("/") else self.folder / path

    def by_name(self, known: Collection[str], what: str) -> dict[str, str]:
        """The text of each option, under its name in Python."""
        options = {}
        for option in self.options:
            if (key := _key(option.name)) not in known:
                hint = suggestion(key.replace("_", "-"), (each.replace("_", "-") for each in known))
                raise self.error(printable(option.name), f"is not an option of {what}; {hint}", option.line)
            if key in options:
                raise self.error(option.name, "is given twice; keep one", option.line)
            options[key] = option.text
        return options

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """An error is put on the line of the option that it names, or else on the block's first."""
        try:
            yield
        except ProblemError as error:
            if error.file:  # a file of options
                raise self.error("", str(error)) from None
            lines = (each.line for each in self.options if _key(each.name) == error.key.partition(".")[0])
            raise self.error(error.key, error.cause, next(lines, None)) from None


class Setting(NamedTuple):
    """How a figure or a table stands in its page."""

    caption: str
    markup: bool  # whether the caption is in the page's own markup, or is plain text
    align: str  # one of SIDES, or empty
    name: str
    classes: tuple[str, ...]


def setting_of(typed: Mapping[str, str], defaults: Mapping[str, object]) -> Setting:
    options = _shared(defaults) | dict(typed)
    align = one_line(options.get("align")).lower().replace("centre", "center")
    return Setting(
        caption=one_line(typed.get("caption")),
        markup=_switch("markup", options.get("markup", False)),
        align=align and keyword(align, SIDES, "align"),
        name=one_line(typed.get("name")),
        classes=tuple(one_line(options.get("class")).split()),
    )


def one_line(text: object) -> str:
    return printable(str(text or "")).strip()


def own_choices(typed: Mapping[str, str], block: PageBlock) -> Choices:
    """The options of a block that are for `draw`, which checks their values."""
    choices = {key: _value(key, text) for key, text in typed.items() if key in Choices.__annotations__}
    return cast("Choices", choices | {key: block.file(typed[key]) for key in _naming_files(choices)})


def shared_choices(defaults: Mapping[str, object], folder: Path) -> Choices:
    """Those for every figure. Their paths start from the folder of the notes' settings."""
    shared = _shared(defaults)
    choices = {key: _value(key, value) for key, value in shared.items() if key not in ("markup", "align", "class")}
    return cast("Choices", choices | {key: folder / str(choices[key]) for key in _naming_files(choices)})


def files_of(choices: Choices) -> list[Path]:
    return [value for value in choices.values() if isinstance(value, Path)]


def _naming_files(choices: Mapping[str, object]) -> Iterator[str]:
    if choices.get("options") not in (None, *SHIPPED):
        yield "options"
    if str(choices.get("language")).lower().endswith(".po"):
        yield "language"


def _shared(defaults: Mapping[str, object]) -> dict[str, object]:
    if not isinstance(defaults, Mapping):
        raise ProblemError("", 'the options for every figure must be a table, such as {"width": "150mm"}')
    return {_key(str(name)): value for name, value in defaults.items()}


def _key(name: str) -> str:
    return _SPELLINGS.get(folded(name), folded(name))


def _switch(key: str, value: object) -> bool:
    if (text := str(value).strip()).lower() not in _TRUTHS:
        raise ProblemError(key, f"cannot be {text!r}; leave it empty to switch it on, or write true or false")
    return _TRUTHS[text.lower()]


def _value(key: str, value: object) -> object:
    if not isinstance(value, str):
        return value
    if key in SWITCHES:
        return _switch(key, value)
    if not (text := value.strip()):
        raise ProblemError(key, "has no value; give one after the colon, or leave the option out")
    return typed_table(text, key) if key in TABLES else typed_additions(text) if key == "add" else text
