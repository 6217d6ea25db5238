"""What is suspicious about an answer that is within tolerance. A taut cable hides these slips inside 2%."""

import math
import re
from collections.abc import Mapping
from typing import Any

from funicular.checking.answers.key import AnswerKey
from funicular.checking.answers.suspects import TENSIONS
from funicular.language.text import digits_beside, figure
from funicular.model.units.dimensions import LENGTH
from funicular.solver.solution import working


def doubt(key: AnswerKey, path: str, value: float, own: Mapping[str, float]) -> str:
    """The doubt and the exact answer, or nothing. `own` holds the student's other answers."""
    if path in ("length", "temperature.length") and key.solution.kind in ("cable", "bridge"):
        return _of_length(key, value, key.values[path])
    if "horizontal" in key.values and re.fullmatch(TENSIONS, path):
        return _of_tension(key, path, value, own)
    return ""


def _of_length(key: AnswerKey, value: float, true: float) -> str:
    setup: Any = working(key.solution).setup
    cable = getattr(setup, "cable", setup)
    chord = cable.chord
    digits = digits_beside(true, cable.chord)
    exact = f"exactly, {key.units.show(true, LENGTH, digits=digits)}"
    if math.isclose(value, true):
        return ""
    if figure(value, digits=digits) == figure(chord, digits=digits):
        line = "span" if chord == cable.span else "chord"
        return f"it equals the {line}, and a cable that sags is longer; {exact}"
    if value < chord:
        return f"no cable is shorter than its chord, {key.units.show(chord, LENGTH, digits=digits)}; {exact}"
    return ""


def _of_tension(key: AnswerKey, path: str, value: float, own: Mapping[str, float]) -> str:
    true = key.values[path]
    pull = key.values["horizontal"]
    # The true answer rounded is no slip, nor is H for a string that is level.
    if figure(value, digits=3) == figure(true, digits=3) or figure(true, digits=3) == figure(pull, digits=3):
        return ""
    exact = f"exactly, {key.units.show(true, key.measure(path))}"
    if figure(value) in (figure(pull), figure(pull, digits=3), figure(own.get("horizontal", pull))):
        return f"it equals H, which is only the horizontal part; {exact}"
    if path == "max_tension" and value < min(pull, own.get("horizontal", pull)):
        return f"the greatest tension is never less than H; {exact}"
    return ""
