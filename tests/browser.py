"""System programs that some tests need, and one Chromium for all of them."""

import os
import shutil

import pytest


def require(*names):
    """The path of the first of these programs that is installed. Without one, the test skips, or fails in CI."""
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        reason = f"{names[0]} is not installed"
        if os.environ.get("CI") == "true":
            pytest.fail(reason)
        pytest.skip(reason)
    return found


@pytest.fixture(scope="module")
def browser():
    """Playwright's event loop would upset other tests, so it lasts only as long as a file of tests."""
    from playwright.sync_api import sync_playwright

    program = require("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program)
        yield chromium
        chromium.close()
