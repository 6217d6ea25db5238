"""A fault in what both methods share leaves them in agreement. The check against the problem as stated must see it."""

import inspect
import textwrap
from importlib import import_module

import pytest

import funicular
from funicular import CrossCheckError, Load, Truss, solve
from tests.drawing.sheets import ROOT

# The case, the function, and the slip in its source.
FAULTS = [
    ("bridges/four-cables", "model.kinds.bridge:Bridge._width", "/ cables", "/ 2"),
    ("cables/weight-and-material", "model.kinds.cable:Cable._weight", "+ substance.weight", "or substance.weight"),
    (
        "arches/funicular-in-wind",
        "model.kinds.arch:ArchSetup.inverted",
        "right=-self.loading.right",
        "right=self.loading.right",
    ),
    (
        "points/untidy-loads",
        "model.loads.loading:_at_stations",
        "np.bincount(station, points[:, 2]",
        "np.bincount(station, 1.01 * points[:, 2]",
    ),
    ("cables/varying-load", "model.loads.loading:_profile", "values[:-1], values[1:]", "values[1:], values[:-1]"),
    ("statics/resultant", "model.loads:Load.components", "0.0 - push.y", "push.y"),
    ("statics/fink", "model.kinds.truss:_loads", "fy - down", "fy + down"),
    ("points/by-sag-between-loads", "model.given:condition", "key), at=at)", "key), at=at + 1)"),
    ("points/by-slope", "model.given:_tangent", "math.tan(", "math.sin("),
    ("cables/cooled-wire", "model.kinds.cable:_substance", "** 2 / 4", "** 2"),
    ("cables/warmed-elastic-wire", "model.kinds.cable:_substance", "1 / stiffness", "2 / stiffness"),
    (
        "cables/warmed-elastic-wire",
        "analysis.cables.thermal:_forwards",
        "warming=expansion * change",
        "warming=-expansion * change",
    ),
    ("bridges/pulley", "model.piers:_pier", "sort, backstay,", "'saddle', backstay,"),
    ("bridges/hinge-off-centre", "model.kinds.bridge:_girder", "else girder.hinge,", "else (first + last) / 2,"),
    ("arches/two-hinged", "model.kinds.arch:Arch.setup", '== "secant"', '!= "secant"'),
    ("arches/own-weight", "model.kinds.arch:Arch.setup", "weight=own_weight(", "weight=2 * own_weight("),
    ("bridges/rolling-load", "model.loads:train", "units.read(axle.down", "1.1 * units.read(axle.down"),
    ("points/three-loads", "analysis.cables.hanging:overall", "(setup.left.x + setup.right.x) / 2", "setup.span / 3"),
    (
        "points/three-loads",
        "analysis.cables.hanging:polygon_of",
        "np.arctan2(vertical, horizontal)",
        "np.arctan2(horizontal, vertical)",
    ),
    ("bridges/pulley", "analysis.cables.hanging:_piers", "-end.vertical", "end.vertical / 2"),
    ("statics/overhang", "analysis.bending:straight_peaks", "Peak(*most), Peak(*least)", "Peak(*least), Peak(*most)"),
    (
        "arches/three-hinged",
        "analysis.arch:_sections",
        "normal=values[1], shear=values[2]",
        "normal=values[2], shear=values[1]",
    ),
    ("moving/twin-humps", "analysis.moving:Crossing.__init__", "(1.0, -1.0) if", "(1.0,) if"),
    (
        "moving/forty-panels",
        "analysis.moving:Crossing._bending",
        "moment = moment + standing_moment",
        "moment = moment + 0 * standing_moment",
    ),
    ("moving/either-side-of-a-load", "analysis.moving:with_train", "two_sided[two_sided])", "~two_sided[two_sided])"),
    ("moving/forty-panels", "analysis.bridge:_envelope", "standing + gain.value", "standing"),
]


def plant(monkeypatch, target, sound, slip):
    """Swaps the function's code, so that the slip reaches every module that has imported it."""
    module_name, _, path = target.partition(":")
    module = function = import_module(f"funicular.{module_name}")
    for name in path.split("."):
        function = getattr(function, name)
    source, made = textwrap.dedent(inspect.getsource(function)), {}
    assert sound in source
    exec(source.replace(sound, slip), vars(module), made)
    monkeypatch.setattr(function, "__code__", made[function.__name__].__code__)


@pytest.mark.parametrize(("case", "target", "sound", "slip"), FAULTS, ids=[f"{each[1]} {each[3]}" for each in FAULTS])
def test_a_fault_in_both_methods_is_refused(monkeypatch, case, target, sound, slip):
    problem = funicular.read(ROOT / "tests/cases" / f"{case}.toml")
    plant(monkeypatch, target, sound, slip)
    with pytest.raises(CrossCheckError, match="does not fit the problem as stated"):
        solve(problem)


def test_a_truss_with_no_cremona_diagram_is_checked_too(monkeypatch):
    crossed = Truss(
        joints={"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)},
        members=[("A", "B"), ("B", "C"), ("A", "D"), ("A", "C"), ("B", "D")],
        supports={"A": "pin", "B": "roller"},
        loads=[Load(joint="C", right=8)],
    )
    assert solve(crossed).cross_check.difference is None and solve(crossed).members[3].force == pytest.approx(10)
    plant(monkeypatch, "model.kinds.truss:_loads", "fx + right", "fx - right")
    with pytest.raises(CrossCheckError, match="the force left over at a joint"):
        solve(crossed)
