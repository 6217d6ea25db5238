"""Figures whose parts must not mislead, tangle or be left hanging."""

import subprocess

import pytest

from funicular import draw, solve
from funicular.files import parse
from funicular.render.sheet import Disc, Stroke, Text
from tests.browser import require
from tests.notes.pages import latex

PORTAL = """kind = "frame"
joints = { A = [0, 0], C = [0, 4], G = [4, 4], D = [8, 4], B = [8, 0] }
members = [["A", "C", "G"], ["G", "D", "B"]]
supports = { A = "pin", B = "pin" }
"""
GALLOWS = """kind = "frame"
joints = { A = [0, 0], E = [0, 2], C = [0, 4], D = [2, 4], F = [3.5, 4] }
members = [["A", "E", "C"], ["C", "D", "F"], ["E", "D"]]
supports = { A = "fixed" }
loads = [{ joint = "F", down = 6 }]
"""
CABLE = 'kind = "cable"\nsupports = [[0, 0], [24, 3]]\nloads = [{x=5, down=18}, {x=11, down=30}, {x=18, down=12}]\n'


def marks(text, **options):
    return draw(solve(parse(text)), **options)._sheets[-1].marks


def strokes(every, role):
    return [each for each in every if isinstance(each, Stroke) and each.role == role]


def texts(every):
    return ["".join(run.text for run in each.runs) for each in every if isinstance(each, Text)]


def moves(text, role):
    return [move for step in solve(parse(text)).steps for move in step.moves if move.role == role]


def test_every_arrow_of_an_uplift_points_up():
    heads = [each.points for each in strokes(marks('kind = "beam"\nspan = 6\nloads = [{ w = -10 }]'), "load")]
    shafts = [points for points in heads if len(points) == 2]
    assert len(shafts) > 8 and all(tip.imag < tail.imag for tail, tip in shafts)


def test_each_of_bows_spaces_at_a_node_has_one_letter():
    node = "[{force=30, angle=20}, {force=45, angle=110}, {force=50, angle=-40}, {force=25, angle=200}]"
    written = texts(marks(f'kind = "forces"\nloads = {node}', notation="bow"))
    assert sorted(each for each in written if len(each) == 1 and each in "ABCDE") == list("ABCDE")
    assert [each.split(" at ")[1] for each in sorted(written) if " at " in each and each[2] == " "] == [
        "−160°", "110°", "20°", "−40°",
    ]  # fmt: skip


def test_a_sliver_of_a_moment_area_is_carried_to_a_level_base():
    gerber = 'kind = "beam"\nsupports = [[0, 0], [8, 0], [18, 0], [26, 0]]\nhinges = [10, 16]\nloads = [{ w = 5 }]'
    assert any("level base" in each for each in texts(marks(gerber)))
    assert not any("level base" in each for each in texts(marks('kind = "beam"\nspan = 6\nloads = [{ w = 5 }]')))


def test_the_funicular_of_a_beam_with_a_couple_lies_below_it():
    text = (
        'kind = "beam"\nsupports = [[3, 0], [14, 0]]\nends = [0, 14]\nloads = [{x=[0, 11], w=20}, {x=11, moment=150}]'
    )
    assert max(move.points[:, 1].max() for move in moves(text, "string")) < 0


def test_a_frames_polygons_are_captioned_and_three_forces_meet_on_the_finished_sheet():
    written = texts(marks(GALLOWS))
    assert {"Whole frame", "C–D–F", "S"} <= set(written)


def test_a_force_that_is_only_handed_on_gets_no_second_polygon():
    text = PORTAL + 'loads = [{ joint = "C", right = 12 }, { on = ["C", "G"], w = 4 }]'
    assert [move.name for move in moves(text, "load")].count("F_1") == 1


def test_a_thrust_line_changes_colour_with_its_sense():
    """Pushed sideways at the hinge, the near half is a tie and the far half a strut."""
    halves = 'loads = [{ joint = "G", right = 40 }, { on = ["C", "G"], w = 1 }, { on = ["G", "D"], w = 1 }]'
    assert [move.axial for move in moves(PORTAL + halves, "thrust")] == [1, -1]
    arch = 'kind = "arch"\nspan = 20\naxis = { shape = "parabola", through = [10, 6] }\n'
    assert [move.axial for move in moves(arch + "loads = [{ w = 1 }, { x = 7, right = 40 }]", "curve")] == [1, -1]


def test_the_trial_pole_keeps_clear_of_the_true_one():
    every = marks(CABLE + "given = { sag = 5, at = 11 }", trial=True, force_per_cm=10)
    true, trial = (next(m.centre for m in every if isinstance(m, Disc) and m.role == r) for r in ("pole", "trial-pole"))
    assert abs(true - trial) > 20


@pytest.mark.parametrize("angle", [35, 10])
def test_a_backstay_is_anchored(angle):
    piers = f'piers = {{ top = "saddle", backstay = {angle}, height = 10 }}'
    every = marks(f'kind = "cable"\nspan = 50\nloads = [{{ w = 4 }}]\ngiven = {{ sag = 6 }}\n{piers}')
    ends = [each.points[-1] for each in strokes(every, "backstay")]
    lines = [point for each in every if isinstance(each, Stroke) and not each.role for point in each.points]
    assert len(ends) == 2 and all(sum(abs(point - end) < 4 for point in lines) > 6 for end in ends)  # the hatching


def test_an_open_outline_stays_open():
    outlines = "outlines = [[[-2, -9], [9, -10], [26, -8]], [[0, -7], [2, -7], [2, -8], [0, -8]]]"
    drawn = strokes(marks(f"{CABLE}given = {{ sag = 5 }}\n{outlines}"), "outline")
    assert [each.points[0] == each.points[-1] for each in drawn] == [False, True]


def test_problems_together_show_their_moments_and_dimension_one_rise_once():
    arch = 'kind = "arch"\nspan = 20\naxis = { shape = "parabola", through = [10, 5] }\nloads = [{ x = %s, down = 40 }]'
    drawing = draw([solve(parse(arch % x)) for x in (4, 6, 16)], show="moment", hide="scale-bars")
    written = texts(drawing._sheets[-1].marks)
    assert "Bending moment" in written and written.count("5 m") == 1
    with pytest.warns(UserWarning, match="no graph of moment"):
        draw([solve(parse(CABLE + f"given = {{ sag = {sag} }}")) for sag in (3, 5)], show="moment")


def test_hundreds_of_couples_are_named_here_and_there():
    loads = ", ".join(f"{{ x = {0.05 * number:.2f}, moment = 1 }}" for number in range(1, 201))
    written = texts(marks(f'kind = "beam"\nspan = 12\nloads = [{loads}]', hide="table"))
    assert 0 < sum(each.startswith("P") for each in written) < 100


def test_a_hebrew_name_is_printed_from_right_to_left(tmp_path):
    title = "אבג"
    draw(solve(parse(f'title = "{title}"\n{CABLE}given = {{ sag = 5 }}'))).save(tmp_path / "cable.pdf")
    command = [require("pdftotext"), tmp_path / "cable.pdf", "-"]
    assert title in subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_tikz_can_be_pasted_into_the_argument_of_a_macro_as_a_beamer_frame_is(tmp_path):
    tikz = draw(solve(parse(CABLE + "given = { sag = 5 }")), width=110, plain=True).tikz()
    body = "\\def\\frame{\n" + tikz + "}\\noindent\\frame"
    assert "kN" in latex(
        tmp_path, rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )


def test_a_notebooks_tables_survive_an_equation_and_pdflatex(tmp_path):
    solution = solve(parse(CABLE + "given = { sag = 5 }"))
    equation = "\\begin{equation*}\\begin{split}" + solution._repr_latex_() + "\\end{split}\\end{equation*}"
    source = rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{equation}\end{{document}}"
    assert "Greatest tension" in latex(tmp_path, source)
    assert "−" not in solution._repr_markdown_()
