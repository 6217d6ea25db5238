"""From the equations to the blocks of a worked solution: what is given and wanted, the steps, and the comparison."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import groupby

from funicular.drawing import Drawing
from funicular.equations.expressions import Formula, symbol
from funicular.equations.lines import Equations, Line
from funicular.equations.notation import as_wording, shown
from funicular.language.markup import Phrase
from funicular.language.messages import Number, Series, Wording, message, pieces, translate
from funicular.language.text import DIGITS, MOST_DIGITS, figure
from funicular.model.units import Units
from funicular.model.units.dimensions import ANGLE, STRESS, Dimension
from funicular.solver.tables import Table
from funicular.writeups.blocks import Block, Equation, Heading, Paragraph, Picture

LONGEST_SUM = 5  # terms; a longer one is a table
MOST_STRINGS = 6  # that are each worked in full; of more, only the first is
MOST_IN_A_SENTENCE = 40  # givens; more are a table
LAST_DIGIT_SLACK = 1.01  # by how many of a result's last digit the numbers that are shown may miss it

FreeBody = Callable[[tuple[str, ...]], Drawing | None]


def _paragraph(wording: Wording) -> Paragraph:
    return Paragraph(Phrase.of(wording))


def _as_shown(name: str) -> str:
    return "".join(pieces(shown(name)))


class Composer:
    """Words one set of equations, in the language and with the names that are in force."""

    def __init__(self, equations: Equations, units: Units, scales: Mapping[Dimension, float]) -> None:
        self.equations = equations
        self.units = units
        self.scales = scales
        self.values = equations.values
        self.dimensions = {name: each.dimension for name, each in equations.givens.items()}
        self.dimensions |= {line.symbol: line.dimension for line in equations.lines}

    def blocks(self, wanted: Sequence[Line], free_body: FreeBody) -> Iterator[Block]:
        yield from self._givens()
        if wanted:
            yield Heading(translate(message("Wanted")))
            yield _paragraph(Series(tuple(shown(line.symbol) for line in wanted), ", "))
        yield Heading(translate(message("Working")))
        for is_of_strings, run in groupby(self.equations.lines, lambda line: line.row > 0):
            lines = list(run)
            is_long = is_of_strings and len({line.row for line in lines}) > MOST_STRINGS
            in_full = [line for line in lines if not is_long or line.row == lines[0].row]
            yield from self._steps(in_full, free_body)
            if is_long:
                yield _paragraph(message("The other strings follow in the same way."))
                yield self._strings(lines[len(in_full) :])

    def comparison(self, wanted: Sequence[Line]) -> Iterator[Block]:
        """Of the lines that were worked out, and not taken from the construction in the first place."""
        rows = [
            (shown(line.symbol), self._with_unit(line.symbol), self._with_unit(line.symbol, self._constructed(line)))
            for line in wanted
            if line.formula is not None
        ]
        if rows:
            yield Table.of(("", message("calculated"), message("constructed")), rows)

    def _constructed(self, line: Line) -> float:
        return self.equations.results[line.paths[0]]

    def _with_unit(self, name: str, value: float | None = None, digits: int = DIGITS) -> Number:
        dimension = self.dimensions[name]
        scale = self.scales.get(dimension, 0.0)
        return self.units.show(self.values[name] if value is None else value, dimension, scale, digits)

    def _number(self, name: str, digits: int) -> Number:
        return figure(self.values[name], self.scales.get(self.dimensions[name], 0.0), digits)

    def _in_a_formula(self, name: str, digits: int) -> Number:
        """With no unit, but that an angle says that it is in degrees."""
        return Number(self._number(name, digits) + "°" * (self.dimensions[name] == ANGLE))

    def _givens(self) -> Iterator[Block]:
        stated = [(shown(name), self._with_unit(name, digits=DIGITS + 2)) for name in self.equations.givens]
        if stated:
            yield Heading(translate(message("Given")))
        if len(stated) > MOST_IN_A_SENTENCE:
            yield Table.of((), stated)
        elif stated:
            yield _paragraph(Series(tuple(Series(each, " = ") for each in stated), "; "))

    def _steps(self, lines: Sequence[Line], free_body: FreeBody) -> Iterator[Block]:
        reason = ""
        cut: tuple[str, ...] = ()
        for line in lines:
            if line.cut and line.cut != cut and (drawing := free_body(cut := line.cut)):
                yield Picture(drawing, is_beside=True)
            if (why := Phrase.of(line.reason)) != reason:
                yield Paragraph(reason := why)
            yield from self._equation(line)

    def _equation(self, line: Line) -> Iterator[Block]:
        results = [self._with_unit(line.symbol)]
        if line.dimension == STRESS and line.formula is not None:
            results.insert(0, Number(f"{figure(line.value)} {self.units.force}/{self.units.length}²"))
        formula = line.formula
        numbers: dict[str, Number] = {}
        if formula is not None:
            digits = self._digits(formula, line)
            sums: list[Formula] = []
            formula = _without_long_sums(formula, sums)
            for index, each in enumerate(sums):
                numbers[_sum_name(index)] = figure(each.value(self.values), digits=digits)
                yield self._terms(each, _sum_name(index), digits)
            numbers |= {name: self._in_a_formula(name, digits) for name in formula.symbols() if name not in numbers}
        yield Equation(
            _as_shown(line.symbol),
            formula,
            {name: _as_shown(name) for name in numbers},
            {name: translate(number) for name, number in numbers.items()},
            tuple(map(translate, results)),
        )

    def _digits(self, formula: Formula, line: Line) -> int:
        """The fewest with which the numbers, as they are shown, give the result as it is shown."""
        result = float(self._number(line.symbol, DIGITS))
        size = abs(result) or self.scales.get(line.dimension, 1.0) or 1.0
        slack = LAST_DIGIT_SLACK * 10.0 ** (math.floor(math.log10(size)) + 1 - DIGITS)
        names = set(formula.symbols())
        for digits in range(DIGITS, MOST_DIGITS):
            with suppress(ValueError, ArithmeticError):
                if abs(formula.value({name: float(self._number(name, digits)) for name in names}) - result) <= slack:
                    return digits
        return MOST_DIGITS

    def _terms(self, total: Formula, name: str, digits: int) -> Table:
        def number(leaf: Formula) -> Wording:
            return self._in_a_formula(leaf.text, digits)

        def value(formula: Formula) -> Number:
            return figure(formula.value(self.values), digits=digits)

        rows = [(as_wording(term), as_wording(term, number), value(term)) for term in total.terms]
        return Table.of(
            (message("term"), message("in numbers"), message("value")), [*rows, (shown(name), "", value(total))]
        )

    def _strings(self, lines: Sequence[Line]) -> Table:
        rows = [
            {line.symbol.partition("_")[0]: line for line in run} for _, run in groupby(lines, lambda line: line.row)
        ]
        letters = list(dict.fromkeys(letter for row in rows for letter in row))
        cells = (
            [str(next(iter(row.values())).row), *(self._with_unit(row[e].symbol) if e in row else "" for e in letters)]
            for row in rows
        )
        return Table.of((message("string"), *map(shown, letters)), cells)


def _sum_name(index: int) -> str:
    return f"Σ_{index + 1}" if index else "Σ"


def _without_long_sums(formula: Formula, sums: list[Formula]) -> Formula:
    """The formula with a symbol for each long sum, which is added to `sums`."""
    if formula.sort == "sum" and len(formula.parts) > LONGEST_SUM:
        sums += [formula] * (formula not in sums)
        return symbol(_sum_name(sums.index(formula)))
    return Formula(formula.sort, tuple(_without_long_sums(part, sums) for part in formula.parts), formula.text)
