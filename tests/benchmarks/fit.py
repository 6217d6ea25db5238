"""How figures fit a text: python -m tests.benchmarks.fit [COUNT [FOLDER]].

It draws the reference cases, the gallery and COUNT random problems of each sort, 20 by default, and keeps the SVGs in
FOLDER. The exit status is 1 if a target is missed.
"""

import statistics
import sys
import time
import warnings
from pathlib import Path

import funicular
from tests.drawing.samples import SORTS, random_solutions
from tests.drawing.sheets import CASES, ROOT, solved

# The options, and the greatest median height and worst height that are allowed, in millimetres.
TARGETS = {
    "plain": ({"plain": True, "width": 150}, 75, 120),
    "whole": ({"width": 155, "height": 220}, 220, 220),
    "column": ({"plain": True, "width": 80}, 120, 160),
}


def corpus(count):
    named = [(f"{path.parent.name}-{path.stem}", path) for path in [*CASES, *sorted(ROOT.glob("gallery/*.toml"))]]
    yield from ((name, solved(path)) for name, path in named)
    for sort in SORTS:
        solutions = random_solutions(sort, count)
        yield from ((f"{sort.replace(' ', '-')}-{number}", each) for number, each in enumerate(solutions))


def measure(target, solutions, folder):
    options, median_allowed, worst_allowed = TARGETS[target]
    heights, refused, crowded = {}, [], []
    start = time.process_time()
    for name, solution in solutions:
        with warnings.catch_warnings(record=True) as warned:
            warnings.simplefilter("always")
            try:
                drawing = funicular.draw(solution, **options)
            except funicular.ProblemError as error:
                refused.append(f"{name}: {error}")
                continue
        heights[name] = drawing.size[1]
        crowded += [name] * bool(warned or "lack of room" in drawing.svg())
        if folder:
            drawing.save(Path(folder) / f"{target}-{name}.svg")
    each = 1e3 * (time.process_time() - start) / len(solutions)
    median, worst = statistics.median(heights.values()), max(heights, key=heights.get)
    holds = not refused and median <= median_allowed and heights[worst] <= worst_allowed
    print(f"{options}: {len(heights)} drawn, {each:.0f} ms each  {'holds' if holds else 'MISSED'}")
    print(f"  height: median {median:g} mm, worst {heights[worst]:g} mm ({worst})")
    print(f"  with a label or a value left out: {len(crowded)}", *crowded)
    print(f"  refused: {len(refused)}", *refused, sep="\n    ")
    return holds


def main(count="20", folder=None):
    solutions = list(corpus(int(count)))
    held = [measure(target, solutions, folder) for target in TARGETS]
    return not all(held)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
