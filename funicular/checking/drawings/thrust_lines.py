"""The judge of a thrust line in masonry, where more than one may be asked for."""

from collections.abc import Mapping

from funicular.checking.drawings.funiculars import FunicularJudge
from funicular.checking.drawings.judgement import Judgement
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.drawings.remarks import penalty_of
from funicular.model.attempt import HandDrawing


class ThrustLineJudge:
    """The judge of a drawn line of thrust.

    `lines` has each under its path in the result. A drawing is held to the one that it is most like.
    """

    def __init__(self, lines: Mapping[str, ReferenceConstruction]) -> None:
        self.judges = {path: FunicularJudge((way,)) for path, way in lines.items()}

    def __call__(self, drawing: HandDrawing, tolerance: float) -> Judgement:
        judged = {path: judge(drawing, tolerance) for path, judge in self.judges.items()}

        def unlikeness(path: str) -> tuple[float, float]:
            true = abs(self.judges[path].ways[0].pole.item(0))
            return penalty_of(judged[path].remarks), abs(judged[path].read_off.get("horizontal", true) - true)

        path = min(judged, key=unlikeness)
        return judged[path]._replace(read_off={f"{path}.{key}": each for key, each in judged[path].read_off.items()})
