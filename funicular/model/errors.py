"""The two ways in which a problem fails to give an answer."""

from collections.abc import Iterable

MOST_CHOICES = 24  # that an error lists


class ProblemError(ValueError):
    """Bad or impossible input. The message names the file, the line and the key, as far as they are known.

    >>> print(ProblemError("given.length", "must be more than 40 m").within("cable.toml", 7))
    cable.toml, line 7: given.length: must be more than 40 m
    """

    def __init__(self, key: str, cause: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(key, cause, file, line)
        self.key = key
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        place = ", ".join(filter(None, (self.file, f"line {self.line}" if self.line else None)))
        return ": ".join(filter(None, (place, self.key, self.cause)))

    def within(self, file: str | None, line: int | None = None) -> "ProblemError":
        """The same error, placed in a file unless it already names one."""
        return self if self.file else ProblemError(self.key, self.cause, file, line or self.line)


class CrossCheckError(ArithmeticError):
    """The construction and the algebra disagree, so no answer is given.

    It is also raised when their answer does not fit the problem as it was stated.
    """


def suggestion(word: str, known: Iterable[str]) -> str:
    """A hint for a word that is not among the known ones.

    >>> suggestion("max_tensoin", ["sag", "max_tension"])
    'did you mean max_tension?'
    """
    from difflib import get_close_matches

    choices = list(known)
    nearest = get_close_matches(word, choices, n=1)
    if nearest:
        return f"did you mean {nearest[0]}?"
    return "use one of " + ", ".join(choices[:MOST_CHOICES]) + (", …" if len(choices) > MOST_CHOICES else "")
