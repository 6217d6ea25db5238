"""Fitting a subject to what is asked, with its graphs set apart if need be; or saying what would fit."""

import math
from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import NamedTuple

from msgspec import structs

from funicular.drawing.options import ALL_APART, GRAPHS, Options
from funicular.drawing.page.layout import Composer, Layout
from funicular.drawing.page.scales import force_scale_option, length_scale_text
from funicular.drawing.page.sheet_plans import SheetPlanner
from funicular.drawing.page.text_plans import TextPlanner
from funicular.model import limits
from funicular.model.errors import ProblemError

Composing = Callable[[Options], Composer]  # what a subject shows depends on the options

APART_COST = 0.2  # of each further sort of graph that is set apart from its structure
PRESSED = 0.75  # a figure that takes this share of the height it may have might be better with its graphs apart

# What a refusal offers to hide, the least missed first.
_DISPENSABLE = ("graphs", "table", "notes", "results", "title", "headings", "scale-bars", "dimensions", "values")


class FittedLayout(NamedTuple):
    composer: Composer
    layout: Layout


def _composers(composing: Composing, options: Options) -> Iterator[Composer]:
    """With the graphs under their structure, and then with more and more of them apart."""
    composer = composing(options)
    yield composer
    for apart in range(options.apart + 1, ALL_APART + 1) if options.graphs else ():
        shorter = composing(structs.replace(options, apart=apart))
        if len(shorter.subject.insets) > len(composer.subject.insets):
            composer = shorter
            yield composer


def _best(composing: Composing, options: Options) -> FittedLayout | None:
    best = None
    least = math.inf
    for order, composer in enumerate(_composers(composing, options)):
        if not options.in_text:
            if (layout := SheetPlanner(composer).best()) is not None:
                return FittedLayout(composer, layout)
            continue
        planner = TextPlanner(composer)
        if (layout := planner.best()) is None:
            continue
        if (cost := planner.cost(layout) + APART_COST * order) < least:
            best = FittedLayout(composer, layout)
            least = cost
        if layout.size.imag < PRESSED * min(planner.tall, planner.page.height):
            break
    return best


def fitted(composing: Composing, options: Options) -> FittedLayout:
    if (best := _best(composing, options)) is None:
        raise _scale_refusal(composing, options) or _refusal(composing, options)
    return best


def _room(options: Options) -> str:
    if options.pages:
        return f"{options.paper} paper"
    if options.height is None:
        return f"a width of {options.width or limits.SHEET_MM:g} mm"
    if options.width is None:
        return f"a height of {options.height:g} mm"
    return f"{options.width:g} × {options.height:g} mm"


def _scale_refusal(composing: Composing, options: Options) -> ProblemError | None:
    """Names scales that do fit, changing as few of those that were asked for as will do."""
    freer = []
    if options.length_per_mm is not None:
        freer.append(structs.replace(options, length_per_mm=None))
    if options.force_per_mm is not None:
        freer.append(structs.replace(options, force_per_mm=None))
    if len(freer) > 1:
        freer.append(structs.replace(options, length_per_mm=None, force_per_mm=None))
    for each in freer:
        if (found := _best(composing, each)) is None:
            continue
        length, force = found.layout.plan.scales
        units = found.composer.units
        remedies = {}
        if each.length_per_mm != options.length_per_mm:
            remedies["scale"] = length_scale_text(length, units).replace(" : ", ":")
        if each.force_per_mm != options.force_per_mm:
            remedies["force_per_cm"] = force_scale_option(force, units)
        fitting = " with ".join(f"{key} {value}" for key, value in remedies.items())
        return ProblemError(next(iter(remedies)), f"makes the diagram too large for {_room(options)}; {fitting} fits")
    return None


def _hiding(options: Options, parts: list[str]) -> Options:
    hidden = {each for part in parts for each in (GRAPHS if part == "graphs" else [part])}
    return structs.replace(options, hidden=options.hidden | hidden)


def _to_hide(composing: Composing, options: Options) -> list[str]:
    """Parts without which the drawing fits, none of which could be spared from the list; or none, if it never does."""
    shown = [part for part in _DISPENSABLE if _hiding(options, [part]).hidden != options.hidden]
    growing = accumulate([part] for part in shown)
    parts = next((each for each in growing if _best(composing, _hiding(options, each))), [])
    for part in reversed(parts[:-1]):
        fewer = [each for each in parts if each != part]
        if _best(composing, _hiding(options, fewer)):
            parts = fewer
    return parts


def _refusal(composing: Composing, options: Options) -> ProblemError:
    remedies = []
    if parts := _to_hide(composing, options):
        remedies.append(f"hide {','.join(parts)}")
    if options.height is not None and (free := _best(composing, structs.replace(options, height=None))):
        key = "height"
        remedies.append(f"allow a height of {free.layout.size.imag:g} mm")
    else:
        key = "paper" if options.pages else "width"
        remedies.append("choose a larger sheet")
    return ProblemError(key, f"the drawing does not fit {_room(options)} at a legible scale; {', or '.join(remedies)}")
