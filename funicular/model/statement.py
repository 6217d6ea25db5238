"""A table of a problem file, as a value that cannot change."""

from collections.abc import Mapping, Sequence
from typing import Self, TypeVar

import numpy as np
from msgspec import Struct, structs

from funicular.model import limits
from funicular.model.errors import ProblemError

T = TypeVar("T")


class Statement(
    Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True, repr_omit_defaults=True
):
    """A table of a problem file. Lists given to it become tuples, so that it cannot change afterwards."""

    def __post_init__(self) -> None:
        for name in self.__struct_fields__:
            value = getattr(self, name)
            if value is not None and isinstance(value, (list, tuple, dict, np.ndarray)):
                structs.force_setattr(self, name, _frozen(value))

    def replace(self, **changes: object) -> Self:
        """A copy with some keys changed.

        >>> from funicular import Beam
        >>> Beam(span=10, title="Joist").replace(span=12)
        Beam(title='Joist', span=12)
        """
        return type(self)(**{**structs.asdict(self), **changes})


def _frozen(value: object) -> object:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _frozen(each) for key, each in value.items()}
    if isinstance(value, (list, tuple)):
        return tuple(each if isinstance(each, Struct) else _frozen(each) for each in value)
    return value


def check_text(text: object, key: str) -> None:
    if not isinstance(text, str):
        raise ProblemError(key, "must be text, in quotes")
    limits.at_most(len(text), limits.TEXT_LENGTH, key, "characters")


def items(value: Sequence[T], key: str) -> Sequence[T]:
    if not isinstance(value, (tuple, list)):
        raise ProblemError(key, "must be a list, in square brackets")
    return value


def table(value: object, kind: type[T], key: str) -> T:
    """The value, which a program might have passed as anything, as the class it should be."""
    if not isinstance(value, kind):
        raise ProblemError(key, f"must be a funicular.{kind.__name__}, not {type(value).__name__}")
    return value
