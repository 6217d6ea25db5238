"""Problems to draw, and a written SVG read back as data."""

import tomllib
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import funicular

ROOT = Path(__file__).parents[2]
CASES = [
    path.with_suffix(".toml")
    for path in sorted((ROOT / "tests" / "cases").rglob("*.expected"))
    if "refused" not in tomllib.loads(path.read_text("utf-8"))
]
KINDS = ("three-loads", "parabola", "bridge", "arch", "beam", "resultant", "warren")
AWKWARD = "<b>Żółć</b> & \"αβγ\" 'Привет' $x_1$ 5% \\alpha"


@cache
def solved(name):
    return funicular.solve(funicular.read(name if isinstance(name, Path) else ROOT / "gallery" / f"{name}.toml"))


class Sheet:
    def __init__(self, drawing):
        self.root = ElementTree.fromstring(drawing if isinstance(drawing, str) else drawing.svg())
        self.size = tuple(float(self.root.get(side).removesuffix("mm")) for side in ("width", "height"))
        self.length_per_mm = float(self.root.get("data-length-per-mm"))
        self.force_per_mm = float(self.root.get("data-force-per-mm"))

    def all(self, tag, role=None):
        return [each for each in self.root.findall(f".//{{*}}{tag}") if role in (None, each.get("class"))]

    def lines(self, role):
        """By index, each line's two ends, as x + y·j with y upward."""
        return {int(each.get("data-index")): ends(each) for each in self.all("line", role)}

    def vectors(self, role):
        return {index: end - start for index, (start, end) in self.lines(role).items()}

    def curve(self, role):
        return points(self.all("polyline", role)[0])

    @property
    def texts(self):
        return ["".join(each.itertext()) for each in self.all("text")]

    @property
    def words(self):
        return " ".join(self.texts)

    @property
    def marks(self):
        return [ElementTree.tostring(each) for each in self.root[3:]]


def ends(line):
    return tuple(complex(float(line.get(f"x{i}")), -float(line.get(f"y{i}"))) for i in (1, 2))


def points(element):
    if element.get("points") is None:
        return list(ends(element))
    return [complex(*map(float, pair.split(","))).conjugate() for pair in element.get("points").split()]
