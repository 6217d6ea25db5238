"""What a number measures."""

from typing import NamedTuple


class Dimension(NamedTuple):
    """A kind of quantity: its name in messages, a typed example, and its powers of the problem's three units."""

    name: str
    example: str
    length: int = 0
    force: int = 0
    temperature: int = 0


NUMBER = Dimension("a plain number", "2")
ANGLE = Dimension("an angle", "30°")
LENGTH = Dimension("a length", "40 m", length=1)
AREA = Dimension("an area", "50 mm^2", length=2)
FORCE = Dimension("a force", "40 kN", force=1)
MOMENT = Dimension("a moment", "70 kN m", length=1, force=1)
INTENSITY = Dimension("a force per length", "10 kN/m", length=-1, force=1)
STRESS = Dimension("a force per area", "200 MPa", length=-2, force=1)
UNIT_WEIGHT = Dimension("a force per volume", "78 kN/m^3", length=-3, force=1)
TEMPERATURE = Dimension("a change of temperature", "-20 C", temperature=1)
EXPANSION = Dimension("a strain per degree", "1.2e-5 /C", temperature=-1)

DIMENSIONS = {
    each.name: each
    for each in (NUMBER, ANGLE, LENGTH, AREA, FORCE, MOMENT, INTENSITY, STRESS, UNIT_WEIGHT, TEMPERATURE, EXPANSION)
}
