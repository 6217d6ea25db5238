"""How many new sheets a second Chromium paints while the three-load cable's pole is dragged."""

import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

SECONDS = 4.0
REACH = 90  # pixels to either side

# A frame counts only if it shows another cable than the frame before did.
_COUNT = """() => {
    let last = null;
    window.painted = 0;
    const look = () => {
        const shown = document.querySelector("#sheet desc").textContent;
        window.painted += shown !== last;
        last = shown;
        requestAnimationFrame(look);
    };
    look();
}"""


@contextmanager
def _served():
    command = [sys.executable, "-m", "funicular", "explore", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().split()[-1]
        finally:
            server.terminate()


def _sweep(page, x, y, seconds):
    """To and fro, each move far enough to reach the next round force."""
    end, travelled = time.perf_counter() + seconds, REACH
    while time.perf_counter() < end:
        travelled += 5
        page.mouse.move(x + abs(travelled % (4 * REACH) - 2 * REACH) - REACH, y)


def frames_per_second() -> float:
    from playwright.sync_api import sync_playwright

    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with _served() as address, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=program).new_page(viewport={"width": 1366, "height": 768})
        page.goto(address)
        box = page.wait_for_selector('[data-handle="pole"]').bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.evaluate(_COUNT)
        page.mouse.move(x, y)
        page.mouse.down()
        _sweep(page, x, y, 0.5)
        first, start = page.evaluate("[painted, performance.now()]")
        _sweep(page, x, y, SECONDS)
        last, end = page.evaluate("[painted, performance.now()]")
        return 1000 * (last - first) / (end - start)


if __name__ == "__main__":
    print(f"{frames_per_second():.0f} frames/s")
