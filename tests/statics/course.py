"""Seeded random problems with round numbers, as a course sets them. Some have no answer, and must be refused."""

import math
import random
from itertools import pairwise

from funicular import (
    Arch,
    Axis,
    Beam,
    Buttress,
    Cable,
    Fill,
    Forces,
    Frame,
    Given,
    Load,
    Masonry,
    Material,
    Piers,
    Spans,
    Support,
    Temperature,
    Thrust,
    Truss,
    Unknown,
)

FUNICULAR = Axis(shape="funicular")


def sometimes(chance, value, share=0.3):
    return value if chance.random() < share else None


def lines(chance):
    loads = [
        Load(x=x, y=chance.randint(-4, 8), force=chance.randint(1, 8) * 5, angle=-90 + chance.randint(-4, 4) * 5)
        for x in sorted(chance.sample(range(3, 20, 3), chance.randint(1, 5)))
    ]
    ends = [(0, 0), (21, chance.randint(-3, 3))]
    depth = chance.randint(2, 7)
    facts = [Given(horizontal=chance.randint(4, 12) * 10)]
    if chance.random() < 0.4:
        facts += [Given(sag=depth), Given(through=(10, -depth)), Given(max_tension=140), Given(length=21 + depth)]
        return Cable(supports=ends, loads=loads, given=chance.choice(facts))
    if chance.random() < 0.3:
        axis = Axis(shape=chance.choice(["circle", "parabola"]), through=(10.5, depth + 1))
        return Arch(supports=ends, axis=axis, loads=loads, hinges=chance.choice([3, 3, 2, 0]), sections=[5])
    facts += [Given(rise=depth), Given(through=(10, depth)), Given(max_force=140), Given(highest=depth + 3)]
    return Arch(supports=ends, axis=FUNICULAR, loads=loads, given=chance.choice(facts))


def ropes(chance):
    length = chance.randint(22, 30)
    loads = [
        Load(s=s, down=chance.randint(1, 6) * 5, right=sometimes(chance, chance.randint(-3, 3), 0.2))
        for s in sorted(chance.sample(range(2, 20, 2), chance.randint(0, 3)))
    ]
    if not loads or chance.random() < 0.2:
        loads.append(Load(rolls=True, down=chance.randint(1, 6) * 5))
    material = sometimes(chance, Material(stiffness=5000, expansion=1e-5))
    mast = Piers(top="pin", lean=chance.randint(0, 3) * 5, backstay=40, height=8)
    return Cable(
        supports=[(0, 0), (20, chance.randint(-4, 4))],
        loads=loads,
        weight=sometimes(chance, 0.2, 0.2),
        material=material,
        temperature=material and sometimes(chance, Temperature(change=-30), 0.5),
        piers=sometimes(chance, mast, 0.15),
        given=chance.choice([Given(length=length), Given(unstretched_length=length), Given(sag=chance.randint(3, 7))]),
    )


def spans(chance):
    ends = [(0, 0)]
    for _ in range(chance.randint(2, 4)):
        ends.append((ends[-1][0] + chance.randint(2, 6) * 4, chance.choice([0, 0, 2, -2])))
    hanging = chance.random() < 0.5
    leader = chance.randrange(len(ends) - 1)
    made = []
    for number, (left, right) in enumerate(pairwise(ends)):
        knots = [Load(x=x, down=chance.randint(2, 4) * 5) for x in range(left[0] + 4, right[0], 4)]
        stated = {"supports": [left, right], "loads": chance.choice([knots, [Load(w=chance.randint(2, 5))]])}
        depth = chance.randint(2, 4) if number == leader or chance.random() < 0.3 else None
        if hanging:
            made.append(Cable(**stated, given=depth and Given(sag=depth)))
        else:
            made.append(Arch(**stated, axis=FUNICULAR, given=depth and Given(rise=depth)))
    return Spans(spans=made)


def bodies(chance):
    def place():
        return {"x": chance.randint(0, 6), "y": chance.randint(0, 4)}

    def angle():
        return chance.randint(0, 11) * 15

    if chance.random() < 0.2:
        return Forces(loads=[Load(force=20, angle=-angle())], unknowns=[Unknown(angle=angle()) for _ in range(2)])
    loads = [Load(**place(), force=chance.randint(1, 8) * 5, angle=-angle()) for _ in range(chance.randint(1, 3))]
    loads += [Load(moment=chance.randint(1, 6) * 10)] * (chance.random() < 0.2)
    pinned = [Unknown(**place()), Unknown(**place(), angle=angle())]
    return Forces(loads=loads, unknowns=chance.choice([pinned, [Unknown(**place(), angle=angle()) for _ in range(3)]]))


def held_beams(chance):
    loads = [
        Load(x=x, down=chance.randint(1, 6) * 5, right=sometimes(chance, chance.randint(-2, 2) * 5))
        for x in chance.sample(range(17), chance.randint(1, 3))
    ]
    loads += [Load(x=sorted(chance.sample(range(17), 2)), w=chance.randint(1, 5))] * (chance.random() < 0.5)
    loads += [Load(x=chance.randint(1, 15), moment=chance.choice([-20, 30]))] * (chance.random() < 0.3)
    held = [
        {"span": 16, "fixed": chance.choice(["left", "right"])},
        {"span": 16, "roller": chance.choice([60, 115, 135])},
        {"supports": [(0, 0), (8, 0), (16, 0)], "hinges": [chance.choice([5, 6, 10, 11])]},
        {"supports": [(0, 0), (5, 0), (11, 0), (16, 0)], "hinges": chance.choice([[6, 10], [4, 12], [7, 13]])},
    ]
    return Beam(**chance.choice(held), loads=loads, sections=[chance.randint(1, 15)])


def shaped_trusses(chance):
    """A lens girder: its top chord is level, and the joints of its bottom chord find their depth."""
    count = chance.randint(2, 4)
    top, bottom = "CDEF"[:count], "GJKL"[:count]
    joints = {"A": (0, 0), "B": (3 * count + 3, 0)}
    for number, (upper, lower) in enumerate(zip(top, bottom, strict=True), 1):
        joints |= {upper: (3 * number, 0), lower: (3 * number, -1.5)}
    members = [*pairwise(f"A{top}B"), *pairwise(f"A{bottom}B"), *zip(top, bottom, strict=True)]
    loads = [Load(joint=joint, down=chance.randint(1, 4) * 10) for joint in top]
    held = {"A": "pin", "B": chance.choice(["roller", "roller", Support(reaction=chance.choice([60, 110]))])}
    shaping = chance.choice(
        [
            {"free": dict.fromkeys(bottom[1:], "y")},
            {"free": dict.fromkeys(bottom, "y"), "forces": {"A-C": -chance.randint(6, 12) * 10}},
            {"free": dict.fromkeys(bottom, "y"), "forces": {"A-G": chance.randint(9, 14) * 10}},
        ]
    )
    return Truss(joints=joints, members=members, supports=held, loads=loads, **shaping)


def frames(chance):
    height, half = chance.randint(3, 6), chance.randint(3, 6)
    ridge = height + chance.randint(0, 3)
    joints = {"A": (0, 0), "C": (0, height), "G": (half, ridge), "D": (2 * half, height)}
    joints["B"] = (2 * half, chance.choice([0, 0, 1]))
    members, supports = chance.choice(
        [
            (["ACG", "GDB"], {"A": "pin", "B": "pin"}),
            (["ACGDB"], {"A": "pin", "B": "roller"}),
            (["ACG", "GDB", "CD"], {"A": "pin", "B": "roller"}),
            (["ACG", "GD", "DB"], {"A": "fixed", "B": "pin"}),
            (["ACG", "GDB"], {"A": "fixed", "B": Support(reaction=chance.choice([90, 120]))}),
        ]
    )
    loads = [
        Load(joint=chance.choice("CGD"), down=chance.randint(1, 4) * 5),
        Load(joint="C", right=chance.randint(1, 4) * 5),
        Load(on=("C", "G"), w=chance.randint(2, 6)),
        Load(on=("G", "D"), w=chance.randint(2, 6)),
        Load(on=("A", "C"), w=chance.randint(1, 3), angle=0),
        Load(joint="D", moment=20),
    ]
    members = [tuple(each) for each in members]
    return Frame(joints=joints, members=members, supports=supports, loads=chance.sample(loads, chance.randint(1, 3)))


def masonry(chance):
    span = chance.randint(3, 8) * 2
    shape = chance.choice(["circle", "circle", "parabola", "pointed"])
    rise = span * chance.choice([0.6, 0.75, 0.866] if shape == "pointed" else [0.15, 0.25, 0.4, 0.5])
    thickness = math.ceil(span * chance.uniform(0.2, 1.6)) / 10
    loads = [
        Load(x=chance.randint(1, span - 1), down=chance.randint(1, 9) * 10, right=sometimes(chance, 10)),
        Load(x=[0, span / 2], w=chance.randint(2, 10)),
        Load(x=[0, span / 2], w=1, angle=0),
    ]
    points = Thrust(through=[(0, 0), (span / 2, rise + chance.choice([0, thickness / 2])), (span, 0)])
    return Masonry(
        span=span,
        axis=Axis(shape=shape, through=(span / 2, rise)),
        thickness=thickness,
        blocks=chance.choice([*range(1, 25), 40, 60]),
        unit_weight=20,
        fill=sometimes(chance, Fill(level=rise * chance.choice([0.6, 1.2]), unit_weight=18)),
        piers=sometimes(chance, Buttress(width=thickness * chance.choice([1, 2, 3]), height=chance.randint(2, 6))),
        loads=chance.sample(loads, chance.randint(0, 2)),
        thrust=chance.choice(["both", "both", "both", "least", "greatest", "middle_third", points]),
    )


SETTERS = {each.__name__: each for each in (lines, ropes, spans, bodies, held_beams, shaped_trusses, frames, masonry)}


def set_problem(sort, seed):
    return SETTERS[sort](random.Random(seed))
