"""A problem's loads read straight from its statement, in plain numbers, with none of the package's own gathering."""

import math

import numpy as np


def ends(problem):
    return problem.supports or ((0.0, 0.0), (problem.span, 0.0))


def reach(problem):
    (left, _), (right, _) = ends(problem)
    return getattr(problem, "ends", None) or (left, right)


def components(load):
    """A point load's push to the right and downward."""
    if load.force is None:
        return load.right or 0.0, load.down or 0.0
    angle = math.radians(load.angle)
    return load.force * math.cos(angle), -load.force * math.sin(angle)


def point_loads(problem):
    return [(load.x, *components(load)) for load in problem.loads if load.w is None]


def stations(problem):
    """Every x at which the loading jumps or kinks."""
    places = [np.atleast_1d(load.x) for load in problem.loads if load.x is not None]
    return np.unique(np.concatenate([reach(problem), [x for x, _ in ends(problem)], *places])).tolist()


def intensity(problem, low, high):
    """The distributed load between two neighbouring stations, as a function of x."""
    functions, first, last = [], 0.0, 0.0
    for load in problem.loads:
        x = load.x or reach(problem)
        if load.w is None or not x[0] < (low + high) / 2 < x[-1]:
            continue
        if callable(load.w):
            functions.append(load.w)
        else:
            here, there = np.interp([low, high], x, np.broadcast_to(load.w, len(x))).tolist()
            first, last = first + here, last + there
    return lambda at: first + (last - first) * (at - low) / (high - low) + sum(w(at) for w in functions)


def numbers(result, path=""):
    """Every number of a JSON result, by its path."""
    if isinstance(result, (dict, list)):
        for key, each in result.items() if isinstance(result, dict) else enumerate(result):
            yield from numbers(each, f"{path}.{key}" if path else str(key))
    elif isinstance(result, float):
        yield path, result
