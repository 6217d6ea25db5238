"""The marks that a drawing earns, stage by stage.

A stage earns its share if it is drawn and has no mistake of its own. What is only carried into it costs nothing, so one
slip costs one stage.
"""

from collections.abc import Iterable, Sequence
from statistics import fmean

from funicular.checking.drawings.remarks import Remark
from funicular.checking.scoring import Stage

_BY_CAUSE = {
    "load_missing": "load_line",
    "load_order": "load_line",
    "load_size": "load_line",
    "force_scale": "load_line",
    "wrong_reaction": "reactions",
    "pole_side": "pole",
    "misses_given": "pole",
    "not_closed": "closing",
    "wrong_sense": "closing",
}


def stages_of(drawn: dict[str, float], remarks: Iterable[Remark], lines: int) -> tuple[Stage, ...]:
    """`drawn` has the share of each stage that is on the paper. `lines` counts the strings, or the points to find."""
    faults = [_stage_of(each, drawn) for each in remarks if each.finding.status == "wrong"]
    # A figure that is mostly wrong does not earn its closing by having some mistake to blame.
    if 2 * (faults.count("strings") + faults.count("points")) > max(lines, 2):
        faults.append("closing")
    return tuple(Stage(name, 0.0 if name in faults else float(share)) for name, share in drawn.items())


def _stage_of(mistake: Remark, stages: dict[str, float]) -> str:
    if mistake.part in ("pole", "trial_pole"):
        return "pole"
    if mistake.part == "dividing_point":
        return "closing"
    own = _BY_CAUSE.get(mistake.finding.cause or "")
    return own if own is not None and own in stages else "points" if "points" in stages else "strings"


def over_spans(spans: Sequence[Sequence[Stage]], count: int) -> tuple[Stage, ...]:
    """The stages of several spans as those of one drawing. Of the `count` spans, some may not be drawn."""
    names = dict.fromkeys(stage.name for span in spans for stage in span)
    shares = ([stage.earned for span in spans for stage in span if stage.name == name] for name in names)
    return tuple(Stage(name, fmean(own) * len(spans) / count) for name, own in zip(names, shares, strict=True))
