"""Problems and attempts from TOML, JSON and tables, as people really save them.

What only some files need (tables, workbooks, the search for a key's line, the writer) is imported when needed.
"""

from funicular.files.assignments import read_assignment
from funicular.files.attempts import read_attempt, read_class
from funicular.files.decoding import read_text
from funicular.files.json_schema import schema
from funicular.files.problems import from_dict, parse, placed, read
from funicular.model.problem import Problem

__all__ = [
    "dumps", "from_dict", "parse", "placed", "read", "read_assignment", "read_attempt", "read_class", "read_text",
    "schema",
]  # fmt: skip


def dumps(problem: Problem) -> str:
    """TOML that reads back as the same problem. Keys at their defaults are left out.

    >>> from funicular.files import from_dict
    >>> print(dumps(from_dict({"kind": "beam", "span": 6, "loads": [{"w": 2}, {"x": 1.5, "down": 4}]})), end="")
    kind = "beam"
    span = 6
    loads = [
      { w = 2 },
      { x = 1.5, down = 4 },
    ]
    """
    from funicular.files.writing import as_toml

    return as_toml(problem)
