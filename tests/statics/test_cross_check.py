"""The two methods stand apart, and a fault in either one is caught."""

import math
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name

import pytest
from msgspec import structs

import funicular
from funicular import CrossCheckError, solve

CASES = Path(__file__).parents[1] / "cases"
OFF = 1 + 1e-5


def attribute(name):
    """Spoil an attribute, just after the object is made."""

    def spoil(self, _):
        setattr(self, name, getattr(self, name) * OFF)

    return spoil


def scaled(_, value):
    return value * OFF


def second_scaled(_, pair):
    return pair[0], pair[1] * OFF


FAULTS = [
    ("points/three-loads", "construction.polygons.trial.Trial.divide", scaled),
    ("points/three-loads", "construction.polygons.strings.Strings.__init__", attribute("depths")),
    ("points/three-loads", "equilibrium.sums.Sums.__init__", attribute("moment")),
    ("points/by-length", "construction.polygons.strings.Strings.slack", scaled),
    ("points/by-length", "equilibrium.weightless.Weightless.slack", scaled),
    ("cables/varying-load", "construction.chain.links.Strips.__init__", attribute("marks")),
    ("cables/catenary-by-length", "construction.chain.links.Strips.laid", scaled),
    ("cables/catenary-by-length", "equilibrium.heavy._sinhc_less_one", scaled),
    ("cables/cooled-wire", "construction.chain.links.Links.stretch", scaled),
    ("cables/warmed-elastic-wire", "equilibrium.heavy.Heavy.stretch", lambda _, value: value * 1.001),
    ("bridges/three-hinged", "construction.kinds.bridge.TwoFuniculars._hanger_load", scaled),
    ("bridges/two-hinged-elastic", "equilibrium.kinds.bridge.LiftedBeam._hanger_load", scaled),
    ("bridges/rolling-load", "construction.kinds.beam.ClosedFunicular.under", second_scaled),
    ("bridges/rolling-load", "equilibrium.kinds.beam.SimpleBeam.under", second_scaled),
    ("arches/three-hinged", "construction.kinds.arch.ThrustFunicular.__init__", attribute("shift")),
    ("arches/fixed", "construction.kinds.arch.ThrustFunicular._by_least_work", scaled),
    ("arches/fixed", "equilibrium.kinds.arch.FreeRib.__init__", attribute("start")),
    ("statics/overhang", "construction.kinds.beam.ClosedFunicular.__init__", attribute("dividing")),
    ("statics/overhang", "equilibrium.sums.Sums.about", scaled),
    ("statics/overhang", "equilibrium.sums.Sums.about", lambda *_: math.nan),
    ("statics/resultant", "construction.kinds.forces.polygon_points", scaled),
    ("statics/fink", "construction.kinds.truss._Diagram.closing_sizes", scaled),
    ("statics/fink", "equilibrium.kinds.truss._solved", scaled),
]


@pytest.mark.parametrize(("case", "target", "spoil"), FAULTS, ids=[f"{case} {target}" for case, target, _ in FAULTS])
def test_a_planted_fault_is_caught(monkeypatch, case, target, spoil):
    path, _, name = target.rpartition(".")
    owner = resolve_name(f"funicular.{path}")
    sound = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda first, *rest, **named: spoil(first, sound(first, *rest, **named)))
    with pytest.raises(CrossCheckError, match="the two methods disagree on"):
        solve(funicular.read(CASES / f"{case}.toml"))


@pytest.mark.parametrize(
    ("case", "key", "field"), [("statics/beam", "max_moment", "x"), ("statics/resultant", "resultant", "x")]
)
def test_a_right_value_in_the_wrong_place_is_caught(monkeypatch, case, key, field):
    problem = funicular.read(CASES / f"{case}.toml")
    algebra = import_module(f"funicular.equilibrium.kinds.{problem.kind}")
    result = algebra.solve(problem.setup())
    misplaced = structs.replace(getattr(result, key), **{field: getattr(getattr(result, key), field) + 0.01})
    monkeypatch.setattr(algebra, "solve", lambda _: structs.replace(result, **{key: misplaced}))
    with pytest.raises(CrossCheckError, match=f"{key}.{field}"):
        solve(problem)


ALONE = """
import sys, funicular
from importlib import import_module
for path in sys.argv[1:]:
    problem = funicular.read(path)
    assert {call}
assert not [name for name in sys.modules if name.startswith("funicular.{other}")]
"""


@pytest.mark.parametrize(
    ("call", "other"),
    [
        ("funicular.equilibrium.solve(problem)", "construction"),
        (
            "import_module(f'funicular.construction.kinds.{problem.kind}').construct(problem.setup()).result",
            "equilibrium",
        ),
    ],
)
def test_each_method_solves_every_kind_without_loading_the_other(call, other):
    names = "points/three-loads cables/catenary-by-length bridges/saddle arches/funicular"
    paths = [CASES / f"{name}.toml" for name in f"{names} statics/beam statics/resultant statics/fink".split()]
    subprocess.run([sys.executable, "-c", ALONE.format(call=call, other=other), *paths], check=True)


def test_loads_lost_beside_the_span_are_bad_input_and_no_disagreement():
    cable = funicular.Cable(span=1e10, loads=[funicular.Load(x=[0, 30], w=1)], given=funicular.Given(sag=2))
    with pytest.raises(funicular.ProblemError, match="loads: one is only 30 m from a support"):
        solve(cable)


def test_under_uplift_the_left_of_two_level_supports_is_lowest():
    lifted = funicular.Cable(span=150, loads=[funicular.Load(w=-2e-6)], given=funicular.Given(sag=-15.0000000000015))
    assert solve(lifted).lowest.x == 0
