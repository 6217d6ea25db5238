"""Ruler and compass: enough to script a construction of your own.

>>> loads = ForcePolygon([Vector(0, -40), Vector(0, -20)])
>>> lines = [Line.vertical(10), Line.vertical(20)]
>>> polygon = FunicularPolygon.draw(loads, lines, pole=Point(40, -30), start=Point(0, 0))
>>> polygon.corners
(Point(x=10.0, y=-7.5), Point(x=20.0, y=-5.0))
"""

from funicular.geometry.polygons import ForcePolygon, FunicularPolygon
from funicular.geometry.primitives import Circle, Line, Point, Vector, intersections
from funicular.geometry.tolerance import Tolerance

__all__ = ["Circle", "ForcePolygon", "FunicularPolygon", "Line", "Point", "Tolerance", "Vector", "intersections"]
