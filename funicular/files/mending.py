"""Text that is not quite TOML or JSON: mending what can mean only one thing, and explaining the rest."""

import re

from funicular.files.lines import STRING, entries
from funicular.model.errors import ProblemError
from funicular.model.units.numerals import quoted

_PIECES = re.compile(
    rf"""(?P<comment>\#[^\n]*)
    | (?P<half>"[^"“”„\n\\]*+[“”](?=[ \t]*+(?:[,\]}}\#:]|$)))
    | (?P<string>{STRING})
    | [“”„«»](?P<double>[^"\n]{{0,600}}?)[“”«»"](?=[^\S\n]*+(?:[,\]}}\#:=]|$))
    | (?P<unclosed>[“”„«»][^\n]*)
    | [‘’‚](?P<single>[^‘’‚'\n]*+)[‘’']
    | (?P<truth>\b(?i:true|false)\b(?![ \t]*=))
    | (?P<comma>(?<=[^\s,\[{{])\s*+,(?=\s*+[}}\]]))
    | (?P<minus>[−–‑‒])
    | (?P<space>[\u00a0\u2002-\u200a\u202f\u3000])
    | (?P<nothing>[\u200b\u200e\u200f\u2060\ufeff])""",
    re.VERBOSE | re.MULTILINE,
)
# What the line looks like, and what to do about it. The first that fits is said.
_REMEDIES = (
    (r"\\", "write a path with / in place of \\"),
    (
        r"[=,\[]\s*-?(?:[\d. -]*(?:\d ?/ ?\d|[¼-¾⅐-⅞])|[\d.]+ ?(?:%|: ?\d))",
        'put a fraction or a slope in quotes, as in "4 1/2" or "1:10"',
    ),
    (r"[=:]\s*-?\d+,\d", "write a decimal point, as in 40.5, or put the value in quotes"),
    (r"[=:,\[]\s*-?(?:\.\d|\d+\.(?!\d)|0\d)", "write a number like 0.5 or 5, with no bare point or leading zero"),
    (
        r"[=:,\[]\s*-?[\d.]+(?:[eE]-?\d+)?+\s*(?:[^\W\d_]|°)(?!\w*\s*=)",
        'put a value with a unit in quotes, as in "8 mm"',
    ),
    (r"=\s*(?!true|false)[^\W\d]", 'put words in quotes, as in kind = "cable"'),
    (r"=\s*(?:$|[,}#])", "give the key a value, or remove it"),
    (r"\{[^}]*$", "close each { with a } on the same line"),
)
_GENERAL = "look for a missing comma, quote or bracket here or on the line before"


def mended(text: str, is_json: bool) -> str:
    """The text with straight quotes, plain spaces and minus signs, and no last commas. Lines keep their numbers."""
    return _PIECES.sub(lambda piece: _plain(piece, is_json), text)


def _plain(piece: re.Match[str], is_json: bool) -> str:
    match piece.lastgroup:
        case "half":
            # A straight quote later on the line may be the true end, with the curly one part of the text.
            rest = piece.string[piece.end() : piece.end() + 1000].partition("\n")[0]
            return piece[0] if rest.count('"') % 2 else piece[0][:-1] + '"'
        case "double":
            return f'"{piece["double"]}"'
        case "single":
            return f'"{piece["single"]}"' if is_json else f"'{piece['single']}'"
        case "truth":
            return piece[0].lower()
        case "comma":
            return piece[0][:-1]
        case "minus" | "space" | "nothing" as kind:
            return {"minus": "-", "space": " ", "nothing": ""}[kind]
    return piece[0]


def explained(error: ValueError, text: str, is_json: bool) -> ProblemError:
    """A parser's complaint as an error with a line and a remedy."""
    message = str(error)
    language = "JSON" if is_json else "TOML"
    if "integer string conversion" in message:
        return ProblemError("", "has a number with thousands of digits; shorten it")
    if re.match("Duplicate|Cannot (overwrite|declare|redefine|mutate)", message) and (repeat := _repeat(text)):
        return repeat
    lines = text.rstrip().split("\n")
    place = re.search(r"line (\d+),? column (\d+)", message)
    number = min(int(place[1]), len(lines)) if place else len(lines)
    start = max(0, int(place[2]) - 40) if place else 0
    near = lines[number - 1][start : start + 80]
    complaint = re.split(r" \(at |(?: at| starting at)?: line ", message)[0]
    cause = f"is not valid {language} near {quoted(near.strip(), 80)} ({complaint[:1].lower()}{complaint[1:]})"
    remedy = _remedy(near, is_json) if place else "the text ends too soon, so close every quote and bracket"
    return ProblemError("", f"{cause}; {remedy}", line=number)


def _remedy(line: str, is_json: bool) -> str:
    if is_json and re.search(r"(?:^|\s)(?://|/\*|#)", line):
        return "JSON has no comments, so remove them or use TOML"
    if not is_json and re.fullmatch(r"""[^=\[\]{}]*[,;\t][^=\[\]{}]*""", line.strip()):
        return 'if this is a table of loads, name it in a problem file, as in loads = "loads.csv"'
    if not is_json and re.match(r"\s*\w+\s*:", line):
        return "write key = value, with an equals sign"
    bare = line if "\\" in line else re.sub(STRING, '""', line)
    remedies = _REMEDIES[:-1] if is_json else _REMEDIES
    return next((remedy for looks, remedy in remedies if re.search(looks, bare)), _GENERAL)


def _repeat(text: str) -> ProblemError | None:
    seen: dict[tuple[str, ...], int] = {}
    for path, line in entries(text):
        if path in seen:
            return ProblemError(".".join(path), f"is given twice (first on line {seen[path]}); keep one", line=line)
        seen[path] = line
    return None
