"""The line on which a key stands. The parsers keep no lines, so the text is walked again after an error."""

import re
from collections.abc import Iterator
from itertools import count

from funicular.files.statements import folded
from funicular.model import limits

KeyPath = tuple[str, ...]
Entries = Iterator[tuple[KeyPath, int]]

# Closing quotes are optional, so that an unclosed string is passed over once and not once for each of its quotes.
STRING = "|".join(
    (
        r'"{3}(?:[^"\\]|\\[\s\S]|"(?!""))*+(?:"{3,5})?',
        r"'{3}(?:[^']|'(?!''))*+(?:'{3,5})?",
        r'"(?:[^"\\\n]|\\.)*+"?',
        r"'[^'\n]*+'?",
    )
)
_TOKEN = re.compile(rf"""#[^\n]*|{STRING}|[“„«][^“”»"\n]*+[“”»"]?|[\[\]{{}}=:,\n]|[^\s\[\]{{}}=:,#"']+""")
_QUOTES = "\"'“”„«»‘’"


class _Scanner:
    """One pass over TOML or JSON, which differ too little here to need one each."""

    def __init__(self, text: str) -> None:
        self.tokens = (found[0] for found in _TOKEN.finditer(text))
        self.token = "\n"
        self.line = 0
        self.starts_line = True
        self.advance()

    def advance(self) -> None:
        """Move to the next token that means something; past the end, the token is empty."""
        self.line += self.token.count("\n")
        before = self.line
        self.starts_line = self.token == "\n"
        self.token = next(self.tokens, "")
        while self.token == "\n" or self.token.startswith("#"):
            self.line += self.token == "\n"
            self.token = next(self.tokens, "")
        self.starts_line |= self.line > before

    def key(self) -> KeyPath:
        parts: list[str] = []
        while self.token not in ("", "=", ":", "]", "}"):
            parts += [self.token[1:-1]] if self.token[0] in _QUOTES else filter(None, self.token.split("."))
            self.advance()
        return tuple(parts[: limits.NESTING])

    def pair(self, table: KeyPath) -> Entries:
        line = self.line
        path = table + self.key()
        self.advance()
        yield path, line
        yield from self.value(path)

    def value(self, path: KeyPath) -> Entries:
        closer = {"[": "]", "{": "}"}.get(self.token)
        self.advance()
        if closer is None or len(path) > limits.NESTING:
            while self.token not in ("", ",", "]", "}") and not self.starts_line:  # the rest of a date or a time
                self.advance()
            return
        index = count()
        while self.token not in ("", closer):
            if self.token == ",":
                self.advance()
            elif closer == "}":
                yield from self.pair(path)
            else:
                yield (item := (*path, str(next(index)))), self.line
                yield from self.value(item)
        self.advance()

    def toml(self) -> Entries:
        table: KeyPath = ()
        lengths: dict[KeyPath, int] = {}
        while self.token:
            if self.token != "[":
                yield from self.pair(table)
                continue
            line = self.line
            brackets = 0
            while self.token == "[":
                brackets += 1
                self.advance()
            table = self.key()
            if brackets > 1:
                if table not in lengths:
                    yield table, line
                lengths[table] = lengths.get(table, 0) + 1
                table = (*table, str(lengths[table] - 1))
            yield table, line
            while self.token == "]":
                self.advance()


def entries(text: str) -> Entries:
    """The path and the line of every key and of every item of a list, in the text's order.

    >>> list(entries('a = [\\n  { b = 1 },\\n]'))
    [(('a',), 1), (('a', '0'), 2), (('a', '0', 'b'), 2)]
    """
    scanner = _Scanner(text)
    if scanner.token == "{":
        return ((path[1:], line) for path, line in scanner.value(("",)))
    return scanner.toml()


def line_of(key: str, text: str) -> int | None:
    """The line of that key or, if it is not there, of the nearest table that would hold it."""
    wanted = folded(key) + "."
    best = 0
    best_line = None
    for path, line in entries(text) if key else ():
        typed = ".".join(path)
        if typed == key:
            return line
        here = ".".join(map(folded, path)) + "."
        # A table that is written only as dotted keys stands where the first of them does.
        shared = len(here) if wanted.startswith(here) else len(wanted) if here.startswith(wanted) else 0
        if shared > best:
            best = shared
            best_line = line
    return best_line
