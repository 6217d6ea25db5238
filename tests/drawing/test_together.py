"""Several problems in one pair of diagrams."""

from contextlib import chdir

import pytest
from click.testing import CliRunner
from pytest import approx

import funicular
from funicular import Given, ProblemError
from funicular.cli import main
from funicular.files import dumps
from tests.drawing.sheets import Sheet, solved

CABLE = solved("three-loads").problem
SAGS = (5, 10, 13)
MID_SPAN_MOMENT = 46 * 20 - 40 * 10  # of a beam under the same loads


def sagging(sag, **changes):
    return funicular.solve(CABLE.replace(given=Given(sag=sag), **changes))


@pytest.mark.parametrize("theme", ["light", "mono"])
def test_three_sags_share_a_load_line_and_are_told_apart(theme):
    sheet = Sheet(funicular.draw([sagging(sag) for sag in SAGS], plain=True, width=150, theme=theme))
    rays, strings = sheet.lines("ray"), sheet.vectors("string")
    firsts = [1_000_000 * index for index in range(3)]
    assert len(rays) == 12 and len({rays[index][0] for index in firsts}) == 1
    poles = [(rays[index][1] - rays[index][0]).real * sheet.force_per_mm for index in firsts]
    assert poles == approx([MID_SPAN_MOMENT / sag for sag in SAGS], abs=0.01)
    sags = [-(strings[index] + strings[index + 1]).imag * sheet.length_per_mm for index in firsts]
    assert sags == approx(SAGS, abs=0.01)

    def looks(role):
        return {
            each.get("data-index"): (each.get("stroke"), each.get("stroke-dasharray"))
            for each in sheet.all("line", role)
        }

    assert looks("string") == looks("ray") and len(set(looks("ray").values())) == 3
    assert {"1", "2", "3", "O1", "O2", "O3", "H1 = 104 kN", "H2 = 52 kN", "H3 = 40 kN"} <= set(sheet.texts)
    assert sheet.texts.count("F1 = 40 kN") == sheet.texts.count("A") == 1


def test_what_is_not_shared_says_whose_it_is():
    texts = Sheet(funicular.draw([sagging(9, title="All"), sagging(9, title="Two", loads=CABLE.loads[:2])])).texts
    assert {"F1 = 40 kN", "F3 = 24 kN (1)", "1. All:", "2. Two:", "VB = 38 kN", "VB = 20 kN"} <= set(texts)


@pytest.mark.parametrize(
    ("names", "options", "key", "remedy"),
    [
        ([], {}, "together", "at least one"),
        (["beam"] * 5, {}, "together", "at most 4"),
        (["three-loads", "traffic-lights"], {}, "together", "same units"),
        (["warren", "warren"], {}, "together", "on top of each other"),
        (["beam", "beam"], {"steps": True}, "steps", "one by one"),
    ],
)
def test_what_cannot_be_told_apart_is_refused(names, options, key, remedy):
    with pytest.raises(ProblemError, match=remedy) as refusal:
        funicular.draw([solved(name) for name in names], **options)
    assert refusal.value.key == key


def test_on_the_command_line(tmp_path):
    for sag in SAGS:
        (tmp_path / f"{sag}.toml").write_text(dumps(sagging(sag).problem), "utf-8")
    (tmp_path / "bad.toml").write_text('kind = "cable"\n')

    def run(*more):
        return CliRunner().invoke(main, ["draw", "5.toml", "10.toml", "13.toml", "--together", *more])

    with chdir(tmp_path):
        assert run("-o", "-").stdout == funicular.draw([sagging(sag) for sag in SAGS]).svg()
        assert "name a file" in run("-o", "figures/").stderr
        failed = run("bad.toml", "-o", "all.svg")
    assert failed.exit_code == 2 and "bad.toml" in failed.stderr and not (tmp_path / "all.svg").exists()
