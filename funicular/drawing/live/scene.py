"""A play's inks and props as marks that the page can paint wherever their points come to be."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from msgspec import structs

from funicular.boards import readings, rules
from funicular.boards.record import LOOSE_END, OVERSHOOT, Ink
from funicular.boards.steps import Move
from funicular.boards.things import BoardPolygon, Thing
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, Canvas, Stages
from funicular.drawing.ink.lettering import LABEL, SMALL, Runs, point_symbol, point_words, symbol, width_of, words
from funicular.drawing.ink.themes import POINT, SHADE
from funicular.drawing.live.model import UPWARD, LiveModel, StructurePart
from funicular.drawing.options import Options
from funicular.drawing.parts import ruled
from funicular.drawing.parts.assemblies import held
from funicular.drawing.parts.common import CLEAR_OF_SUPPORT
from funicular.drawing.parts.moves import BESIDE_RAY, REACTION_OFFSET
from funicular.drawing.parts.roles import DOTS, LINE_PENS
from funicular.drawing.parts.script import MOST_NAMED, Script, scripted
from funicular.drawing.parts.spaces import known_by_its_ends
from funicular.geometry import Circle, Line, Vector
from funicular.model.units import Units
from funicular.model.units.dimensions import INTENSITY
from funicular.render.sheet import Disc, Stroke

Json = dict[str, Any]

DIGITS = 3  # of millimetres

_LINES = LINE_PENS | {
    "rib": "structure",
    "axis": "action",
    "tie": "tension ray",
    "deck": "member",
    "pressure-line": "compression ray",
}
# The weight of a line whose colour is that of its force.
_STRESSED = {
    "string": "",
    "curve": "",
    "thrust": " ray",
    "member": "",
    "ray": " ray",
    "cable-ray": " ray",
    "member-force": " ray",
    "fan": " fan",
}
# An arrow's pen, and how far it stands beside its line.
_ARROWS = {
    "load": ("external", 0.0),
    "held": ("external", 0.0),
    "cut-load": ("external", 0.0),
    "trial-load": ("trial", 0.0),
    "reaction": ("reaction", REACTION_OFFSET),
    "end-reaction": ("reaction", BESIDE_RAY),
    "support-force": ("reaction", 0.0),
    "resultant": ("resultant", 0.0),
    "arrow": ("measured", 0.0),
}
# Only a bridge's hangers are sure to pull, however the loads are dragged.
_UPRIGHTS = {"hangers": "hanger", "posts": "scenery"}
_CLASSES = {"curve": "funicular", "closing": "closing-line"}  # as in a still figure


class UnknownRole(Exception):
    """The page cannot paint something that the record draws."""


def runs_of(runs: Runs) -> list[list[Any]]:
    """Each as its text and its style: italic, bold, subscript."""
    return [[run.text, "i" * run.italic + "b" * run.bold + "s" * run.subscript] for run in runs]


class LiveScene:
    """The marks in the order in which they are painted. In each, `of`, `axial` and a label's `value` name things."""

    def __init__(self, model: LiveModel, options: Options, units: Units, is_own: bool) -> None:
        self.model = model
        self.options = options
        self.theme = options.theme
        self.units = units
        self.spacing = options.spacing
        self.pens: dict[str, int] = {}
        self.symbols: dict[str, list[Json]] = {}
        self.marks: list[Json] = []
        record = model.record
        steps = record.steps()
        givens = record.given_moves()
        moves = (*givens, *(move for step in steps for move in step.moves))
        inks = model.inks()
        count = sum(move.role == "load" and not move.strip for move in moves)
        every_step = structs.replace(options, steps=True)
        self.script: Script = scripted(steps, every_step, units, count, givens=givens, pole_early=not is_own)
        for prop in model.props:
            self._add_prop(prop)
        for move, stages in self.script.staged:
            if stages.first <= stages.last:
                self._add_move(move, inks[move.number], stages)
        self.marks.sort(key=lambda mark: mark.pop("layer"))

    def things(self) -> list[int]:
        used = [number for mark in self.marks for number in mark["of"]]
        values = (
            each.get(key) for mark in self.marks for each, key in ((mark, "axial"), (mark.get("label", {}), "value"))
        )
        return [*used, *(number for number in values if number is not None)]

    def _pen(self, name: str) -> int:
        return self.pens.setdefault(name, len(self.pens))

    def _mark(self, sort: str, things: Sequence[Thing], stages: Stages, pen: str = "", **more: Any) -> Json:
        mark: Json = {"is": sort, "in": things[0].diagram, "of": [thing.number for thing in things]}
        mark |= {"pen": self._pen(pen), "layer": self.theme.styles[pen].layer} if pen else {"layer": POINT}
        timed = {"first": stages.first or None, "last": None if stages.last >= FINISHED else stages.last}
        mark |= {key: value for key, value in (timed | more).items() if value is not None}
        self.marks.append(mark)
        return mark

    def _label(
        self, mark: Json, runs: Runs, colour: str, size: float = LABEL, value: Thing | None = None, unit: str = ""
    ) -> None:
        if any(run.text for run in runs):
            mark["label"] = {
                "runs": runs_of(runs),
                "width": round(width_of(runs, size), 1),
                "size": size,
                "colour": colour,
            }
            if value is not None and self.options.shows("values"):
                mark["label"] |= {"value": value.number, "unit": unit}

    def _symbol(self, key: str, draw: Callable[[Canvas], object]) -> str:
        """Drawn once round its point, by the pens of the still figure."""
        if key not in self.symbols:
            canvas = Canvas(self.theme)
            draw(canvas)
            self.symbols[key] = [_shape(each.mark) for each in canvas.marks if isinstance(each.mark, (Stroke, Disc))]
        return key

    def _dot(self, role: str, /, point: Thing, stages: Stages, runs: Runs, **more: Any) -> None:
        radius, fill, colour = DOTS[role]
        drawn = self._symbol(f"{radius} {fill}", lambda canvas: canvas.dot(0j, radius, fill))
        self._label(self._mark("symbol", [point], stages, symbol=drawn, **more), runs, colour)

    def _support(
        self, role: str, point: Thing, stages: Stages, direction: Vector = UPWARD, ground: complex = DOWN
    ) -> None:
        key = f"{role} {direction.angle:.1f} {_pair(ground)}"
        drawn = self._symbol(key, lambda canvas: held.draw_support(canvas, 0j, role, direction, ground))
        layer = self.theme.styles["outline"].layer
        self._mark("symbol", [point], stages, symbol=drawn, layer=layer)

    def _drawable(self, thing: Thing, role: str) -> Thing:
        """A line or a circle as the points through which it is drawn."""
        model = self.model
        value = model.record.values[thing.number]
        if isinstance(value, Circle):
            return model.record.make(BoardPolygon, readings.rim, thing)
        if not isinstance(value, Line):
            return thing
        points = model.record.points_on(thing)
        ends = np.ptp(rules.polygon(*(point.value for point in points)), axis=0).any()
        share = (0.0 if role == "string" else OVERSHOOT) if ends else LOOSE_END
        spare = share * model.sizes[thing.diagram]
        return model.record.make(BoardPolygon, readings.stretch, thing, model.joined(*points), numbers=(spare,))

    def _add_move(self, move: Move, ink: Ink, stages: Stages) -> None:
        role = move.role
        things = [self._drawable(thing, role) for thing in ink.things]
        is_named = move.words is not None or (self.script.names(move.name) and not known_by_its_ends(move))
        name = () if not is_named else symbol(move.name) if move.words is None else words(move.words)
        found = {"role": _CLASSES.get(role, role), "index": move.index}
        if role in _STRESSED:
            self._stressed(move, ink, things, stages, name)
        elif role == "pressure-line":  # its name is a key of the result
            self._mark("line", things, stages, _LINES[role], role="thrust-line")
        elif role in _LINES:
            self._label(self._mark("line", things, stages, _LINES[role], **found), name, "construction", SMALL)
        elif role.removesuffix("-line") in ruled.PENS:
            self._styled(move, ink, things, stages, name)
        elif role in _ARROWS:
            pen, aside = (ruled.PENS[move.style][1], 0.0) if move.style else _ARROWS[role]
            mark = self._mark("arrow", things, stages, pen, aside=aside or None, **found)
            self._label(mark, name, self.theme.styles[pen].colour)
        elif role in DOTS:
            pointed = point_symbol(move.name) if role in ("pole", "trial-pole", "other-pole", "spot") else name
            self._dot(role, things[0], stages, () if role == "line-of-resultant" else pointed, role=role)
        elif role in ("pin", "roller"):
            self._support(role, things[0], stages)
        else:
            self._add_other(move, things, stages, name)

    def _add_other(self, move: Move, things: list[Thing], stages: Stages, name: Runs) -> None:
        model = self.model
        role = move.role
        if role in ("intercept", "body"):
            colour, strength = ("accent", 0.16) if role == "intercept" else ("construction", 0.14)
            self._mark("shade", things, stages, fill=self.theme.tint(colour, strength), layer=SHADE)
            if role == "body":
                self._mark("line", things, stages, "body", closed=True)
        elif role == "distance":
            distance = model.read(readings.size, model.advance(things[0], things[1], readings.X))
            mark = self._mark("distance", things, stages, "dimension", index=move.part or None)
            self._label(mark, symbol(move.name), "ink", value=distance, unit=self.units.force)
        elif role == "dimension":
            unit = self.units.length if move.diagram == "form" else self.units.force
            mark = self._mark("line", things, stages, "envelope")
            self._label(mark, name, "accent", value=model.distance(*things), unit=unit)
        elif role == "applied":
            mark = self._force(things[0], things, stages, "external", 0j)
            self._label(mark, name, "external", value=model.distance(*things), unit=self.units.force)
        elif role == "stand-in":
            self._label(self._force(things[0], things, stages, "reaction", 0j), name, "external", SMALL)
        elif role in ("outer-space", "inner-space"):
            self._label(self._mark(role, things, stages), symbol(move.name), "ink")
        elif role == "text":
            self._label(self._mark("inner-space", things, stages), name, "ink", SMALL)
        elif role == "polygon-title":
            self._dot("mark", things[0], stages, name)
        else:
            raise UnknownRole(role)

    def _outline(self, things: Sequence[Thing], stages: Stages, is_closed: bool) -> None:
        if is_closed:
            self._mark("shade", things, stages, fill=self.theme.tint("construction", 0.14), layer=SHADE)
        self._mark("line", things, stages, "body", closed=is_closed or None)

    def _by_sign(self, weight: str, axial: Thing) -> Json:
        pens = ("compression" + weight, "idle", "tension" + weight)
        return {"axial": axial.number, "pens": [self._pen(pen) for pen in pens]}

    def _stressed(self, move: Move, ink: Ink, things: list[Thing], stages: Stages, name: Runs) -> None:
        weight = " fan" if move.role == "ray" and self.script.count > MOST_NAMED else _STRESSED[move.role]
        sense = "string" if move.axial is None else "compression" if move.axial < 0 else "tension"
        mark = self._mark(
            "line", things, stages, sense + weight, role=_CLASSES.get(move.role, move.role), index=move.index
        )
        if move.role == "member":  # until it is drawn in its colour
            self._mark("line", things, Stages(GIVEN, stages.first - 1), "member")
        value = None
        if isinstance(ink.axial, Thing):
            mark |= self._by_sign(weight, ink.axial)
            has_room = not self.script.tabled and (self.spacing == 1 or self.options.every_value)
            value = ink.axial if move.role == "string" and has_room else None
        if move.role in ("member", "member-force") and self.options.notation == "numbers":
            name = words(str((move.index or 0) + 1))
        size = SMALL if move.axial is None or self.script.tabled else LABEL
        self._label(mark, name, self.theme.styles[sense].colour, size, value, self.units.force)

    def _styled(self, move: Move, ink: Ink, things: list[Thing], stages: Stages, name: Runs) -> None:
        """A line of a user's board. One in tension or compression whose sign is not known to follow turns black."""
        style = move.role.removesuffix("-line")
        in_force = move.diagram == "force"
        pen = ruled.PENS[style][in_force]
        mark = self._mark("line", things, stages, pen, role=move.role)
        if isinstance(ink.axial, Thing):
            mark |= self._by_sign(" ray" * in_force, ink.axial)
        elif style in ("tension", "compression"):
            mark["unsure"] = self._pen("member")
        colour = self.theme.styles[pen].colour
        self._label(mark, name, "construction" if colour == "faint" else colour, SMALL if move.words else LABEL)

    def _force(
        self, at: Thing, ends: Sequence[Thing], stages: Stages, pen: str, side: complex, gap: float = 1.0
    ) -> Json:
        """An arrow of one length, on that side of its point. With no side, it pushes."""
        length = round(symbols.ARROW * self.spacing, DIGITS)
        return self._mark("force", [at, *ends], stages, pen, side=_pair(side) if side else None, gap=gap, length=length)

    def _add_prop(self, prop: StructurePart) -> None:
        role, things, name, after, side, direction = prop
        stages = Stages(next((at.first for move, at in self.script.staged if move.role in after), GIVEN))
        if role == "force":
            mark = self._force(things[0], things[1:], stages, "external", side)
            size = None if self.script.tabled else self.model.distance(*things[1:])
            self._label(mark, symbol(name) * self.script.names(name), "external", value=size, unit=self.units.force)
        elif role == "reacting":
            gap = CLEAR_OF_SUPPORT if side.imag > 0 else 1.0
            self._label(self._force(things[0], things[1:], stages, "external", side, gap), symbol(name), "external")
        elif role == "resulting":
            mark = self._force(things[0], things[1:], stages, "resultant", 0j)
            mark["pulls"] = True
            self._label(mark, symbol(name), "accent", value=self.model.distance(*things[1:]), unit=self.units.force)
        elif role == "faults":
            self._mark("dots", things, stages, "tension ray", role=role, layer=POINT)
        elif role in _UPRIGHTS:
            self._mark("uprights", things, stages, _UPRIGHTS[role], role="hanger")
        elif role == "block":
            self._block(things, stages, name, side)
        elif role in ("ring", "ground"):
            self._outline(things, stages, role == "ring")
        elif role in ("pin", "roller", "fixed"):
            self._support(role, things[0], stages, direction, side)
        elif role == "link":
            self._mark("line", things[:2], stages, "tension", role="member", **self._by_sign("", things[2]))
        elif role in DOTS:
            self._dot(role, things[0], stages, point_words(name), side=_pair(side) if side else None)
        else:
            self._mark("line", things, stages, _LINES[role])

    def _block(self, things: Sequence[Thing], stages: Stages, name: str, side: complex) -> None:
        outline = self.model.joined(things[0])
        intensities = np.abs(outline.value[:, 1])
        earlier = [self.model.record.values[mark["of"][0]][:, 0] for mark in self.marks if mark["is"] == "block"]
        shelf = sum(bool(x[0] < outline.value[-1, 0] and outline.value[0, 0] < x[-1]) for x in earlier)
        fill = self.theme.tint("external", 0.1)
        greatest = float(intensities.max())
        mark = self._mark("block", things, stages, "block", shelf=shelf, fill=fill, greatest=greatest, layer=SHADE)
        mark["away"] = side.imag
        peak = self.model.read(readings.coordinate, outline[int(intensities.argmax())], own=readings.Y)
        called = name if np.ptp(intensities) == 0 else f"{name}_max"
        self._label(mark, symbol(called), "external", value=peak, unit=self.units.symbol(INTENSITY))


def _pair(place: complex) -> list[float]:
    return [round(place.real, DIGITS), round(place.imag, DIGITS)]


def _shape(mark: Stroke | Disc) -> Json:
    """An SVG element, by its attributes."""
    inked = {"stroke": mark.pen.colour, "stroke-width": mark.pen.width} if mark.pen else {}
    if isinstance(mark, Disc):
        x, y = _pair(mark.centre)
        return {"tag": "circle", "cx": x, "cy": y, "r": mark.radius, "fill": mark.fill or "none", **inked}
    points = " ".join("{:g},{:g}".format(*_pair(point)) for point in mark.points)
    return {"tag": "polygon" if mark.fill else "polyline", "points": points, "fill": mark.fill or "none", **inked}
