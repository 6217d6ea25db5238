import re

import pytest
from pytest import approx

import funicular
from funicular import Cable, Given, Load, ProblemError
from funicular.drawing import draw_in
from tests.drawing.sheets import KINDS, ROOT, Sheet, solved


def drawn(name="three-loads", **options):
    return Sheet(funicular.draw(solved(name), **options))


@pytest.mark.parametrize("name", KINDS)
def test_paper_and_width_are_exact(name):
    assert sorted(drawn(name, paper="A4").size) == [210, 297]
    assert sorted(drawn(name, paper="letter").size) == [215.9, 279.4]
    assert drawn(name, paper="a3-portrait").size == (297, 420)
    assert drawn(name, width="16 cm").size[0] == 160
    assert drawn(name, width=85).size[0] == 85


def test_scales_are_kept_as_asked():
    sheet = drawn(scale="1:100", force_per_cm=4)
    assert (sheet.length_per_mm, sheet.force_per_mm) == approx((0.1, 0.4))
    assert abs(sheet.vectors("ray")[0].real) == approx(100, abs=2e-3) and sheet.size[0] > 400
    feet = drawn("traffic-lights", scale="1 in = 8 ft", force_per_cm="100 lb/in")
    assert {"1 in = 8 ft", "1 in = 100 lb"} <= set(feet.texts)


@pytest.mark.parametrize("asked", [{"scale": 50}, {"force_per_cm": 1}, {"scale": 50, "force_per_cm": 1}])
def test_a_scale_that_does_not_fit_names_one_that_does(asked):
    with pytest.raises(ProblemError, match="too large for A4 paper") as refusal:
        drawn(paper="A4", **asked)
    offered = dict(re.findall(r"(scale|force_per_cm) ([\d:.]+)", refusal.value.cause))
    assert offered.keys() == asked.keys() and refusal.value.key in asked
    assert sorted(drawn(paper="A4", **offered).size) == [210, 297]


@pytest.mark.parametrize(
    ("options", "key", "remedy"),
    [
        ({"paper": "B9"}, "paper", "A4"),
        ({"paper": "A4", "width": 100}, "width", "one of them"),
        ({"width": "2 mm"}, "width", "from 60 mm"),
        ({"width": "2 kN"}, "width", "a length"),
        ({"scale": 0}, "scale", "more than 0"),
        ({"scale": 1e-6}, "scale", "fits"),
        ({"theme": "drak"}, "theme", "dark"),
        ({"only": "both"}, "only", "form"),
        ({"trail": True}, "trail", "trial"),
        ({"steps": True, "task": True}, "task", "one after the other"),
        ({"steps": "no"}, "steps", "true or false"),
        ({"exaggerate": 0.5}, "exaggerate", "from 1"),
        ({"with_cable": True}, "with_cable", "funicular"),
        ({"colours": {"tention": "red"}}, "colours.tention", "tension"),
        ({"colours": {"tension": '"/><script>'}}, "colours.tension", "#aa3300"),
    ],
)
def test_bad_options_name_the_remedy(options, key, remedy):
    with pytest.raises(ProblemError, match=remedy) as refusal:
        drawn(**options)
    assert refusal.value.key == key


def test_only_one_diagram():
    form, force = drawn(only="form"), drawn(only="force")
    assert form.lines("string") and not form.lines("ray")
    assert force.lines("ray") and not force.lines("string")


def test_the_trial_construction_and_the_joints_are_shown_on_request():
    assert "O′" in drawn(trial=True).texts and "O′" not in drawn().texts
    assert {"Joint C", "Joint D", "Joint E"} <= set(drawn(joints=True).texts)
    assert "Joint G" in drawn("warren", joints=True).texts


def test_heights_are_exaggerated_only_on_request_and_the_sheet_says_so():
    true, stretched = drawn(), drawn(exaggerate=2)
    slope = stretched.vectors("string")[0]
    assert slope.imag / slope.real == approx(-2 * 46 / 40, abs=1e-4)
    assert "exaggerated 2 times" in stretched.words and "exaggerated" not in true.words


def test_themes_and_own_colours():
    def colours(sheet):
        return {each.get(key) for each in sheet.root.iter() for key in ("fill", "stroke")} - {None, "none"}

    mono = drawn("warren", theme="mono")
    assert all(colour[1:3] == colour[3:5] == colour[5:] for colour in colours(mono))
    dashed = [each.get("stroke-dasharray") is not None for each in mono.all("line", "member")]
    indices = [int(each.get("data-index")) for each in mono.all("line", "member")]
    assert dashed == [solved("warren").members[index].force < 0 for index in indices]
    assert drawn(theme="dark").all("rect")[0].get("fill") < "#4"
    own = drawn(colours={"tension": "Navy", "external": "#F0a"})
    assert own.all("line", "string")[0].get("stroke") == "#000080" and "#ff00aa" in colours(own)


@pytest.mark.parametrize("name", [*KINDS, "catenary", "funicular-arch", "bridge-moving"])
@pytest.mark.parametrize("options", [{}, {"paper": "A3", "trial": True}])
def test_the_task_lies_under_its_solution_and_gives_nothing_away(name, options):
    task, solution = drawn(name, task=True, **options), drawn(name, **options)
    assert (task.size, task.length_per_mm, task.force_per_mm) == (
        solution.size,
        solution.length_per_mm,
        solution.force_per_mm,
    )
    supports = [mark for mark in task.marks if b"<ns0:polygon" in mark and b'fill="#ffffff"' in mark]
    assert supports and set(supports) <= set(solution.marks)
    assert not any(
        task.all(tag, role) for tag in ("line", "polyline") for role in ("ray", "string", "funicular", "member-force")
    )
    told = f"{task.words} {task.all('desc')[0].text}"
    assert not re.search(r"\b(H\w?|T\w*|V[AB]?|R\w?|M\w*) = |kN (tension|compression)", told)


@pytest.mark.parametrize("name", KINDS)
def test_steps_share_one_frame_and_have_captions(name):
    solution = solved(name)
    figures = funicular.draw(solution, steps=True).figures
    assert [each.caption.partition(". ")[2] for each in figures[1:-1]] == [step.caption for step in solution.steps]
    sheets = [Sheet(each) for each in figures]
    assert len({(each.size, each.length_per_mm, each.force_per_mm) for each in sheets}) == 1
    assert all(figure.caption in sheet.words for figure, sheet in zip(figures, sheets, strict=True))
    assert len({tuple(each.marks) for each in sheets}) == len(sheets)


def test_a_step_stresses_what_is_new():
    sheets = [Sheet(each) for each in funicular.draw(solved("three-loads"), steps=True).figures]
    colours = [each.all("line", "ray")[0].get("stroke") for each in sheets if each.lines("ray")]
    assert colours[0] == colours[-1] == "#c62828" and colours[1] != colours[0]
    assert "O′" in sheets[-5].texts and "O′" not in sheets[-1].texts


def test_a_frame_holds_still_while_the_problem_changes():
    first, frame = draw_in(None, solved("three-loads"), {})
    changed = funicular.solve(solved("three-loads").problem.replace(given=Given(horizontal=120)))
    second = Sheet(draw_in(frame, changed, {})[0])
    assert second.size == first.size and second.lines("string")[0][0] == Sheet(first).lines("string")[0][0]
    assert second.lines("ray")[0][1].conjugate() == approx(frame.on_sheet("force", 120, -46), abs=2e-3)


@pytest.mark.parametrize(("count", "note"), [(40, "1 in 5 is named"), (5000, "Of the 5,000 loads and their rays, 41")])
def test_thinning_is_stated(count, note):
    cable = Cable(span=count + 1, loads=[Load(x=i + 1, down=2) for i in range(count)], given=Given(sag=count / 5))
    assert note in Sheet(funicular.draw(funicular.solve(cable))).words


def test_every_value_of_a_crowded_cable_is_in_the_table():
    texts = drawn("many-loads").texts
    for number, segment in enumerate(solved("many-loads").segments, 1):
        last = len(texts) - 1 - texts[::-1].index(f"T{number}")
        assert float(texts[last + 1].removesuffix(" kN")) == approx(segment.tension, abs=0.05)


def test_an_attempt_is_drawn_at_its_own_scale_with_its_mistake_ringed():
    solution = solved("three-loads")

    def overlay(attempt):
        return Sheet(funicular.draw(solution, over=funicular.check(solution, attempt)))

    halved = funicular.HandDrawing(scale=500, force_per_cm=20, load_line=[(0, 0), (0, -20), (0, -30), (0, -42)])
    sound = overlay(funicular.Attempt(drawing=halved))
    assert (sound.length_per_mm, sound.force_per_mm) == approx((0.5, 2)) and not sound.all("circle", "mistake")
    wrong = overlay(funicular.read_attempt(ROOT / "gallery/attempts/not-parallel.toml"))
    (start, end), (ring,) = wrong.lines("string")[1], wrong.all("circle", "mistake")
    assert start.real <= float(ring.get("cx")) <= end.real
    with pytest.raises(ProblemError, match="no drawing"):
        overlay(funicular.Attempt(answers={"H": 40}))
