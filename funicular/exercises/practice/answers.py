"""The answers of a practice page, with their slips and the lines by which a mistake is carried."""

from collections.abc import Iterator, Sequence
from typing import Any

from funicular.boards.record import Record
from funicular.checking.answers.askable import askable_of
from funicular.checking.answers.working import Route, Working
from funicular.checking.checker import Checker
from funicular.equations.expressions import Formula
from funicular.exercises.banks.quiz import label_of
from funicular.exercises.dealing import asked_paths
from funicular.language.markup import Phrase, in_html
from funicular.language.messages import Symbol

Json = dict[str, Any]


def of_problem(checker: Checker, ask: Sequence[str], tolerance: float) -> Json:
    paths = asked_paths(checker.key, ask or checker.key.usually_asked())
    answers = []
    for name in paths:
        each = askable_of(checker.marker, name)
        answers.append(
            {
                "name": name,
                "label": label_of(name),
                "unit": each.unit,
                "value": each.value,
                "within": each.tolerance,
                "bySize": checker.key.size_will_do(each.path),
                "slips": [[slip.value, slip.tolerance, slip.hint] for slip in each.wrong_values],
            }
        )
    routes = [_route(route, list(paths.values())) for route in Working(checker.key).routes]
    return {"answers": answers, "routes": routes, "tolerance": tolerance}


def of_board(record: Record, tolerance: float) -> Json:
    """What was measured on it."""

    def answers() -> Iterator[Json]:
        for name, (value, unit, _) in record.results.items():
            label = in_html(Phrase.of(Symbol(name)))
            within = tolerance * abs(value)
            yield {"name": name, "label": label, "unit": unit, "value": value, "within": within, "slips": []}

    return {"answers": list(answers()), "routes": [], "tolerance": tolerance}


def _route(route: Route, paths: Sequence[str]) -> Json:
    """Each line as its value, its formula and whether it is a result. A formula names earlier lines by number."""
    places = {line.symbol: index for index, line in enumerate(route.equations.lines)}
    values = route.equations.values

    def tree(formula: Formula) -> Any:
        if formula.parts:
            return [formula.sort, *map(tree, formula.parts)]
        return ["line", places[formula.text]] if formula.text in places else formula.value(values)

    lines = [
        [line.value, None if line.formula is None else tree(line.formula), bool(line.paths)]
        for line in route.equations.lines
    ]
    return {"lines": lines, "answers": [route.lines.get(path) for path in paths]}
