"""LaTeX and Typst macros by which a document cites results: the file that `funicular solve -o` writes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from funicular.files.saving import SIGNATURE, refuse_unless_ours, write_files
from funicular.language.markup import latex_escaped, typst_string
from funicular.language.text import listed
from funicular.model.errors import ProblemError
from funicular.notes.values import NO_BREAK, Values
from funicular.solver.printing import latex_table
from funicular.solver.solution import Solution
from funicular.solver.tables import tables

_NOT_IN_A_NAME = re.compile(r"[^\w.+'-]")  # TeX would read such a letter as a command, a comment or the like

_LATEX_MACROS = r"""% \funicular{PROBLEM}{H} is a result with its unit; \funicularnumber has no unit.
% \funiculartables{PROBLEM} is all its tables. PROBLEM is the name of its file, without the ending.
\def\funicularfind#1#2{\ifcsname funicular:\detokenize{#1}\endcsname\csname funicular:\detokenize{#1}\endcsname
  \else\PackageError{funicular}{There is no \detokenize{#2}}{The file of results lists those that there are.}\fi}%
\def\funicularkeep#1{\long\expandafter\gdef\csname funicular:\detokenize{#1}\endcsname}%
\def\funicularvalue#1#2#3#4{\funicularkeep{#1:value:#2}{#3#4}\funicularkeep{#1:number:#2}{#3}}%
\protected\def\funicular#1#2{\mbox{\funicularfind{#1:value:#2}{result #2 of #1}}}%
\protected\def\funicularnumber#1#2{\mbox{\funicularfind{#1:number:#2}{result #2 of #1}}}%
\protected\def\funiculartables#1{\funicularfind{#1:tables}{problem #1}}%"""


def _latex(solutions: Mapping[str, Solution]) -> Iterator[str]:
    yield f"% {SIGNATURE}"
    yield _LATEX_MACROS
    for problem, solution in solutions.items():
        values = Values(solution)
        for name in values.names():
            number = values.text(name, with_unit=False)
            unit = latex_escaped(values.text(name).removeprefix(number).replace(NO_BREAK, "\N{THIN SPACE}"))
            safe = _NOT_IN_A_NAME.sub("-", name)
            if safe == name or not values.key.meanings(safe):
                yield rf"\funicularvalue{{{problem}}}{{{safe}}}{{{latex_escaped(number)}}}{{{unit}}}%"
        yield rf"\funicularkeep{{{problem}:tables}}{{%"
        yield "\n".join(map(latex_table, tables(solution))) + "}%"


def _typst(solutions: Mapping[str, Solution]) -> Iterator[str]:
    yield f"// {SIGNATURE}"
    yield '// #funicular("PROBLEM", "H") is a result; add `unit: false` for its number alone.'
    yield "#let funicular-results = ("
    for problem, solution in solutions.items():
        values = Values(solution)
        yield f"  {typst_string(problem)}: ("
        for name in values.names():
            bare = typst_string(values.text(name, with_unit=False))
            yield f"    {typst_string(name)}: ({typst_string(values.text(name))}, {bare}),"
        yield "  ),"
    yield ")"
    yield "#let funicular(problem, name, unit: true) = funicular-results.at(problem).at(name).at(int(not unit))"


_WRITERS = {".tex": _latex, ".typ": _typst}


def write_values(solved: Sequence[tuple[str, Solution]], output: str) -> None:
    """Write solutions as a .tex or .typ file of macros, each under the name of its problem's file."""
    target = Path(output)
    if (writer := _WRITERS.get(target.suffix.lower())) is None:
        endings = listed(list(_WRITERS), "or")
        raise ProblemError("--output", f"must end in {endings}; for the tables or the JSON, redirect with >", output)
    solutions: dict[str, Solution] = {}
    for path, solution in solved:
        if (problem := _NOT_IN_A_NAME.sub("-", Path(path).stem)) in solutions:
            raise ProblemError("", f"is the second problem called {problem}; rename one of the files", path)
        solutions[problem] = solution
    refuse_unless_ours(target)
    write_files({target: "".join(f"{line}\n" for line in writer(solutions)).encode()})
