"""Our problems, put to other programs. Each peer is imported only when its row is run."""

from itertools import pairwise

import numpy as np


def sympy_cable():
    """The cable with three loads. SymPy must be told its shape."""
    from sympy.core.cache import clear_cache
    from sympy.physics.continuum_mechanics.cable import Cable

    clear_cache()
    cable = Cable(("A", 0, 20), ("B", 40, 20))
    for name, x, y, down in (("C", 10, 8.5, 40), ("D", 20, 7, 20), ("E", 30, 10.5, 24)):
        cable.apply_load(-1, (name, x, y, down, 270))
    cable.solve()
    return cable


def sympy_tensions(cable):
    tensions = {str(name): float(value) for name, value in cable.tension.items()}
    return [tensions[name] for name in ("A_C", "C_D", "D_E", "E_B")]


def force_density_heights(x, downs, horizontal):
    from compas_fd.solvers import fd_numpy

    return fd_numpy(
        vertices=[[at, 0.0, 0.0] for at in x],
        fixed=[0, len(x) - 1],
        edges=list(pairwise(range(len(x)))),
        forcedensities=[horizontal / (b - a) for a, b in pairwise(x)],
        loads=[[0.0, -down, 0.0] for down in (0.0, *downs, 0.0)],
    ).vertices[:, 1]


def pycatenary_pull(span, rise, length, weight):
    from pycatenary import MooringLine

    line = MooringLine(fairlead=[span, rise], anchor=[0.0, 0.0], L=length, w=weight, floor=False)
    line.compute_solution()
    return np.abs(line.get_fairlead_force())


def moorpy_pull(span, rise, length, weight):
    from moorpy.Catenary import catenary

    return np.abs(catenary(span, rise, length, 1e15, weight, CB=-1000)[2:4])


def frame_reaction(arch, elements):
    """The left reaction's fx, fy and moment, for a level parabolic arch with its point loads on the elements' ends."""
    from anastruct import SystemElements

    x = np.linspace(0, arch.span, elements + 1)
    points = np.column_stack((x, 4 * arch.axis.through[1] * x * (arch.span - x) / arch.span**2)).tolist()
    frame = SystemElements(EA=1e10)  # so stiff that only bending deforms it
    for number, (a, b) in enumerate(pairwise(points), 1):
        secant = np.hypot(1, (b[1] - a[1]) / (b[0] - a[0])) if arch.inertia == "secant" else 1
        hinged = arch.hinges == 3 and number == elements // 2
        frame.add_element([a, b], EI=1e3 * secant, spring={2: 0} if hinged else None)
    (frame.add_support_hinged if arch.hinges else frame.add_support_fixed)([1, elements + 1])
    for load in arch.loads:
        frame.point_load(1 + round(load.x / arch.span * elements), Fy=load.down)
    frame.solve()
    left = frame.get_node_results_system(1)
    return left["Fx"], left["Fy"], left["Tz"]


def reciprocal_forces(truss):
    """Member forces from compas_ags, for a truss on level supports with equal downward loads on its top joints."""
    from compas_ags.ags import force_update_from_form, form_update_q_from_qind
    from compas_ags.diagrams import ForceDiagram, FormDiagram, FormGraph

    index, nodes = {name: i for i, name in enumerate(truss.joints)}, [[*place, 0.0] for place in truss.joints.values()]
    members = [(index[a], index[b]) for a, b in truss.members]
    pin, roller = truss.supports
    leaves = []
    for name, dx, dy in [(pin, -1, 0), (pin, 0, -1), (roller, 0, -1), *((load.joint, 0, 1) for load in truss.loads)]:
        leaves.append((index[name], len(nodes)))
        nodes.append([truss.joints[name][0] + dx, truss.joints[name][1] + dy, 0.0])
    form = FormDiagram.from_graph(FormGraph.from_nodes_and_edges(nodes, members + leaves))
    force = ForceDiagram.from_formdiagram(form)
    stored = {frozenset(edge): edge for edge in form.edges()}
    for leaf, load in zip(leaves[3:], truss.loads, strict=True):
        form.edge_force(stored[frozenset(leaf)], -load.down)
    form_update_q_from_qind(form)
    force_update_from_form(force, form)
    return [form.edge_force(stored[frozenset(member)]) for member in members]


def portal_reaction(frame):
    """The first support's fx and fy, for a three-hinged portal of four pieces with point loads on its joints."""
    from anastruct import SystemElements

    names = [*frame.members[0], *frame.members[1][1:]]
    model = SystemElements(EA=1e10)
    for a, b in pairwise(names):
        model.add_element([frame.joints[a], frame.joints[b]], spring={2: 0} if b == frame.members[0][-1] else None)
    model.add_support_hinged([1, len(names)])
    for load in frame.loads:  # reversed, since anaStruct reports the force on a support
        model.point_load(1 + names.index(load.joint), Fx=-(load.right or 0), Fy=load.down or 0)
    model.solve()
    left = model.get_node_results_system(1)
    return left["Fx"], left["Fy"]
