"""Time funicular beside its peers: python -m tests.benchmarks [WORD]. A word picks the rows that contain it.

A missed ratio is reported and is no failure, since times depend on the machine. A differing answer is one.
"""

import os
import platform
import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec

# Threads would favour whichever side leans on linear algebra, and make the times unsteady. Set before numpy loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np

import funicular
from tests.benchmarks import peers
from tests.benchmarks.races import CASES, RACES, left_reaction
from tests.benchmarks.timing import timed

# Linux counts the parent's memory into a child's ru_maxrss, so there the child reads its own high-water mark.
_PEAK_MEMORY = """
import pathlib, re, resource, funicular
from tests.benchmarks.races import many_loads
funicular.solve(many_loads(50_000)).to_dict()
status = pathlib.Path("/proc/self/status")
if status.exists():
    print(int(re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1]) * 1024)
else:
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def _verdict(holds):
    return "holds" if holds else "MISSED"


def times(word):
    print(f"{'work':<22}{'peer':<15}{'ours, ms':>10}{'theirs, ms':>12}{'ratio':>8}{'target':>8}")
    for work in (work for work in RACES if word in work):
        race = RACES[work]()
        ours, theirs = timed(race)
        figures = f"{1e3 * ours:>10.3f}{1e3 * theirs:>12.3f}{ours / theirs:>8.3f}{race.target:>8.3f}"
        print(f"{work:<22}{race.peer:<15}{figures}  {_verdict(ours / theirs <= race.target)}", flush=True)


def memory():
    done = subprocess.run([sys.executable, "-c", _PEAK_MEMORY], check=True, capture_output=True, cwd=CASES.parents[1])
    megabytes = int(done.stdout) / 1e6
    print(f"\nPeak memory, whole process, 50,000 loads: {megabytes:.0f} MB; target 300  {_verdict(megabytes < 300)}")


def convergence():
    """Straight elements miss a curved axis by the square of their length, so each doubling should quarter the gap."""
    counts = (8, 16, 32, 64)
    print(f"\nanaStruct's left reaction against ours, with {', '.join(map(str, counts))} elements")
    fixed = funicular.read(CASES / "arches" / "fixed.toml")
    for hinges in (2, 0):
        for inertia in ("constant", "secant"):
            arch = fixed.replace(hinges=hinges, inertia=inertia)
            ours = np.array(left_reaction(arch))
            gaps = [np.abs(peers.frame_reaction(arch, count) - ours).max() / np.abs(ours).max() for count in counts]
            print(f"  {hinges} hinges, {inertia:<9}" + "".join(f"{gap:>10.1e}" for gap in gaps))
            if not (np.divide(gaps[:-1], gaps[1:]) > 3).all():
                raise AssertionError("anaStruct does not converge to our arch")


def drag():
    if find_spec("tests.benchmarks.drag"):
        print(f"\nDragging in the explorer: {import_module('tests.benchmarks.drag').frames_per_second():.0f} frames/s")


def live():
    from tests.benchmarks.live import report

    print()
    report()


def exercise():
    from tests.benchmarks.handouts import STUDENTS, TARGET_SECONDS, seconds

    taken = seconds()
    verdict = f"target {TARGET_SECONDS}  {_verdict(taken < TARGET_SECONDS)}"
    print(f"\nSheets, solutions and key of {STUDENTS} variants: {taken:.0f} s of processor time; {verdict}")


def main(word=""):
    versions = f"funicular {funicular.__version__}, Python {platform.python_version()}, numpy {np.__version__}"
    print(f"{versions}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    times(word)
    for extra in (memory, convergence, drag, live, exercise):
        if word in extra.__name__:
            extra()


if __name__ == "__main__":
    main(*sys.argv[1:2])
