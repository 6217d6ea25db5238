"""An impossible problem names its key, the cause and what would work; and what it says would work, does."""

import math
import re

import pytest

import funicular
from funicular import (
    Arch,
    Axis,
    Axle,
    Beam,
    Bridge,
    Cable,
    Given,
    Load,
    Material,
    ProblemError,
    Temperature,
    Truss,
    solve,
)

POINTS = Cable(span=40, loads=[Load(x=10, down=40), Load(x=20, down=20), Load(x=30, down=24)])
CHAIN = Cable(span=40, weight=2)
WINDY = Cable(span=40, loads=[Load(x=10, down=40, right=15), Load(w=1)])
LIFTED = Cable(span=40, loads=[Load(x=10, down=-40)])
WIRE = CHAIN.replace(given=Given(sag=1), material=Material(area=1e-3, expansion=1.2e-5))
ARCH = Arch(span=40, axis=Axis(shape="parabola", through=(20, 8)), loads=[Load(w=1)])
BRIDGE = Bridge(span=40, given=Given(sag=4))


def told(cable, **fact):
    return cable.replace(given=Given(**fact))


def refusal(problem):
    with pytest.raises(ProblemError) as caught:
        solve(problem)
    return str(caught.value)


MESSAGES = [
    (told(POINTS, sag=0), "given.sag: .*no cable in tension has a sag of 0 m at x = 20 m; it must be more than 0 m"),
    (told(LIFTED, sag=2), "given.sag: .*it must be less than 0 m"),
    (told(POINTS, through=(20, 3)), "given.through: .*y = 3 m at x = 20 m; it must be below y = 0 m"),
    (told(LIFTED, through=(20, -3)), "given.through: .*it must be above y = 0 m"),
    (told(POINTS, slope=10, at=5), "given.slope: .*a slope of 10° at x = 5 m; it must be less than 0°"),
    (told(POINTS, end_slopes=(10, 5)), "given.end_slopes: .*right-hand slope of 5°; it must be more than 10°"),
    (told(POINTS, max_tension=45), "given.max_tension: .*more than 46 kN, the least"),
    (told(POINTS, length=39), "given.length: must be more than the 40 m between the supports"),
    (told(POINTS, length=1e12), "given.length: .*too slack to solve accurately.*it must be less than"),
    (told(CHAIN, horizontal=0.1), "given.horizontal: .*too slack to solve accurately.*it must be more than"),
    (told(CHAIN, slope=0, at=20), "given.slope: is 0° for every shape"),
    (told(Cable(span=40, loads=[Load(w=1)]), slope=5, at=20), "given.slope: is 0° for every shape"),
    (told(POINTS.replace(span=None, supports=[(0, 0), (40, 40)]), slope=45, at=5), "given.slope: gives the chord's"),
    (told(CHAIN.replace(span=None, supports=[(0, 0), (40, 2)]), lowest=-1e-30), "given.lowest: must be below both"),
    (told(LIFTED, lowest=-1), "given.lowest: these loads lift the cable"),
    (told(LIFTED.replace(loads=[Load(x=9, down=-4, right=1)]), lowest=-1), "given.lowest: these loads lift the cable"),
    (told(POINTS.replace(loads=[Load(x=9, down=4), Load(x=19, down=-4)]), end_slopes=(1, 5)), ".*add up to nothing"),
    (told(WINDY, horizontal=15), "given.horizontal: must be more than 15 kN"),
    (WIRE.replace(temperature=Temperature(change=-200)), "temperature.change: would shrink the cable"),
    (WIRE.replace(temperature=Temperature(max_stress="20 MPa")), "temperature.max_stress: .*stress of 20 MPa.*more"),
    (WIRE.replace(temperature=Temperature(sag=-1)), "temperature.sag: no change of temperature.*more than"),
    (WIRE.replace(material=Material(area=1e-3, modulus=200)), 'material: with EA = 0.2 kN.*"200 GPa"'),
    (told(CHAIN.replace(weight=lambda s: 5 - s), sag=3), "weight: the function goes below 0"),
    (told(CHAIN.replace(loads=[Load(w=lambda x: math.log(x - 5))]), sag=3), "loads.0.w: the function fails at"),
    (ARCH.replace(axis=Axis(shape="funicular", through=(20, -8))), "axis.through: .*no arch .*must be above y = 0 m"),
    (ARCH.replace(axis=Axis(shape="funicular", through=(20, 8)), loads=[], moving=[Axle(down=1)]), "loads: a funic"),
    (ARCH.replace(axis=Axis(shape="circle", through=(20, 21))), "axis.through: .*overhangs a support"),
    (ARCH.replace(axis=Axis(points=[(0, 5), (20, 8)])), "axis.points: x must increase"),
    (ARCH.replace(axis=Axis(points=[(10, 5), (20, 0), (30, 5)]), hinge=20), "axis: the three hinges lie in one line"),
    (ARCH.replace(span=None, supports=[(0, 0), (40, 4000)]), "supports: may differ in level by at most 20 spans"),
    (BRIDGE.replace(loads=[Load(w=-2)]), "loads: these loads lift the deck.*2 kN/m"),
    (BRIDGE.replace(loads=[Load(w=0.1)], moving=[Axle(down=-50)]), "moving: these loads lift the deck"),
    (Beam(span=10), "loads: there is no load"),
    (
        Truss(
            joints={"A": (0, 0), "B": (4, 0), "C": (4, 1e-7)},
            members=[("A", "B"), ("B", "C"), ("A", "C")],
            supports={"A": "pin", "B": "roller"},
            loads=[Load(joint="C", down=1)],
        ),
        "members.1: is under a hundred-thousandth of the truss's size",
    ),
]


@pytest.mark.parametrize(("problem", "words"), MESSAGES, ids=[words[:40] for _, words in MESSAGES])
def test_message(problem, words):
    assert re.match(words, refusal(problem))


SLOPING = {"span": None, "supports": [(0, 0), (40, 30)]}


@pytest.mark.parametrize(
    ("cable", "fact", "value"),
    [
        *((cable, "max_tension", 1) for cable in (POINTS, POINTS.replace(**SLOPING), CHAIN, CHAIN.replace(**SLOPING))),
        (WINDY, "max_tension", 1),
        (POINTS.replace(loads=[Load(x=10, down=40, right=15)]), "sag", 500),
        (POINTS, "length", 1e12),
        (CHAIN, "horizontal", 0.1),
    ],
)
def test_the_stated_limit_is_the_true_one(cable, fact, value):
    more, limit = re.search(r"it must be (more|less) than ([\d.e+]+)", refusal(told(cable, **{fact: value}))).groups()
    inward = 1.02 if more == "more" else 0.98
    assert getattr(solve(told(cable, **{fact: float(limit) * inward})), fact) == pytest.approx(float(limit) * inward)
    refusal(told(cable, **{fact: float(limit) / inward}))


def test_the_least_tension_of_a_level_catenary():
    """It is where u tanh u = 1, with u = weight × span / 2H."""
    turn = 1.19967864026
    assert f"more than {40 * math.cosh(turn) / turn:.6g} kN" in refusal(told(CHAIN, max_tension=1))


def test_a_trial_pole_on_the_load_line():
    with pytest.raises(ProblemError, match="trial_pole: must stand clear"):
        solve(told(POINTS, sag=13), trial_pole=(0, 5))


def test_likely_slips_are_solved_with_a_note():
    load = [funicular.Load(w=1)]
    fat = funicular.Cable(span=100, loads=load, given=funicular.Given(sag=5), material=funicular.Material(diameter=30))
    hanging = funicular.Arch(span=20, loads=load, axis=funicular.Axis(shape="parabola", through=(10, -5)))
    assert "30 m thick" in funicular.solve(fat).notes[0] and "hangs below" in funicular.solve(hanging).notes[0]


def test_an_arch_may_list_its_supports_among_its_corners():
    gable = funicular.Arch(
        span=20, loads=[funicular.Load(x=10, down=12)], axis=funicular.Axis(points=[(0, 0), (10, 6), (20, 0)])
    )
    assert funicular.solve(gable).horizontal == pytest.approx(10)
