"""A live figure in Chromium, worked as a reader works it."""

import random
import re
from contextlib import contextmanager

WINDOW = {"width": 1100, "height": 800}
LONGEST_DRAG = 90  # pixels

_RESULTS = "all => Object.fromEntries(all.map(({ dataset }) => [dataset.result, Number(dataset.value)]))"
_POINTS = "all => all.map(({ points }) => Array.from(points, ({ x, y }) => [x, y]))"
_HANDLES = """all => all.filter((each) => each.dataset.handle !== "sweep").map((each) => {
    const { x, y, width, height } = each.querySelector(".funicular-ring").getBoundingClientRect();
    return [each.dataset.handle, each.dataset.key, x + width / 2, y + height / 2];
})"""


class Figure:
    """The first figure on a page, or a later one."""

    def __init__(self, page, index=0):
        self.page = page
        self.element = page.locator("funicular-live").nth(index)
        self.element.locator(".funicular-panel").wait_for(timeout=10_000)
        self._found = self.element.element_handle()  # much cheaper to ask than a locator

    def _of_all(self, selector, function):
        return self._found.evaluate(
            f"(element, selector) => ({function})([...element.querySelectorAll(selector)])", selector
        )

    @property
    def givens(self):
        return self._found.evaluate("element => element.givens")

    @property
    def results(self):
        return self._of_all("[data-result]", _RESULTS)

    @property
    def status(self):
        return self.element.get_by_role("status").last.text_content()

    def handles(self):
        """The sort, the keys and the place in the window of each handle that shows."""
        return self._of_all("[data-handle]:not([display])", _HANDLES)

    def lines(self, role):
        """The ends of those that have moved, as x + y·j in millimetres from the top left corner."""
        told = self._of_all(f".funicular-moved polyline.{role}", _POINTS)
        return [[complex(x, y) for x, y in points] for points in told]

    def place_of(self, sort, key=""):
        return next((x, y) for each, keys, x, y in self.handles() if each == sort and keys.startswith(key))

    def hold(self, place, across, down):
        x, y = place
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + across, y + down)

    def drag(self, place, across, down):
        self.hold(place, across, down)
        self.page.mouse.up()

    def drag_about(self, seed, count):
        """Each sort of handle in turn, so many in all. It pauses after each drag."""
        chance = random.Random(seed)
        for turn in range(count):
            handles = self.handles()
            sorts = sorted({sort for sort, *_ in handles})
            place = chance.choice([place for sort, _, *place in handles if sort == sorts[turn % len(sorts)]])
            self.drag(place, *(chance.uniform(-LONGEST_DRAG, LONGEST_DRAG) for _ in "xy"))
            yield

    def press(self, words):
        self.element.get_by_role("button", name=words).dispatch_event("click")


@contextmanager
def watched(page):
    """What is done meanwhile must raise no error in the page, and ask nothing of the network."""
    faults = []

    def refuse(route):
        faults.append(route.request.url)
        route.abort()

    def note(error):
        faults.append(error)

    page.on("pageerror", note)
    page.route(re.compile("^https?:"), refuse)
    yield page
    page.remove_listener("pageerror", note)
    page.unroute_all()
    assert faults == []
