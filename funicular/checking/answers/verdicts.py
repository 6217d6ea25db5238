"""The words for an answer that is right, wrong or carried from an earlier mistake."""

from funicular.checking.answers.answer import DIRECTION, Answer
from funicular.checking.answers.key import AnswerKey
from funicular.checking.answers.slips import suspicion
from funicular.checking.kinds import ShortCut, Slip, Values
from funicular.checking.report import Finding
from funicular.language.messages import Number, Wording, message, sentences, translate
from funicular.language.text import figure, printable
from funicular.model.units.dimensions import FORCE

FAR_OFF = 10  # of an answer that is so many times too large, a percentage would say nothing


class Verdicts:
    """Findings on the answers to one problem, in the language that is spoken."""

    def __init__(self, key: AnswerKey, tolerance: float) -> None:
        self.key = key
        self.tolerance = tolerance

    def right(self, answer: Answer, own: Values) -> Finding:
        """`own` holds the student's other answers."""
        return Finding(answer.name, "ok", None, translate(self._how_right(answer, own)))

    def carried(self, answer: Answer, source: Finding) -> Finding:
        """`source` is the mistake from which it follows."""
        text = message(
            "{answer} should be {true}; it follows from the mistake at {item}.",
            answer=self._stated(answer),
            true=self._true(answer),
            item=printable(source.item),
        )
        return Finding(answer.name, "carried", source.cause, translate(text))

    def wrong(self, answer: Answer, slip: Slip | None) -> Finding:
        """`slip` is the mistake that would give this number, if any would."""
        fault = message("{answer} should be {true}.", answer=self._stated(answer), true=self._true(answer))
        cause, hint = self._explanation(answer, slip)
        return Finding(answer.name, "wrong", cause, translate(sentences(fault, hint)))

    def _how_right(self, answer: Answer, own: Values) -> Wording:
        true = self.key.values[answer.path]
        exact = self._true(answer)
        stated = self._stated(answer)
        if doubt := suspicion(self.key, answer.path, answer.value, own):
            if answer.gap(true) > self.tolerance * abs(true):
                return sentences(message("{answer} is close enough.", answer=stated), doubt)
            percent = figure(100 * self.tolerance)
            return sentences(message("{answer} is within {percent}%.", answer=stated, percent=percent), doubt)
        if cut := self._short_cut_taken(answer):
            return message(
                "{answer} is close enough. The short cut of {method} gives {value}; exactly, {exact}.",
                answer=stated,
                method=cut.method,
                value=self._shown(answer, cut.value),
                exact=exact,
            )
        if answer.gap(true) < abs(answer.value - true) and answer.path != DIRECTION:
            return message("{answer} is right in size; with its sign it is {exact}.", answer=stated, exact=exact)
        if exact == self._shown(answer, answer.value):
            return message("{answer} is right.", answer=stated)
        return message("{answer} is right (exactly, {exact}).", answer=stated, exact=exact)

    def _short_cut_taken(self, answer: Answer) -> ShortCut | None:
        """The approximation to which an answer is much nearer than to the truth."""
        key = self.key
        every = key.rubric.short_cuts(key.solution, key.values, answer.path)
        distinct = [each for each in every if self._shown(answer, each.value) != self._true(answer)]
        near = [each for each in distinct if answer.gap(each.value) < answer.gap(key.values[answer.path]) / 2]
        return min(near, key=lambda each: answer.gap(each.value), default=None)

    def _explanation(self, answer: Answer, slip: Slip | None) -> tuple[str, Wording]:
        true = self.key.values[answer.path]
        has_a_sense = abs(true) > self.key.allowance(answer.path, true, self.tolerance)
        if answer.worded and answer.value * true < 0 and has_a_sense:
            if slip and slip.cause == "sign":
                if true > 0:
                    return "sign", message("The size is right, but it is in tension, not compression.")
                return "sign", message("The size is right, but it is in compression, not tension.")
            if true > 0:
                return "unknown", message("It is in tension, not compression. Its size is wrong too.")
            return "unknown", message("It is in compression, not tension. Its size is wrong too.")
        if slip:
            return slip.cause, slip.hint
        if abs(answer.value) >= FAR_OFF * abs(true):
            return "unknown", message("The number does not show why: go through your working again.")
        return "unknown", message(
            "It is {percent}% off, and the number does not show why: go through your working again.",
            percent=figure(100 * answer.gap(true) / abs(true), digits=2),
        )

    def _true(self, answer: Answer) -> Wording:
        return self._shown(answer, self.key.values[answer.path])

    def _shown(self, answer: Answer, value: float) -> Wording:
        """A value in the way that the student gave theirs."""
        scale = self.key.allowance(answer.path, 0.0, 1.0)
        if not answer.worded or figure(value, scale) == "0":
            return self.key.units.show(value, self.key.measure(answer.path), scale)
        size = self.key.units.show(abs(value), FORCE)
        return message("{size} tension", size=size) if value > 0 else message("{size} compression", size=size)

    def _stated(self, answer: Answer) -> Wording:
        name = printable(answer.name)
        value = self._shown(answer, answer.value)
        if answer.foreign_unit:
            value = Number(printable(f"{figure(answer.value)} {answer.foreign_unit}"))
        if not answer.relettered:
            return message("{name} = {value}", name=name, value=value)
        joints = self.key.solution.members[int(answer.path.split(".")[1])].joints
        member = printable("–".join(joints))
        return message("{name} ({member}, by your own letters) = {value}", name=name, member=member, value=value)
