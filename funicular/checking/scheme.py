"""What everyone's work on a problem is scored out of."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from funicular.checking.answers.key import AnswerKey
from funicular.checking.report import Report
from funicular.checking.scoring import Credit, Grade
from funicular.model.errors import ProblemError, suggestion
from funicular.model.exercise import DRAWING, Exercise


def question_of(key: AnswerKey, name: str) -> str:
    """What all the names of one answer have in common."""
    return key.find(name) or name


def stated_marks(exercise: Exercise, key: AnswerKey) -> dict[str, float]:
    """The marks that an exercise lists, by `question_of`. Raises ProblemError for a name that is not asked."""
    asked = {question_of(key, name) for name in exercise.ask}
    marks: dict[str, float] = {}
    for name, value in (exercise.marks or {}).items():
        where = f"exercise.marks.{name}"
        question = DRAWING if name.casefold() == DRAWING else question_of(key, name)
        if question != DRAWING and asked and question not in asked:
            hint = "add it to ask" if key.find(name) else suggestion(name, [DRAWING, *exercise.ask])
            raise ProblemError(where, f"is not asked; {hint}")
        if question != DRAWING and key.find(name) is None:
            raise ProblemError(where, key.refusal(name))
        if question in marks:
            raise ProblemError(where, "is given marks twice, under two of its names; keep one")
        marks[question] = float(value)
    return marks


class Scheme(NamedTuple):
    """What everyone's work on one problem is scored out of: marks by the question's name, and for the drawing."""

    marks: Mapping[str, float]
    pass_mark: float | None = None

    @classmethod
    def of(cls, exercise: Exercise, key: AnswerKey, others: Iterable[str], drawn: bool) -> "Scheme":
        """`others` are the questions that count beside those asked, and `drawn` says whether there is a drawing.

        Where the exercise gives its marks, they alone say whether a drawing counts, and `ask` alone which answers.
        """
        stated = stated_marks(exercise, key)
        listed = [name for name in exercise.marks or () if name.casefold() != DRAWING]
        is_closed = exercise.marks is not None and bool(exercise.ask)
        names: dict[str, str] = {}
        for name in (*exercise.ask, *listed, *(() if is_closed else others)):
            names.setdefault(question_of(key, name), name)
        for_drawing = float(drawn) if exercise.marks is None else stated.get(DRAWING, 0.0)
        marks = {DRAWING: for_drawing} if for_drawing else {}
        return cls(marks | {name: stated.get(each, 1.0) for each, name in names.items()}, exercise.pass_mark)

    @property
    def questions(self) -> list[str]:
        return [name for name in self.marks if name != DRAWING]

    def grade(self, key: AnswerKey, report: Report) -> Grade:
        """What is carried earns its mark, so that one slip costs only once."""
        right = {question_of(key, each.item) for each in report.replies if each.status != "wrong"}
        shares = {name: float(question_of(key, name) in right) for name in self.questions}
        shares[DRAWING] = report.drawing_share
        return Grade(
            tuple(Credit(name, most * shares[name], most) for name, most in self.marks.items()), self.pass_mark
        )
