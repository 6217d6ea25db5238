"""A line on each key of a problem, for the explorer's list."""

from funicular.model.kinds import problem_class

_LINES = {
    "format": "The file format, 1; it may be left out.",
    "title": "Heads the sheet and the tables.",
    "units": 'Of plain numbers and of results: { length = "m", force = "kN" }.',
    "outlines": "Shapes to draw behind the structure, each a list of points.",
    "exercise": "What students are asked, and what varies among them.",
    "figure": "Drawing options, your own symbols, and things to hide, highlight or add.",
    "span": "The distance between two level supports.",
    "supports": "Where the supports are or, with named joints, which joints are held and how.",
    "sections": "Places at which the internal forces are wanted.",
    "loads": "Point loads, { x = 10, down = 40 }, and distributed ones, { w = 5 }.",
    "given": "The one fact that fixes the shape, such as { sag = 8 } or { horizontal = 40 }.",
    "weight": "Its own weight, per unit of its length.",
    "material": "Its stiffness, section and thermal expansion.",
    "temperature": "A change of temperature, or what that change is to bring about.",
    "piers": "Towers or masts with their backstays; for masonry, buttresses.",
    "deck": "The level of a deck, or a bridge's width.",
    "girder": "The stiffening girder: { hinges = 3 } or { hinges = 2 }.",
    "moving": "The axles of a train that crosses.",
    "axis": 'The centre line: { shape = "parabola", through = [x, y] }.',
    "hinges": "An arch's number of hinges, or the x of each of a beam's.",
    "hinge": "The x of the third hinge.",
    "inertia": 'How an indeterminate arch\'s stiffness varies: "constant" or "secant".',
    "tie": "true, if a tie takes the thrust.",
    "thickness": "The depth of the ring.",
    "ends": "The x of the beam's two ends, where it overhangs.",
    "fixed": "The end that is built in.",
    "roller": "The angle of the last support's force.",
    "unknowns": "The forces that hold the body, each with its point and perhaps its angle.",
    "joints": "Named points, { A = [0, 0] }; for masonry, the two ends of each joint.",
    "members": 'The bars or members, by their joints: "A-C".',
    "reactions": '"parallel", if both reactions are parallel to the loads\' resultant.',
    "free": "Joints that may slide until the truss balances.",
    "forces": "Forces that members are to have.",
    "rigid": "The joints at which members are joined rigidly.",
    "spans": "The cables and arches, from the left.",
    "blocks": "The number of stones in the ring.",
    "unit_weight": "The weight of a unit of volume.",
    "width": "Of the arch, across the sheet.",
    "fill": "The level and the unit weight of what lies over the ring.",
    "thrust": "Which thrust line to draw.",
}


def keys_of(kind: str) -> list[tuple[str, str]]:
    """Each key of a kind with its line: the kind's own first, and then those that every problem has."""
    common = list(_LINES)[: list(_LINES).index("span")]
    keys = sorted(problem_class(kind).__struct_fields__, key=lambda key: key in common)
    return [(key, _LINES.get(key, "")) for key in keys]
