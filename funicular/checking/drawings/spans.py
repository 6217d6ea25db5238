"""The judge of several spans, each of which has a load line, a pole and a polygon of its own."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.checking.drawings.funiculars import FunicularJudge
from funicular.checking.drawings.judgement import Judgement, refuse_keys
from funicular.checking.drawings.reference import End, ReferenceConstruction
from funicular.checking.drawings.remarks import Remark, carried, first_mistake
from funicular.checking.drawings.verdict.stages import over_spans
from funicular.checking.drawings.ways import references
from funicular.language.messages import Wording, message, translate
from funicular.language.text import support_name
from funicular.model.attempt import HandDrawing, SpanDrawing
from funicular.model.errors import ProblemError
from funicular.model.tracing import Place, Tracing
from funicular.numerics import Array
from funicular.solver.solution import Solution

_OF_ONE_SPAN = (*SpanDrawing.__struct_fields__, "cremona", "senses")


class LoneSpan(NamedTuple):
    """One span, as a problem of its own."""

    position: int
    leader: int  # the span whose horizontal force it takes
    solved: Callable[[], Solution]
    pole: Array | None  # in the force diagram that the spans share
    loads_before: int  # how many point loads the spans on its left have

    @property
    def ends(self) -> str:
        return "–".join(support_name(self.position + end) for end in (0, 1))

    def renamed(self, way: ReferenceConstruction) -> ReferenceConstruction:
        """With the names that the sheet of all the spans has."""

        def name(own: str) -> str:
            number = own[1:].rstrip("abcdefgh")
            return f"F{self.loads_before + int(number)}{own[1 + len(number) :]}" if own[0] == "F" else own

        left, right = (End(support_name(self.position + end), each.path) for end, each in enumerate(way.ends))
        return replace(
            way,
            names=tuple(map(name, way.names)),
            labels=(left.name, *[""] * len(way.names), right.name),
            ends=(left, right),
            tied=frozenset(map(name, way.tied)),
            rolling=frozenset(map(name, way.rolling)),
        )


class SpansJudge:
    """The judge of a drawing of several spans.

    `spans` are in the order in which they can be drawn: first those that have a fact of their own.
    """

    def __init__(self, spans: Sequence[LoneSpan]) -> None:
        self.spans = spans
        self._judges: dict[int, FunicularJudge] = {}

    def __call__(self, drawing: HandDrawing, tolerance: float) -> Judgement:
        example = "spans = [{ load_line = …, pole = …, funicular = … }, …]"
        refuse_keys(drawing, _OF_ONE_SPAN, f"belongs to one span; give a table for each, from the left: {example}")
        if len(drawing.spans or ()) > len(self.spans):
            raise ProblemError("drawing.spans", f"has more tables than the {len(self.spans)} spans; give one for each")
        drawn = {index: each for index, each in enumerate(drawing.spans or ()) if each != SpanDrawing()}
        if not drawn:
            raise ProblemError("drawing.spans", f"has no points; give a table for each span, from the left: {example}")
        remarks: dict[int, list[Remark]] = {}
        tracings = []
        judgements: dict[int, Judgement] = {}
        read_off: dict[str, float] = {}
        for span in (each for each in self.spans if each.position in drawn):
            own = drawing.replace(spans=None, **structs.asdict(drawn[span.position]))
            judged = judgements[span.position] = self._judged(span, own, tolerance)
            source = first_mistake(remarks.get(span.leader, ()))
            remarks[span.position] = list(_of_span(span, judged.remarks, source))
            # A pole that is only wrong with its leader's earns its mark.
            if first_mistake(judged.remarks) and not first_mistake(remarks[span.position]):
                stages = tuple(each._replace(earned=1.0) if each.name == "pole" else each for each in judged.stages)
                judgements[span.position] = judged._replace(stages=stages)
            tracings.append(self._in_place(span, judged.tracing, first_mistake(remarks[span.position])))
            read_off |= {f"spans.{span.position}.{path}": value for path, value in judged.read_off.items()}
        finished = len(drawn) == len(self.spans) and all(each.finished for each in tracings)
        shown = next((each for each in tracings if each.mistake), tracings[0])
        every = tuple(remark for each in remarks.values() for remark in each)
        stages = over_spans([each.stages for each in judgements.values()], len(self.spans))
        errors = tuple(error for each in judgements.values() for error in each.errors)
        missing = tuple(self._missing(judgements))
        return Judgement(every, replace(shown, finished=finished), read_off, stages, missing, errors)

    def _missing(self, judgements: dict[int, Judgement]) -> Iterator[Wording]:
        for span in sorted(self.spans, key=lambda each: each.position):
            lacking = judgements[span.position].missing if span.position in judgements else [message("the polygon")]
            yield from (message("{item} in span {ends}", item=item, ends=span.ends) for item in lacking)

    def _judged(self, span: LoneSpan, drawing: HandDrawing, tolerance: float) -> Judgement:
        try:
            if span.position not in self._judges:
                self._judges[span.position] = FunicularJudge(tuple(map(span.renamed, references(span.solved()))))
            return self._judges[span.position](drawing, tolerance)
        except ProblemError as error:
            if error.key in ("drawing.scale", "drawing.force_per_cm"):
                raise
            raise ProblemError(
                f"drawing.spans.{span.position}{error.key.removeprefix('drawing')}", error.cause
            ) from None

    def _in_place(self, span: LoneSpan, tracing: Tracing, first: Remark | None) -> Tracing:
        """Its force diagram is moved to where the span's loads begin on the one load line."""
        shift = np.zeros(2) if span.pole is None else span.pole - self._judges[span.position].ways[0].pole

        def moved(point: Place | None) -> Place | None:
            return point and (point[0] + shift.item(0), point[1] + shift.item(1))

        mistake = tracing.mistake if first else None
        if mistake is not None and mistake[0] == "force":
            mistake = "force", moved(mistake[1]) or mistake[1]
        return replace(
            tracing,
            load_line=None if tracing.load_line is None else tracing.load_line + shift,
            pole=moved(tracing.pole),
            trial_pole=moved(tracing.trial_pole),
            dividing_point=moved(tracing.dividing_point),
            mistake=mistake,
            message=first.finding.message if first else "",
        )


def _of_span(span: LoneSpan, remarks: Sequence[Remark], source: Remark | None) -> Iterator[Remark]:
    """A span that takes its pole distance from a faulty one has its own wrong by no further mistake."""
    excused = False
    for remark in remarks:
        item = translate(message("{item} in span {ends}", item=remark.finding.item, ends=span.ends))
        text = translate(message("Span {ends}: {step}", ends=span.ends, step=remark.finding.message))
        finding = replace(remark.finding, item=item, message=text)
        if source and finding.status == "wrong" and finding.cause == "misses_given":
            excused = True
            fault = message("Span {ends} does not have the true $H$.", ends=span.ends)
            yield carried(item, source, fault)
        else:
            follows = source and excused and finding.status == "carried" and source.finding.cause
            yield remark._replace(finding=replace(finding, cause=follows or finding.cause))
