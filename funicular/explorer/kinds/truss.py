"""A truss's handles."""

from funicular.construction.kinds.truss import TrussConstruction
from funicular.explorer.handles import directions, force_points, loads, points, poles
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handle, Handles


def handles(drawn: DrawnSolution, construction: TrussConstruction) -> Handles:
    setup = construction.setup
    found = drawn.solution.joints or {}
    places = {name: drawn.at(*point) for name, point in drawn.problem.joints.items()}
    places |= {name: drawn.at(joint.x, joint.y) for name, joint in found.items()}
    # A free joint finds its own place along its way, so it can be dragged only across that.
    across = {f"joints.{setup.names[joint]}": (joint, complex(way.y, way.x)) for joint, way in setup.free.items()}
    yield from poles.trial(drawn)
    yield from force_points.handles(drawn, construction)
    for handle in points.joints(drawn, drawn.problem.joints):
        if isinstance(handle, Handle) and handle.key in across:
            joint, way = across[handle.key]
            node = found[setup.names[joint]]
            yield handle._replace(value=drawn.show_point((node.x, node.y)), place=places[setup.names[joint]], way=way)
        else:
            yield handle
    yield from directions.sloping_supports(drawn, places)
    symbols = {setup.names[joint]: f"F_{number}" for number, joint in enumerate(setup.loads, 1)}
    yield from loads.each_load(drawn, lambda at, load: loads.at_joint(drawn, at, places, symbols.get(load.joint, "")))
