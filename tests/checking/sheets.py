"""The cable with three loads, whose construction comes out in whole millimetres, and ways to spoil it."""

from funicular import Attempt, Cable, Given, HandDrawing, Load, check, solve

LOADS = [Load(x=10, down=40), Load(x=20, down=20), Load(x=30, down=24)]
CABLE = solve(Cable(span=40, loads=LOADS, given=Given(sag=13, at=20)))
SOUND = {
    "scale": 250,
    "force_per_cm": 10,
    "load_line": [[0, 0], [0, -40], [0, -60], [0, -84]],
    "pole": [40, -46],
    "funicular": [[0, 0], [40, -46], [80, -52], [120, -38], [160, 0]],
}
TRIAL = {"trial_pole": [50, -40], "trial_funicular": [[0, 0], [40, -32], [80, -32], [120, -16], [160, 19.2]]}


def drawn(solution=CABLE, answers=None, **changes):
    return check(solution, Attempt(answers=answers or {}, drawing=HandDrawing(**{**SOUND, **changes})))


def answered(solution, answers, **tolerances):
    return check(solution, Attempt(answers=answers), **tolerances)


def items(report, status):
    return [each.item for each in report.findings if each.status == status]
