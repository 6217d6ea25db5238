"""No action on the page loses typed text, and Save puts it in the file."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.explorer.running import EXAMPLES, Explorer, command, running
from tests.explorer.test_server import CABLE, TABLED

EDITED = CABLE.replace("sag = 13", "sag = 8")
BROKEN = CABLE + "# a thought\nsections = ["
NEWER = CABLE.replace("span = 40", "span = 44")
PATIENCE = 15_000


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "cable.toml").write_text(CABLE)
    return path


@pytest.fixture
def context(browser):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        errors = []
        context.on("weberror", lambda error: errors.append(str(error.error)))
        yield context
        assert errors == []


@pytest.fixture
def explorer(context, file):
    with running(file) as server:
        yield Explorer(context.new_page(), server.address)


def says(explorer, where, words):
    expect(explorer.page.locator(where)).to_contain_text(words, timeout=PATIENCE)


def save(explorer):
    explorer.page.keyboard.press("Control+s")
    says(explorer, "#status", "As saved on disk")


@pytest.mark.parametrize("text", [EDITED, BROKEN, ""], ids=["valid", "invalid", "empty"])
def test_text_outlasts_a_reload_going_back_another_example_and_its_tab(explorer, context, file, text):
    explorer.page.fill("textarea", text)
    explorer.reload()
    assert explorer.text == text
    explorer.page.goto(f"{explorer.page.url}icon.svg")
    explorer.page.go_back()
    explorer.page.wait_for_selector("[data-handle]")
    assert explorer.text == text
    explorer.choose(1 + list(EXAMPLES).index("truss"))
    explorer.type(truss := EXAMPLES["truss"] + "oops")
    explorer.reload()
    assert explorer.text == truss
    assert explorer.page.is_hidden("#save")
    explorer.choose(0)
    assert explorer.text == text
    assert explorer.page.text_content("#sheet title") == "Cable with three loads"
    address = explorer.page.url
    explorer.page.close()
    assert Explorer(context.new_page(), address).text == text
    assert file.read_text() == CABLE


def test_nothing_moves_while_the_text_is_invalid(explorer):
    explorer.type(BROKEN)
    explorer.hold("pole", 40, 0)
    assert explorer.message.startswith("Mend the text")
    explorer.release()
    explorer.handle("load").press("ArrowRight")
    explorer.settle()
    assert explorer.text == BROKEN


def test_a_key_moves_text_that_is_not_drawn_yet(explorer):
    explorer.page.route("**/sheet", lambda route: None, times=1)
    with explorer.page.expect_request("**/sheet"):
        explorer.page.fill("textarea", EDITED)
    explorer.handle("load").press("Shift+ArrowRight")
    explorer.settle()
    assert explorer.text == EDITED.replace("x = 10", "x = 12.5")


def test_undone_typing_outlasts_a_reload_and_a_new_action(explorer):
    explorer.type(BROKEN)
    explorer.click("Undo")
    explorer.reload()
    explorer.drag("pole", "force", 10, 0)
    explorer.click("Undo")
    assert explorer.text == CABLE
    explorer.click("Undo")
    assert explorer.text == BROKEN


def test_two_tabs_keep_their_own_edits(explorer, context):
    other = Explorer(context.new_page(), explorer.page.url)
    explorer.type(EDITED)
    other.type(BROKEN)
    explorer.page.on("dialog", lambda dialog: dialog.accept())
    explorer.reload()
    other.reload()
    assert (explorer.text, other.text) == (EDITED, BROKEN)


def test_a_closed_tabs_edits_are_reached_by_undo_in_the_tab_that_took_their_place(explorer, context):
    other = Explorer(context.new_page(), explorer.page.url)
    other.type(BROKEN)
    other.page.close()
    explorer.type(EDITED)
    explorer.click("Undo")
    explorer.click("Undo")
    assert explorer.text == BROKEN


def test_a_browser_that_keeps_nothing_is_owned_up_to(explorer):
    explorer.page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    explorer.type(EDITED)
    says(explorer, "#notice", "will not keep your edits")


def test_save_writes_sound_text_again_and_again(explorer, file):
    explorer.type(BROKEN)
    explorer.click("Save")
    says(explorer, "#notice", "Not saved")
    assert (explorer.text, file.read_text()) == (BROKEN, CABLE)
    explorer.type(EDITED)
    save(explorer)
    explorer.reload()
    assert explorer.text == file.read_text() == EDITED
    explorer.type(NEWER)
    save(explorer)
    explorer.click("Undo")
    save(explorer)
    assert file.read_text() == EDITED


def test_unedited_text_follows_the_file(explorer, file):
    file.write_text(NEWER)
    expect(explorer.page.locator("textarea")).to_have_value(NEWER, timeout=PATIENCE)


def test_the_user_chooses_between_edits_and_a_newer_file(explorer, file):
    explorer.type(EDITED)
    file.write_text(NEWER)
    explorer.page.keyboard.press("Control+s")
    says(explorer, "#notice", "changed on disk")
    explorer.reload()
    assert (explorer.text, file.read_text()) == (EDITED, NEWER)
    explorer.click("Use the file on disk")
    assert explorer.text == NEWER
    explorer.click("Undo")
    explorer.click("Keep my edits")
    save(explorer)
    assert file.read_text() == EDITED
    explorer.click("Undo")
    assert explorer.text == NEWER


def test_save_asks_before_it_parts_a_file_from_its_table(context, file):
    file.with_name("loads.csv").write_text("x,down\n10,40\n")
    file.write_text(tabled := TABLED.format(path='"loads.csv"'))
    with running(file) as server:
        explorer = Explorer(context.new_page(), server.address)
        explorer.type(explorer.text.replace("sag = 5", "sag = 6"))
        explorer.click("Save")
        says(explorer, "#notice", "takes its loads from loads.csv")
        assert file.read_text() == tabled
        explorer.click("Save anyway")
        says(explorer, "#status", "As saved on disk")
        assert file.read_text() == explorer.text


def test_the_page_finds_its_server_again_and_knows_another_file(context, file):
    (other := file.with_name("other.toml")).write_text(CABLE)
    with command(file) as address:
        explorer = Explorer(context.new_page(), address)
    says(explorer, "#message", "does not answer")
    explorer.type(EDITED)
    with command(other, "--port", urlsplit(address).port):
        says(explorer, "#notice", "started again without cable.toml")
        explorer.page.keyboard.press("Control+s")
        assert explorer.text == EDITED
        assert Explorer(context.new_page(), address).text == CABLE
    says(explorer, "#message", "does not answer")
    with command(file) as again:
        assert again == address
        expect(explorer.page.locator("#message")).to_be_empty(timeout=PATIENCE)
        save(explorer)
    assert (file.read_text(), other.read_text()) == (EDITED, CABLE)


@pytest.mark.parametrize(
    ("spoil", "status"),
    [(lambda file: file.unlink(), "Not as on disk"), (lambda file: file.write_text(BROKEN), "Not solved")],
    ids=["gone", "invalid"],
)
def test_stale_numbers_are_not_called_those_on_disk(explorer, file, spoil, status):
    spoil(file)
    says(explorer, "#status", status)


def test_nothing_is_downloaded_during_an_error(explorer):
    explorer.page.fill("textarea", BROKEN)
    explorer.page.locator("[data-download=svg]").dispatch_event("click")
    says(explorer, "#status", "Not solved")
    explorer.page.locator("[data-download=svg]").dispatch_event("click")
    says(explorer, "#message", "Nothing is downloaded")


def test_undo_leaves_the_caret_at_the_change(explorer):
    place = CABLE.index("span = 40") + len("span = 40")
    text = explorer.page.locator("textarea")
    text.evaluate("(text, place) => { text.focus(); text.setSelectionRange(place, place); }", place)
    explorer.page.keyboard.type(".5")
    explorer.page.keyboard.press("Control+z")
    assert text.evaluate("text => text.selectionStart") == place


def test_a_drag_that_swaps_the_given_fact_says_so_and_keeps_its_comment(explorer):
    text = 'kind = "cable"\nspan = 40\nloads = [{ x = 10, down = 40 }]\n[given]\nsag = 8  # surveyed\n'
    explorer.page.fill("textarea", text)
    says(explorer, "#status", "Edited")
    explorer.page.wait_for_selector("#paper[aria-busy=false]")
    explorer.page.focus("[data-handle=pole]")
    explorer.page.keyboard.press("ArrowRight")
    says(explorer, "#message", "horizontal in place of sag")
    assert "# sag = 8  # surveyed" in explorer.page.input_value("textarea")
