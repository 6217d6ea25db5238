"""Finding the things of a figure by the names that an author types."""

import re
from collections.abc import Collection, Sequence
from difflib import get_close_matches

from funicular.drawing.ink.canvas import Canvas
from funicular.language.renaming import FAMILIES, plain_name
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.render.sheet import Stroke


def names_on(canvas: Canvas) -> list[str]:
    """The name of every thing that is painted, with its diagram."""
    every = (*canvas.anchors, *(each.mark.name for each in canvas.marks), *(label.name for label in canvas.labels))
    return [name for name in dict.fromkeys(every) if name]


def matching(typed: str, known: Collection[str]) -> list[str]:
    """The things that a name means: those of that name or, if there are none, the family of that letter."""
    diagram, dot, name = typed.strip().partition(".")
    diagram, name = (diagram, name) if dot and diagram in ("form", "force") else ("(form|force)", typed.strip())
    name = plain_name(name)
    patterns = [re.escape(name), re.escape("-".join(name.split("-")[::-1]))]
    if name in FAMILIES:
        patterns.append(rf"{name}(\d+|[A-Z])")
    found = ([each for each in known if re.fullmatch(rf"{diagram}\.{pattern}", each)] for pattern in patterns)
    return next(filter(None, found), [])


def found(typed: str, known: Collection[str], key: str, others: Sequence[str] = ()) -> list[str]:
    """Like `matching`, but an unknown name raises ProblemError, with the nearest of the known ones and the `others`."""
    if names := matching(typed, known):
        return names
    choices = [*others, *(known if "." in typed else (name.partition(".")[2] for name in known))]
    by_case = {each.lower(): each for each in choices}
    close = get_close_matches(plain_name(typed).lower(), by_case, n=1, cutoff=0.4)
    guess = f"did you mean {by_case[close[0]]}? " if close else ""
    raise ProblemError(key, f"the figure has nothing called {printable(typed)!r:.60}; {guess}--names lists what it has")


def anchor_of(canvas: Canvas, name: str) -> Sequence[complex]:
    """A thing's anchor or, where it publishes none, its first line."""
    lines = (each.mark.points for each in canvas.marks if each.mark.name == name and isinstance(each.mark, Stroke))
    labels = ((label.spots[0].point,) for label in canvas.labels if label.name == name)
    return canvas.anchors.get(name) or next(lines, ()) or next(labels, (canvas.box().centre,))
