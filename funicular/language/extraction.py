"""Collects every template in the package's source, with the comments that are meant for translators.

Babel's own scanner misses a call within an f-string, so the calls are found in the syntax tree.
"""

import ast
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from babel.messages import Catalog

PACKAGE = Path(__file__).parent.parent
TEMPLATES_TAKEN = {"message": 1, "plural": 2}

_CALL = re.compile(rf"\b({'|'.join(TEMPLATES_TAKEN)})\(")
_COMMENT = re.compile(r"\s*# Translators: (.*)")


class Use(NamedTuple):
    """One call of `message` or `plural`."""

    line: int
    templates: tuple[str, ...]  # none, if they are not literals
    comments: tuple[str, ...]


def uses_in(source: str) -> Iterator[Use]:
    r"""A comment belongs to the first call after it.

    >>> list(uses_in('# Translators: a button\nlabel = f"{message(\'Next\')} →"'))
    [Use(line=2, templates=('Next',), comments=('a button',))]
    """
    if not _CALL.search(source):
        return
    calls = [
        (node, node.args[: TEMPLATES_TAKEN[node.func.id]])
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in TEMPLATES_TAKEN
    ]
    lines = source.split("\n")
    done = 0
    for call, arguments in sorted(calls, key=lambda each: (each[0].lineno, each[0].col_offset)):
        comments = tuple(found[1] for line in lines[done : call.lineno] if (found := _COMMENT.match(line)))
        done = call.lineno
        literals = tuple(str(each.value) for each in arguments if isinstance(each, ast.Constant))
        yield Use(call.lineno, literals if len(literals) == len(arguments) else (), comments)


@cache
def uses() -> tuple[tuple[str, Use], ...]:
    """All those in the package, each with its file."""
    files = sorted(path.relative_to(PACKAGE).as_posix() for path in PACKAGE.rglob("*.py"))
    return tuple((file, use) for file in files for use in uses_in((PACKAGE / file).read_text("utf-8")))


def template() -> Catalog:
    """A catalogue with every entry and no translation."""
    catalogue = Catalog()
    for file, use in uses():
        if use.templates:
            english = use.templates if len(use.templates) > 1 else use.templates[0]
            catalogue.add(english, locations=[(file, use.line)], auto_comments=use.comments)
    return catalogue
