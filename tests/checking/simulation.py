"""How often simulated drawings are judged rightly: `python -m tests.checking.simulation [PROBLEMS]`."""

import sys
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from funicular import check, solve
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


def share(outcomes, cause):
    return np.mean([each.cause == cause for each in outcomes[cause]])


def main(problems=1000):
    runs = [simulate(problems, 1), simulate(problems, 2, sizes=(5, 5)), simulate(problems, 3, gathering=True)]
    print("| Drawing | Drawings | 5 to 15 mm | Exactly 5 mm | Errors gathering |\n| --- | --- | --- | --- | --- |")
    for cause in (None, *MISTAKES):
        shares = " | ".join(f"{share(run, cause):.1%}" for run in runs)
        print(f"| {f'`{cause}`' if cause else 'sound'} | {len(runs[0][cause]):,} | {shares} |")
    found = [each.mistakes == 1 for cause in MISTAKES for each in runs[0][cause] if each.cause]
    print(f"\nOne slip of 5 to 15 mm, once found, is reported as exactly one mistake in {np.mean(found):.1%}.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
