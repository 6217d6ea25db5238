"""How often simulated drawings are judged rightly: `python -m tests.checking.simulation [PROBLEMS]`."""

import sys
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from funicular import check, solve
from tests.checking import ruler
from tests.checking.cremonas import CREMONA_MISTAKES, random_plan
from tests.checking.distributed import random_strips
from tests.checking.draughtsman import KINDS, MISTAKES, Plan, random_task


class Outcome(NamedTuple):
    kind: str
    cause: str | None
    mistakes: int


def simulate(problems, seed, sizes=(5, 15), gathering=False):
    """For each cause, and for None, what the checker said of one drawing of each random problem."""
    rng, outcomes = np.random.default_rng(seed), defaultdict(list)
    for index in range(problems):
        task = random_task(rng, KINDS[index % len(KINDS)])
        scale, force_per_cm = int(rng.choice([50, 100, 200, 250, 500])), int(rng.choice([2, 5, 10, 50]))
        solution = solve(task.problem(scale / 1000, force_per_cm / 10))
        plans = {cause: make(rng, task, rng.choice([-1, 1]) * rng.uniform(*sizes)) for cause, make in MISTAKES.items()}
        for cause, plan in {None: Plan(task), **plans}.items():
            if plan:
                attempt = plan.attempt(rng, scale, force_per_cm, gathering=gathering, backward=rng.random() < 0.25)
                report = check(solution, attempt)
                outcomes[cause].append(Outcome(task.kind, report.cause, len(report.mistakes)))
    return outcomes


def simulate_strips(problems, seed, sizes=(5, 15), gathering=False):
    """The same for cables, arches and beams under a distributed load. The attempts do not say how it was cut."""
    rng, outcomes = np.random.default_rng(seed), defaultdict(list)
    for index in range(problems):
        task, stated = random_strips(rng, KINDS[index % 3])
        solution = solve(stated(0.25, 1.0))
        # One strip cannot be left out or exchanged, and a slip in it is a wrong scale.
        causes = [cause for cause in MISTAKES if len(task.forces) > 1 or not cause.startswith(("load", "force"))]
        plans = {cause: MISTAKES[cause](rng, task, rng.choice([-1, 1]) * rng.uniform(*sizes)) for cause in causes}
        for cause, plan in {None: Plan(task), **plans}.items():
            if plan:
                attempt = plan.attempt(rng, 250, 10, gathering=gathering, backward=rng.random() < 0.25)
                report = check(solution, attempt)
                outcomes[cause].append(Outcome(task.kind, report.cause, len(report.mistakes)))
    return outcomes


def simulate_trusses(problems, seed, sizes=(5, 15)):
    """The same for Cremona diagrams, in which the errors always gather."""
    rng, outcomes = np.random.default_rng(seed), defaultdict(list)
    for _ in range(problems):
        sound = random_plan(rng)
        solution = solve(sound.girder.problem(0.05, 0.5))
        slips = CREMONA_MISTAKES.items()
        plans = {cause: make(rng, sound, rng.choice([-1, 1]) * rng.uniform(*sizes)) for cause, make in slips}
        for cause, plan in {None: sound, **plans}.items():
            if plan:
                report = check(solution, plan.attempt(rng, 5, backward=rng.random() < 0.25))
                outcomes[cause].append(Outcome("truss", report.cause, len(report.mistakes)))
    return outcomes


def simulate_ruler(problems, seed):
    """With a school ruler: how many sound drawings, and how many faulty ones, pass, fail or are left for review."""
    rng, counts = np.random.default_rng(seed), {"sound": Counter(), "faulty": Counter()}
    for index in range(problems):
        hand = ruler.Ruler(rng)
        if index % (len(KINDS) + 1) == len(KINDS):
            plan = random_plan(rng)
            solution, drawings = solve(plan.girder.problem(0.05, 0.5)), ruler.cremonas(rng, plan, hand)
        else:
            task = random_task(rng, KINDS[index % (len(KINDS) + 1)])
            solution, drawings = solve(task.problem(0.25, 1.0)), ruler.funiculars(rng, task, hand)
        for mistake, attempt in drawings:
            report = check(solution, attempt)
            verdict = "review" if report.needs_review else "passed" if report.passed else "failed"
            counts["faulty" if mistake else "sound"][verdict] += 1
    return counts


def share(outcomes, cause):
    return np.mean([each.cause == cause for each in outcomes[cause]])


def _table(headings, runs, causes):
    print(f"\n| Drawing | Drawings | {' | '.join(headings)} |\n|{' --- |' * (len(runs) + 2)}")
    for cause in (None, *causes):
        shares = " | ".join(f"{share(run, cause):.1%}" for run in runs)
        print(f"| {f'`{cause}`' if cause else 'sound'} | {len(runs[0][cause]):,} | {shares} |")
    faulty = [each for cause in causes for each in runs[0][cause]]
    once = np.mean([each.mistakes == 1 for each in faulty if each.cause])
    passed = np.mean([each.cause is None for each in faulty])
    print(f"\nA slip of 5 to 15 mm passes in {passed:.1%}; once found, it is exactly one mistake in {once:.1%}.")


def main(problems=1000):
    runs = [simulate(problems, 1), simulate(problems, 2, sizes=(5, 5)), simulate(problems, 3, gathering=True)]
    _table(["5 to 15 mm", "Exactly 5 mm", "Errors gathering"], runs, MISTAKES)
    _table(["Strips"], [simulate_strips(problems // 4, 4, gathering=True)], MISTAKES)
    _table(["Cremona diagrams"], [simulate_trusses(problems // 2, 5)], CREMONA_MISTAKES)
    print("\n| School ruler | Drawings | Passed | Review | Failed |\n" + "| --- " * 5 + "|")
    for truth, counts in simulate_ruler(2 * problems, 6).items():
        shares = " | ".join(f"{counts[each] / counts.total():.1%}" for each in ("passed", "review", "failed"))
        print(f"| {truth} | {counts.total():,} | {shares} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
