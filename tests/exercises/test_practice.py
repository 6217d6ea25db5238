"""The practice page, used in a browser as a student would use it."""

import markdown
import pytest

import funicular
from funicular import ProblemError, files
from funicular.boards.board import Board
from funicular.exercises import write_exercise
from funicular.files.scripts import made_by
from tests.drawing.sheets import AWKWARD, ROOT
from tests.notes.pages import CABLE, fence

DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 390, "height": 780}
VARIED = CABLE + '[exercise]\nask = ["VA", "H", "T1"]\nvary = { "given.sag" = { from = 8, to = 14, step = 0.25 } }\n'
# The page's next move, as places to tap. A line is tapped where it is the nearest one.
NEXT = """() => {
  const { work, diagrams } = document.querySelector("main").practice;
  const move = work.next();
  if (!move) return null;
  const of = (name) => diagrams.find((each) => each.name === name);
  const taps = move.picks.map((thing, order) => {
    const diagram = of(thing.diagram);
    if (!thing.way) return [thing.diagram, diagram.onScreen(thing.at)];
    const ends = diagram.stretches(work, thing).map(({ points }) => points.map((at) => diagram.onScreen(at)));
    const shares = Array.from({ length: 400 }, (_, i) => i / 400);
    const along = ends.flatMap(([a, b]) => shares.map((share) => a.map((v, k) => v + (b[k] - v) * share)));
    const isOwn = (tap) => [[0, 0], [2, 0], [-2, 0], [0, 2], [0, -2]].every((by) => (
      diagram.nearest(work, "line", [tap[0] + by[0], tap[1] + by[1]], move.picks.slice(0, order)) === thing));
    return [thing.diagram, along.find((tap) => tap.every((v, k) => v > 4 && v < diagram.box[k] - 4) && isOwn(tap))];
  });
  const miss = (v) => v + (move.tool === "pole" ? 12 : 3);
  if (move.task) taps.push([move.task.in, of(move.task.in).onScreen(move.task.points.at(-1)).map(miss)]);
  return [move.tool, taps];
}"""


def opened(browser, folder, problem, size=DESKTOP, **options):
    (path,) = write_exercise(problem, folder / "practice.html", **options)
    page = browser.new_page(viewport=size, has_touch=size is PHONE)
    page.errors = []
    page.on("pageerror", lambda error: page.errors.append(error))
    page.goto(path.as_uri())
    page.wait_for_selector("main[data-step]", timeout=5000)
    return page


def tap(page, diagram, place):
    page.evaluate(
        """([name, y]) => {
          const top = document.querySelector(`#${name} svg`).getBoundingClientRect().top;
          scrollBy(0, top + y - 0.7 * innerHeight);
        }""",
        [diagram, place[1]],
    )
    box = page.locator(f"#{diagram} svg").bounding_box()
    (page.touchscreen.tap if page.viewport_size == PHONE else page.mouse.click)(
        box["x"] + place[0], box["y"] + place[1]
    )


def verdict(page):
    return page.get_attribute("#status", "data-verdict"), page.inner_text("#status")


def by_keys(page, tool, *picks):
    page.evaluate("document.querySelector('#keys').open = true")
    page.press(f"[data-tool={tool}]", "Enter")
    for pick in picks:
        if isinstance(pick, str):
            page.select_option("#things", label=pick)
        else:
            page.fill("#size", str(pick[0]))
            page.fill("#angle", str(pick[1]))
        page.press("[data-action=pick]", "Enter")
    return verdict(page)


def gallery(name):
    path = ROOT / "gallery" / name
    return made_by(path, Board) if path.suffix == ".py" else funicular.read(path)


@pytest.mark.parametrize("size", [DESKTOP, PHONE], ids=["desktop", "phone"])
@pytest.mark.parametrize("name", ["three-loads", "arch", "beam", "warren"])
def test_a_construction_is_made_with_the_tools(name, size, browser, tmp_path):
    page = opened(browser, tmp_path, gallery(f"{name}.toml"), size)
    _, (start, (diagram, end)) = page.evaluate(NEXT)
    tap(page, *start)
    tap(page, diagram, (end[0] + 45, end[1]))
    assert verdict(page)[0] == "wrong" and "which is not F1" in verdict(page)[1]
    while move := page.evaluate(NEXT):
        page.evaluate("(tool) => document.querySelector(`[data-tool=${tool}]`).click()", move[0])
        for each in move[1]:
            tap(page, *each)
        assert verdict(page)[0] == "right", (move, verdict(page))
    assert "finished" in verdict(page)[1] and not page.errors
    assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]


def test_by_keyboard_with_a_pole_of_ones_own_and_a_reload(browser, tmp_path):
    page = opened(browser, tmp_path, files.parse(CABLE))
    p, q, r, s = (f"{name} (Force diagram)" for name in "pqrs")
    assert by_keys(page, "lay", p, (20, -90)) == ("wrong", "That is F2, but F1 comes next.")
    assert [by_keys(page, "lay", at, (size, -90))[0] for at, size in ((p, 40), (q, 20), (r, 24))] == ["right"] * 3
    assert by_keys(page, "pole", (50, -90))[0] == "wrong" and by_keys(page, "pole", (70, -20))[0] == "right"
    assert [by_keys(page, "join", at, "O′ (Force diagram)")[0] for at in (p, q, r, s)] == ["right"] * 4
    start = page.evaluate("document.querySelector('main').practice.work.next().picks[1].name")
    wrong = by_keys(page, "parallel", "trial ray 2 (Force diagram)", f"{start} (Form diagram)")
    assert wrong == ("wrong", "That is parallel to trial ray 2; trial string 1 needs trial ray 1.")
    page.click("[data-action=undo]")
    page.reload()
    page.wait_for_selector("main[data-step='1']")
    page.evaluate("() => { for (let i = 0; i < 150; i++) document.querySelector('[data-action=hint]').click(); }")
    assert by_keys(page, "measure", p, "O (Force diagram)")[1].startswith("60.96")


@pytest.mark.parametrize(
    "path",
    sorted({*ROOT.glob("gallery/*.toml"), *ROOT.glob("gallery/[cdw]*.py")} - {ROOT / "gallery/many-loads.toml"}),
    ids=lambda path: path.name,
)
def test_hints_lead_to_the_end_of_any_construction(path, browser, tmp_path):
    page = opened(browser, tmp_path, gallery(path.name))
    wrong = page.evaluate("""() => {
      const { work } = document.querySelector("main").practice;
      for (let move; (move = work.next()); ) {
        const picks = move.picks.map((thing) => (thing.way ? work.lines : work.points).indexOf(thing));
        const verdict = work.make({ tool: move.tool, picks, at: move.task?.points.at(-1), within: 0 });
        if (!verdict.isRight) return `${move.tool}: ${verdict.text}`;
      }
      document.querySelector("main").practice.paint();
      return work.isFinished ? "" : "stuck";
    }""")
    page.close()
    assert (wrong, page.errors) == ("", [])


def test_answers_slips_follow_through_and_another_variant(browser, tmp_path):
    problem = files.parse(VARIED).replace(title=AWKWARD)
    page = opened(browser, tmp_path, problem, count=20, language="de")
    assert (tmp_path / "practice.html").stat().st_size < 400_000
    assert page.inner_text("h1") == f"{AWKWARD} · Variante 1" and not page.locator("b").count()
    for answers, statuses in (((46, 30, 54.92), "ok wrong carried"), ((38, 1, 1), "wrong wrong wrong")):
        for name, value in zip(("VA", "H", "T1"), answers, strict=True):
            page.fill(f"[data-answer={name}]", str(value).replace(".", ","))
        page.click("[data-action=check]")
        assert " ".join(each.get_attribute("data-status") for each in page.locator("[data-answer]").all()) == statuses
    assert "vertauscht" in page.inner_text("#answers") and page.locator("#working math").count()
    page.click("[data-action=another]")
    assert page.inner_text("h1").endswith("Variante 2") and page.input_value("[data-answer=H]") == ""


def test_in_course_notes_and_what_is_refused(tmp_path):
    html = markdown.markdown(fence(":practice: 2", "", VARIED), extensions=["funicular.markdown"])
    assert '<iframe class="funicular-practice"' in html and '<div class="funicular-in-print"><img' in html
    with pytest.raises(ProblemError, match="practice page"):
        write_exercise(gallery("wedges.py"), tmp_path / "a.pdf")
    with pytest.raises(ProblemError, match="paper"):
        write_exercise(files.parse(CABLE), tmp_path / "a.html", paper="A3")
