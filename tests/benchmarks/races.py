"""The jobs that are timed. Our side always checks its statement, solves it twice and compares the two answers."""

import io
import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import funicular
from funicular import Axle, Cable, Frame, Given, Load, Truss
from tests.benchmarks import peers
from tests.benchmarks.timing import Race

CASES = Path(__file__).parents[1] / "cases"
THREE_LOADS = CASES / "points" / "three-loads.toml"


def many_loads(count):
    x = np.linspace(0, 100, count + 2)[1:-1].tolist()
    return Cable(span=100, loads=[Load(x=at, down=1.0 + i % 7) for i, at in enumerate(x)], given=Given(sag=10))


def warren(panels):
    """4 × panels − 1 members."""
    joints = {f"J{i}": (2.0 * i, 3.0 * (i % 2)) for i in range(2 * panels + 1)}
    members = [(f"J{i}", f"J{i + step}") for step in (1, 2) for i in range(2 * panels + 1 - step)]
    loads = [Load(joint=f"J{i}", down=10) for i in range(1, 2 * panels, 2)]
    return Truss(joints=joints, members=members, supports={"J0": "pin", f"J{2 * panels}": "roller"}, loads=loads)


def _tensions(solution):
    return [segment.tension for segment in solution.segments]


def three_loads():
    cable = funicular.read(THREE_LOADS)
    return Race(
        "sympy", 0.04, lambda: _tensions(funicular.solve(cable)), lambda: peers.sympy_tensions(peers.sympy_cable())
    )


def thousand_loads():
    cable = many_loads(1000)
    x, downs = [0.0, *(load.x for load in cable.loads), 100.0], [load.down for load in cable.loads]
    horizontal = funicular.solve(cable).horizontal  # the peer cannot find it from the sag

    def ours():
        return [node.y for node in funicular.solve(cable).nodes]

    return Race("compas_fd", 1 / 2, ours, partial(peers.force_density_heights, x, downs, horizontal))


def catenary(peer, pull):
    cable = funicular.read(CASES / "cables" / "catenary-by-length.toml")

    def ours():
        right = funicular.solve(cable).reactions.right
        return right.fx, right.fy

    return Race(peer, 1, ours, partial(pull, *map(float, (*cable.supports[1], cable.given.length, cable.weight))))


def left_reaction(arch):
    left = funicular.solve(arch).reactions.left
    return left.fx, left.fy, left.moment


def three_hinged():
    arch = funicular.read(CASES / "arches" / "three-hinged.toml")
    return Race("anaStruct", 1 / 5, partial(left_reaction, arch), partial(peers.frame_reaction, arch, 20), 1e-5)


def under_a_train(axles):
    """Unequal axles at unequal distances, over nine tenths of the span, so that nothing is saved by ties."""
    arch = funicular.read(CASES / "arches" / "fixed.toml")
    offsets = np.cumsum([1 + 0.3 * (number % 3) + 0.01 * number for number in range(axles)])
    offsets = (0.9 * arch.span * (offsets - offsets[0]) / (offsets[-1] - offsets[0])).tolist()
    arch = arch.replace(moving=[Axle(offset=at, down=40 + 15 * (i % 4)) for i, at in enumerate(offsets)])
    return lambda: funicular.solve(arch).envelope.max_moment.value


def long_train():
    arch = funicular.read(CASES / "arches" / "three-hinged.toml")
    return Race("anaStruct", 50, under_a_train(20), partial(peers.frame_reaction, arch, 20), None)


def longer_train():
    return Race("ours, 3 axles", 10, under_a_train(30), under_a_train(3), None)


def portal():
    frame = Frame(
        joints={"A": (0, 0), "C": (0, 4), "G": (4, 5), "D": (8, 4), "B": (8, 0)},
        members=[("A", "C", "G"), ("G", "D", "B")],
        supports={"A": "pin", "B": "pin"},
        loads=[Load(joint="C", right=10), Load(joint="G", down=30), Load(joint="D", down=15)],
    )

    def ours():
        left = funicular.solve(frame).reactions["A"]
        return left.fx, left.fy

    return Race("anaStruct", 1, ours, partial(peers.portal_reaction, frame), 1e-5)


def warren_truss():
    truss = warren(50)

    def ours():
        return [member.force for member in funicular.solve(truss).members]

    return Race("compas_ags", 1 / 2, ours, partial(peers.reciprocal_forces, truss))


def solve_and_draw():
    import matplotlib

    matplotlib.use("svg")
    cable = funicular.read(THREE_LOADS)

    def ours():
        solution = funicular.solve(cable)
        funicular.draw(solution).svg()
        return _tensions(solution)

    def theirs():
        solved = peers.sympy_cable()
        plot = solved.draw()
        plot.save(io.StringIO())
        plot.close()
        return peers.sympy_tensions(solved)

    return Race("sympy, drawn", 1 / 5, ours, theirs)


def solve_and_pdf():
    import matplotlib

    matplotlib.use("pdf")
    cable = funicular.read(THREE_LOADS)

    def ours():
        solution = funicular.solve(cable)
        funicular.draw(solution).pdf()
        return _tensions(solution)

    def theirs():
        solved = peers.sympy_cable()
        plot = solved.draw()
        plot.save(io.BytesIO())
        plot.close()
        return peers.sympy_tensions(solved)

    return Race("sympy, drawn", 1, ours, theirs)


def whole_process():
    """Both sides start from compiled bytecode, as installed packages do; a checkout may have none."""
    folder = tempfile.TemporaryDirectory()
    settings = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder.name}

    def run(*command):
        return subprocess.run(command, check=True, capture_output=True, cwd=folder.name, env=settings).returncode

    ours = partial(run, Path(sys.executable).with_name("funicular"), "draw", THREE_LOADS, "-o", "cable.svg")
    return Race("imports alone", 1.6, ours, partial(run, sys.executable, "-c", "import numpy, shapely, svgwrite"), None)


def growth():
    sides = (lambda cable=cable: funicular.solve(cable).horizontal for cable in map(many_loads, (50_000, 5_000)))
    return Race("ours, 5,000", 12, *sides, None)


RACES = {
    "cable, three loads": three_loads,
    "cable, 1,000 loads": thousand_loads,
    "catenary by length": partial(catenary, "pycatenary", peers.pycatenary_pull),
    "catenary, again": partial(catenary, "MoorPy", peers.moorpy_pull),
    "three-hinged arch": three_hinged,
    "fixed arch, 20 axles": long_train,
    "fixed arch, 30 axles": longer_train,
    "portal frame": portal,
    "truss, 199 members": warren_truss,
    "solve and SVG text": solve_and_draw,
    "solve and PDF": solve_and_pdf,
    "draw, whole process": whole_process,
    "cable, 50,000 loads": growth,
}
