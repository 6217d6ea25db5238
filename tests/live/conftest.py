import pytest

from tests.live.figures import WINDOW, Figure, watched


@pytest.fixture(scope="module")
def tab(browser):
    """One for a whole file of tests, since a new one costs more than most of them."""
    return browser.new_page(viewport=WINDOW, has_touch=True)


@pytest.fixture
def page(tab):
    with watched(tab):
        yield tab
        tab.mouse.up()
        tab.emulate_media(media="screen")


@pytest.fixture
def show(page, tmp_path):
    """Opens a drawing's own page, from a file."""

    def figure_of(drawing):
        (path,) = drawing.save(tmp_path / "figure.html")
        page.goto(path.as_uri())
        return Figure(page)

    return figure_of
