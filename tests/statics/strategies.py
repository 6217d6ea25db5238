"""Hypothesis strategies for problems that can be solved. All values are plain numbers in metres and kilonewtons.

Places fall on twentieths of the span, so that loads, hinges, sections and supports often coincide.
"""

import math

from hypothesis import strategies as st

from funicular import Arch, Axis, Axle, Beam, Bridge, Cable, Forces, Girder, Given, Load, Material, Truss


def tenths(low, high):
    return st.integers(round(10 * low), round(10 * high)).map(lambda count: count / 10)


def sizes(uplift=False):
    return tenths(1, 50) | tenths(-20, -1) if uplift else tenths(1, 50)


def places(left, right, ends=True):
    return st.integers(1 - ends, 19 + ends).map(lambda count: left + (right - left) * count / 20)


@st.composite
def supports(draw, steepest=1.0):
    span, x, y = (draw(st.sampled_from(each)) for each in ((20.0, 40.0, 100.0), (0.0, -15.0), (0.0, 8.0)))
    return (x, y), (x + span, y + span * draw(st.just(0.0) | tenths(-steepest, steepest)))


@st.composite
def point_loads(draw, left, right, uplift=False, inclined=False):
    """At least one is between the supports, and none cancels another."""
    inner = draw(st.lists(places(left, right, ends=False), min_size=1, max_size=5, unique=True))
    on_supports = draw(st.lists(st.sampled_from((left, right)), max_size=1))
    sideways = st.none() | tenths(-10, 10) if inclined else st.none()
    return [Load(x=x, down=draw(sizes(uplift)), right=draw(sideways)) for x in inner + on_supports]


@st.composite
def spread_loads(draw, left, right, uplift=False):
    """One uniform, partial or varying load."""
    w = sizes(uplift).map(lambda size: 2 * size / (right - left))
    x = sorted(draw(st.lists(places(left, right), min_size=2, max_size=3, unique=True)))
    return draw(st.sampled_from((Load(w=draw(w)), Load(x=x, w=draw(w)), Load(x=x, w=[draw(w) for _ in x]))))


@st.composite
def mixed_loads(draw, left, right, uplift=False, inclined=False):
    points, spread = draw(point_loads(left, right, uplift, inclined)), draw(spread_loads(left, right, uplift))
    return draw(st.sampled_from((points, [spread], [*points, spread])))


def _pull(loads):
    """Horizontal forces with which no sideways load slackens the cable."""
    return st.integers(15, 300).map(lambda spare: spare + sum(abs(load.right or 0) for load in loads))


@st.composite
def point_cables(draw, uplift=True):
    ends = (left, _), (right, _) = draw(supports())
    loads = draw(point_loads(left, right, uplift))
    return Cable(supports=ends, loads=loads, given=Given(horizontal=draw(_pull(loads))))


@st.composite
def cables(draw):
    """Any mixture of loads, weight and stretch, given by the horizontal force."""
    ends = (left, _), (right, _) = draw(supports())
    loads = draw(mixed_loads(left, right, uplift=draw(st.booleans()), inclined=draw(st.booleans())))
    return Cable(
        supports=ends,
        loads=loads,
        weight=draw(st.none() | tenths(1, 30).map(lambda total: total / (right - left))),
        material=Material(area=1e-3, stiffness=draw(st.sampled_from((None, None, 2e4, 2e5))), expansion=1.2e-5),
        given=Given(horizontal=draw(_pull(loads))),
        sections=[draw(places(left, right, ends=False))],
    )


def trains(span, most=3):
    following = st.builds(Axle, offset=places(0, 0.8 * span, ends=False), down=sizes())
    return st.tuples(st.builds(Axle, down=sizes()), st.lists(following, max_size=most - 1)).map(lambda t: [t[0], *t[1]])


@st.composite
def beams(draw):
    ends = (left, _), (right, _) = draw(supports(steepest=0))
    first, last = left - draw(st.sampled_from((0, 5, 12))), right + draw(st.sampled_from((0, 5, 12)))
    loads = draw(mixed_loads(first, last, uplift=True, inclined=True))
    sections = [draw(places(left, right)), draw(places(first, last))]
    return Beam(supports=ends, ends=(first, last), loads=loads, sections=sections)


@st.composite
def bridges(draw):
    ends = (left, _), (right, _) = draw(supports(steepest=0.2))
    off_centre = Girder(hinge=draw(places(left, right, ends=False)))
    return Bridge(
        supports=ends,
        given=Given(sag=draw(tenths(2, 10))),
        girder=draw(st.sampled_from((Girder(), off_centre, Girder(hinges=2), Girder(hinges=2, theory="elastic")))),
        loads=draw(mixed_loads(left, right)),
        sections=[draw(places(left, right))],
    )


@st.composite
def axes(draw, ends, shapes):
    (x0, y0), (x1, y1) = ends

    def above(x, rise):
        return x, y0 + (y1 - y0) * (x - x0) / (x1 - x0) + rise * (x1 - x0)

    shape = draw(st.sampled_from(shapes))
    if shape == "points":
        corners = sorted(draw(st.lists(places(x0, x1, ends=False), min_size=1, max_size=3, unique=True)))
        return Axis(points=[above(x, draw(tenths(0.1, 0.5))) for x in corners])
    share = draw(st.sampled_from((0.5, 0.4, 0.55)))
    return Axis(shape=shape, through=above(x0 + share * (x1 - x0), draw(tenths(0.1, 0.3))))


@st.composite
def arches(draw, hinges=(3, 2, 0), shapes=("parabola", "circle", "points")):
    ends = (left, _), (right, _) = draw(supports(steepest=0.2))
    count = draw(st.sampled_from(hinges))
    return Arch(
        supports=ends,
        axis=draw(axes(ends, shapes)),
        hinges=count,
        hinge=draw(st.none() | places(left, right, ends=False)) if count == 3 else None,
        inertia=draw(st.sampled_from(("constant", "secant"))),
        tie=count > 0 and draw(st.booleans()),
        thickness=draw(st.none() | tenths(0.5, 9)),
        loads=draw(mixed_loads(left, right, uplift=True, inclined=True)),
        weight=draw(st.none() | tenths(0.1, 3)),
        sections=[draw(places(left, right))],
    )


def free_forces():
    angles = st.integers(-12, 12).map(lambda count: 15.0 * count)
    force = st.builds(Load, x=tenths(-9, 9), y=tenths(-9, 9), force=sizes(), angle=angles)
    return st.builds(Forces, loads=st.lists(force, min_size=1, max_size=6))


@st.composite
def trusses(draw):
    """A strip of triangles with uneven joints, each panel braced either way."""
    panels = draw(st.integers(1, 5))
    joints = {f"L{i}": (4.0 * i, draw(tenths(-0.5, 0.5))) for i in range(panels + 1)}
    joints |= {f"U{i}": (4.0 * i + draw(tenths(-1, 1)), draw(tenths(2, 5))) for i in range(panels + 1)}
    members = [(f"L{i}", f"U{i}") for i in range(panels + 1)]
    for i in range(panels):
        brace = draw(st.sampled_from(((f"L{i}", f"U{i + 1}"), (f"U{i}", f"L{i + 1}"))))
        members += [(f"L{i}", f"L{i + 1}"), (f"U{i}", f"U{i + 1}"), brace]
    loaded = draw(st.lists(st.sampled_from(list(joints)), min_size=1, max_size=4, unique=True))
    loads = [Load(joint=joint, down=draw(sizes(True)), right=draw(st.none() | tenths(-9, 9))) for joint in loaded]
    held = dict(zip(("L0", f"L{draw(st.integers(1, panels))}"), draw(st.permutations(("pin", "roller"))), strict=True))
    return Truss(joints=joints, members=members, supports=held, loads=loads)


def trial_poles(side=1):
    """Clear of any load line above, and in no round direction from it."""
    return st.tuples(tenths(70, 200).map(lambda x: side * x * math.sqrt(2)), tenths(-90, 90).map(lambda y: y + math.pi))
