"""The kinds of structure. Each has a module of its name in `model`, `construction`, `equilibrium` and `drawing`."""

from importlib import import_module

from funicular.model.problem import Problem

KINDS = ("cable", "bridge", "arch", "beam", "forces", "truss")


def problem_class(kind: str) -> type[Problem]:
    """The class that states a problem of that kind. Only the kinds in use are imported, to keep start-up short."""
    found: type[Problem] = getattr(import_module(f"funicular.model.{kind}"), kind.capitalize())
    return found
