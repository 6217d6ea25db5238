"""How many new pictures a second Chromium shows while a live figure is dragged: python -m tests.benchmarks.live"""

import shutil
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

import funicular
from tests.live.figures import Figure
from tests.live.problems import solved

TARGET = 60  # frames a second, which is also the rate of the browser's own clock
RUNS = 5
SECONDS = 2.0
REACH = 40  # pixels to either side
STRIDE = 5

# A frame counts only if it shows other results than the frame before did.
_COUNT = """element => {
    let last = null;
    window.painted = 0;
    const results = [...element.querySelectorAll("[data-result]")];
    const look = () => {
        const shown = results.map((each) => each.dataset.value).join();
        window.painted += shown !== last;
        last = shown;
        requestAnimationFrame(look);
    };
    look();
}"""


class Speed(NamedTuple):
    frames: float  # a second
    busy: float  # milliseconds of the page's own thread, for each frame


def pratt_truss(panels=7):
    """Seven panels have 25 members."""
    low = [f"L{number}" for number in range(panels + 1)]
    top = [low[0], *(f"U{number}" for number in range(1, panels)), low[-1]]
    joints = {name: (3 * number, 3) for number, name in enumerate(top)}
    joints |= {name: (3 * number, 0) for number, name in enumerate(low)}
    members = [(chord[number], chord[number + 1]) for chord in (low, top) for number in range(panels)]
    members += [(low[number], top[number]) for number in range(1, panels)]
    members += [(top[n], low[n + 1]) if n < panels / 2 else (low[n], top[n + 1]) for n in range(1, panels - 1)]
    loads = [funicular.Load(joint=name, down=10) for name in low[1:-1]]
    return funicular.Truss(joints=joints, members=members, supports={low[0]: "pin", low[-1]: "roller"}, loads=loads)


def _speed(page, figure, place):
    """To and fro. Chromium takes each move of the mouse at a frame, and answers when it has."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def reading():
        metrics = {each["name"]: each["value"] for each in session.send("Performance.getMetrics")["metrics"]}
        return *page.evaluate("[painted, performance.now()]"), metrics["TaskDuration"]

    x, y = place
    figure.hold(place, STRIDE, 0)
    start = reading()
    end = time.perf_counter() + SECONDS
    travelled = REACH
    while time.perf_counter() < end:
        travelled += STRIDE
        page.mouse.move(x + abs(travelled % (4 * REACH) - 2 * REACH) - REACH, y)
    frames, milliseconds, busy = (after - before for before, after in zip(start, reading(), strict=True))
    page.mouse.up()
    figure.press("Reset")
    return Speed(1000 * frames / milliseconds, 1000 * busy / frames)


def speeds():
    from playwright.sync_api import sync_playwright

    truss = funicular.solve(pratt_truss())
    dragged = {
        "three-load cable, by its pole": (solved("gallery/three-loads"), ("pole",)),
        f"truss of {len(truss.members)} members, by a joint": (truss, ("joint", "joints.U2")),
    }
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=program).new_page(viewport={"width": 1366, "height": 768})
        for name, (solution, handle) in dragged.items():
            (path,) = funicular.draw(solution, live=True).save(Path(folder) / "figure.html")
            page.goto(path.as_uri())
            figure = Figure(page)
            figure.element.evaluate(_COUNT)
            runs = [_speed(page, figure, figure.place_of(*handle)) for _ in range(RUNS)]
            yield name, Speed(*map(median, zip(*runs, strict=True)))


def report():
    for name, (frames, busy) in speeds():
        verdict = "holds" if round(frames) >= TARGET else "MISSED"
        print(f"Live {name}: {frames:.1f} frames/s, {busy:.1f} ms of work in each; target {TARGET}  {verdict}")


if __name__ == "__main__":
    report()
