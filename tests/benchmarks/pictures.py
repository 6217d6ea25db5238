"""How well, how fast and in how much memory simulated pictures are read.

python -m tests.benchmarks.pictures [COUNT [FIRST_SEED]]

The reader was developed on seeds below 10,000.
"""

import resource
import subprocess
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

import cv2
import numpy as np

import funicular
from funicular.marking import mark
from tests.pictures import camera, samples
from tests.pictures.cases import KINDS, case

OUTCOMES = ("right", "needs review", "wrong cause", "wrongly passed or failed")
STACKS = (20, 200)


def outcome(report, truth):
    """The truth is the checker's verdict on the points as the simulated hand placed them."""
    if report.needs_review:
        return "needs review"
    if report.passed != truth.passed or (report.passed and report.finished != truth.finished):
        return "wrongly passed or failed"
    return "right" if report.cause == truth.cause else "wrong cause"


def accuracy(seeds, folder):
    counts, seconds = defaultdict(Counter), []
    for seed in seeds:
        problem, picture, points, _ = case(seed)
        solution = funicular.solve(problem)
        (folder / "picture.jpg").write_bytes(picture)
        start = time.process_time()
        (report,) = mark(solution, folder / "picture.jpg", feedback=folder / "feedback.pdf")
        seconds.append(time.process_time() - start)
        found = outcome(report, funicular.check(solution, funicular.Attempt(drawing=points)))
        counts[problem.kind][found] += 1
        counts["all"][found] += 1
        if found != "right":
            print(seed, problem.kind, found, *report.doubts, file=sys.stderr, flush=True)
    print("| Kind | Pictures |", " | ".join(each.capitalize() for each in OUTCOMES), "|\n" + "| --- " * 6 + "|")
    for kind in (*KINDS, "all"):
        total = counts[kind].total()
        print(
            f"| {kind} | {total} |",
            " | ".join(f"{counts[kind][each]} ({counts[kind][each] / total:.1%})" for each in OUTCOMES),
            "|",
        )
    middle, most, worst = np.quantile(seconds[1:], [0.5, 0.99, 1])
    print(
        f"\nProcessor time with feedback: median {middle:.2f} s, 99 in 100 under {most:.2f} s, longest {worst:.2f} s."
    )


def memory(folder):
    """Each stack is of 12-megapixel photos, and is marked by a process of its own."""
    paper = camera.Paper(samples.scan(), 6.0)
    photo = camera.jpeg(camera.photographed(paper, np.random.default_rng(0), megapixels=12))
    for count in STACKS:
        stack = folder / f"stack-{count}"
        stack.mkdir()
        for number in range(count):
            (stack / f"{number}.jpg").write_bytes(photo + bytes(number))
        command = ["check", samples.problem_in(folder), stack, "-o", stack / "marked"]
        script = "import sys; from tests.benchmarks.pictures import peak_of; peak_of(sys.argv[1:])"
        peak = subprocess.run(
            [sys.executable, "-c", script, *command], capture_output=True, text=True, check=True
        ).stdout
        print(f"{count} photos: at most {int(peak) / 1024:.0f} MB.")


def peak_of(arguments):
    subprocess.run([sys.executable, "-m", "funicular", *arguments], stdout=subprocess.DEVNULL, check=True)
    print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)


def main(count=400, first=100_000):
    cv2.setNumThreads(1)
    with TemporaryDirectory() as folder:
        if count:
            accuracy(range(first, first + count), Path(folder))
        memory(Path(folder))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
