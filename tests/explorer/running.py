"""A server in this process, and a page of it as a user handles it."""

import subprocess
import sys
import threading
from contextlib import contextmanager

from funicular.explorer.server import Server
from funicular.explorer.start import offered

EXAMPLES = {offer.name: offer.text for offer in offered(None)}


@contextmanager
def running(path=None):
    with Server(0, offered(path and str(path))) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


@contextmanager
def command(*arguments):
    """The address of `funicular explore` in a process of its own, whose connections end with it."""
    words = [sys.executable, "-m", "funicular", "explore", "--no-browser", *map(str, arguments)]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().split()[-1]
        finally:
            process.kill()


class Explorer:
    def __init__(self, page, address):
        self.page, self.complaints = page, []
        page.set_default_timeout(15_000)
        page.on("pageerror", lambda error: self.complaints.append(str(error)))
        page.on("console", lambda line: line.type == "error" and self.complaints.append(line.text))
        page.goto(address)
        page.wait_for_selector("[data-handle]")

    @property
    def text(self):
        return self.page.input_value("textarea")

    @property
    def message(self):
        return self.page.text_content("#message")

    @property
    def sheet(self):
        return self.page.inner_html("#sheet")

    @property
    def results(self):
        return self.page.evaluate(
            "[...document.querySelectorAll('#results tr')].map(row => [...row.cells].map(cell => cell.textContent))"
        )

    def settle(self):
        """Until the page has nothing more to ask."""
        self.page.wait_for_selector("#paper:not([aria-busy=true])")

    def reload(self):
        self.page.reload()
        self.page.wait_for_selector("[data-handle]")
        self.settle()

    def choose(self, index):
        self.page.select_option("#examples", index=index)
        self.settle()

    def type(self, text):
        self.page.fill("textarea", text)
        self.settle()

    def click(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()
        self.settle()

    def scale(self, of):
        return float(self.page.get_attribute("#sheet svg", f"data-{of}-per-mm"))

    def pixels(self, of, amount):
        """The length on the screen of so much force, or length."""
        per_mm = self.page.evaluate("document.querySelector('#sheet svg').getScreenCTM().a")
        return amount / self.scale(of) * per_mm

    def handle(self, name, number=0):
        return self.page.locator(f'[data-handle="{name}"]').nth(number)

    def centre(self, name, number=0):
        box = self.handle(name, number).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def hold(self, name, right, down, number=0):
        x, y = self.centre(name, number)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + right, y + down, steps=2)
        self.settle()

    def release(self):
        self.page.mouse.up()
        self.settle()

    def drag(self, name, of, right, up, number=0):
        self.hold(name, self.pixels(of, right), -self.pixels(of, up), number)
        self.release()
