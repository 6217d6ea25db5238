"""Judging whether each member was marked as in tension or in compression."""

from funicular.checking.drawings.cremona.diagram import PART, CremonaReading
from funicular.checking.drawings.remarks import Remark, carried, right, wrong
from funicular.language.messages import Wording, message, sentences
from funicular.model.attempt import Sense


def sense_remark(reading: CremonaReading, member: int, marked: Sense, source: Remark | None) -> Remark:
    """`source` is an earlier mistake in the diagram."""
    name = reading.member_name(member)
    item = message("the sense of {member}", member=name)
    sides = reading.spaces.sides[member].tolist()
    start, end = reading.true[sides]
    true = float((end - start) @ reading.directions[member])
    if abs(true) <= reading.near:
        return right(item, message("{member} carries too little for a drawing to show.", member=name))
    if true > 0:
        truth = message("{member} is in tension.", member=name)
    else:
        truth = message("{member} is in compression.", member=name)
    if _agrees(marked, true, reading.near):
        return right(item, truth)
    fault = sentences(_as_marked(marked, name), truth)
    line = reading.line(member)
    if source and line is not None and _agrees(marked, float(line @ reading.directions[member]), reading.near):
        return carried(item, source, fault)
    rule = message(
        "Go round one of its joints in the order in which you laid off the loads, and follow the same spaces in the "
        "diagram: a force that points away from the joint is a tension."
    )
    middle = (start + end) / 2 if line is None else reading.points[sides[0]] + line / 2
    return wrong(item, "wrong_sense", sentences(fault, rule), PART, middle)


def _agrees(marked: Sense, force: float, near: float) -> bool:
    return {"tension": force > 0, "compression": force < 0, "zero": abs(force) <= near}[marked]


def _as_marked(marked: Sense, name: Wording) -> Wording:
    return {
        "tension": message("You marked {member} as in tension.", member=name),
        "compression": message("You marked {member} as in compression.", member=name),
        "zero": message("You marked {member} as carrying nothing.", member=name),
    }[marked]
