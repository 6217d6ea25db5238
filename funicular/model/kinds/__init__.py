"""The kinds of structure. Each has a module of its name in the `kinds` folder of every layer."""

from functools import cache
from importlib import import_module
from typing import Any

from funicular.model.problem import Problem, Setup
from funicular.model.results import Result

KINDS = ("cable", "bridge", "arch", "beam", "forces", "truss", "spans", "frame", "masonry")


@cache
def kind_module(package: str, kind: str) -> Any:
    """A kind's module in one layer. Only the kinds in use are imported, to keep start-up short."""
    return import_module(f"{package}.{kind}")


def problem_class(kind: str) -> type[Problem]:
    """The class that states a problem of that kind, which has the kind's name with a capital."""
    found: type[Problem] = vars(kind_module(__name__, kind))[kind.capitalize()]
    return found


def kind_of(value: Setup | Result) -> str:
    """The kind in whose module a setup's or a result's class is defined."""
    return type(value).__module__.rpartition(".")[2]
