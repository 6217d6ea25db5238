"""How well, how fast and in how much memory simulated pictures are read.

python -m tests.benchmarks.pictures verdicts [COUNT [FIRST_SEED]]
python -m tests.benchmarks.pictures copies
python -m tests.benchmarks.pictures memory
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
from PIL import Image

import funicular
from funicular.exercises.sheet import exercise_sheet
from funicular.marking import mark
from tests.pictures import camera, samples, student
from tests.pictures.cases import KINDS, case

OUTCOMES = ("right", "needs review", "wrong cause", "wrongly passed or failed")
STACKS = (20, 200)
UNSEEN = 300_000  # the first seed that the reader was not developed on
GALLERY = Path(__file__).parents[2] / "gallery"
COPIED = (
    "lines-of-action", "knotted-rope", "pulley", "three-forces", "culmann", "gerber", "two-vaults", "side-spans",
    "parabola", "footbridge",
)  # fmt: skip


def outcome(report, drawn):
    """The truth is what the simulated student meant to draw."""
    if report.needs_review:
        return "needs review"
    if report.passed != (drawn.mistake is None) or (report.passed and report.finished == drawn.unfinished):
        return "wrongly passed or failed"
    return "right" if report.cause == drawn.mistake else "wrong cause"


def verdicts(folder, count=400, first=UNSEEN):
    counts, seconds = defaultdict(Counter), []
    for seed in range(first, first + count):
        drawn = case(seed)
        problem, picture = drawn[:2]
        solution = funicular.solve(problem)
        (folder / "picture.jpg").write_bytes(picture)
        start = time.process_time()
        (report,) = mark(solution, folder / "picture.jpg", feedback=folder / "feedback.pdf")
        seconds.append(time.process_time() - start)
        found = outcome(report, drawn)
        counts[problem.kind][found] += 1
        counts["school ruler" if drawn.habits.loose else "careful"][found] += 1
        counts["all"][found] += 1
        if found != "right":
            print(seed, problem.kind, found, *report.doubts, file=sys.stderr, flush=True)
    print("| Kind | Pictures |", " | ".join(each.capitalize() for each in OUTCOMES), "|\n" + "| --- " * 6 + "|")
    for kind in (*KINDS, "careful", "school ruler", "all"):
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


def copies(folder, count=10, first=UNSEEN + 1000):
    """The worked solutions of other problems, as they are or with one corner 7 to 12 mm out of place."""
    print("| Problem | Right | Needs review | Wrongly passed or failed | Longest |\n" + "| --- " * 5 + "|")
    for name in COPIED:
        solution = funicular.solve(funicular.read(GALLERY / f"{name}.toml"))
        svg = exercise_sheet(solution).svg()
        paper, counts, seconds = camera.printed(svg), Counter(), []
        for seed in range(first, first + count):
            rng, slip = np.random.default_rng(seed), seed % 2 == 1
            drawn = camera.drawn_on(paper, student.copy_of_board(svg, solution, rng, slip=slip), rng)
            (folder / "picture.jpg").write_bytes(camera.jpeg(camera.photographed(drawn, rng)))
            start = time.process_time()
            (report,) = mark(solution, folder / "picture.jpg", feedback=folder / "feedback.pdf")
            seconds.append(time.process_time() - start)
            right = report.failed if slip else report.passed and report.finished
            counts["review" if report.needs_review else "right" if right else "wrong"] += 1
        print(
            f"| {name} | {counts['right']} | {counts['review']} | {counts['wrong']} | {max(seconds):.1f} s |",
            flush=True,
        )


def memory(folder):
    """A folder of 12-megapixel photos, and a PDF of scans at 300 dpi. Each stack is marked by a process of its own."""
    paper, rng = camera.Paper(samples.scan(), 6.0), np.random.default_rng(0)
    photo = camera.jpeg(camera.photographed(paper, rng, megapixels=12))
    scan = Image.fromarray(camera.scanned(paper, rng, dpi=300)[..., ::-1])
    script = "import sys; from tests.benchmarks.pictures import peak_of; peak_of(sys.argv[1:])"
    for count in STACKS:
        photos, scans = folder / f"photos-{count}", folder / f"scans-{count}.pdf"
        photos.mkdir()
        for number in range(count):
            (photos / f"{number}.jpg").write_bytes(photo + bytes(number))
        scan.save(scans, save_all=True, append_images=[scan] * (count - 1), resolution=300)
        for stack in (photos, scans):
            command = ["check", samples.problem_in(folder), stack, "-o", folder / f"marked-{stack.stem}"]
            done = subprocess.run([sys.executable, "-c", script, *command], capture_output=True, text=True, check=True)
            print(f"{stack.stem}: {done.stdout}", end="", flush=True)


def peak_of(arguments):
    subprocess.run([sys.executable, "-m", "funicular", *arguments], stdout=subprocess.DEVNULL, check=True)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(f"at most {used.ru_maxrss / 1024:.0f} MB, and {used.ru_utime + used.ru_stime:.0f} s of processor time.")


def main(name="verdicts", *numbers):
    cv2.setNumThreads(1)
    with TemporaryDirectory() as folder:
        {"verdicts": verdicts, "copies": copies, "memory": memory}[name](Path(folder), *map(int, numbers))


if __name__ == "__main__":
    main(*sys.argv[1:])
