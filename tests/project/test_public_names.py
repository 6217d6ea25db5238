"""What is public stays supported. These lists may grow, and may never shrink."""

import inspect
from importlib import import_module

import pytest

import funicular
from funicular.cli import main
from funicular.drawing.options import Choices
from tests.drawing.sheets import solved

MODULES = {
    "funicular": """Arch Attempt Axis Axle Beam Board Bridge Cable CrossCheckError Deck Drawing Forces Girder Given
        HandDrawing Load Material Pier Piers Problem ProblemError Report Solution Temperature Truss Units __version__
        Exercise SpanDrawing Buttress Fill Frame Masonry Spans Station Support Thrust Unknown
        AssignedProblem Assignment read_assignment Addition Figure WorkedSolution worked
        check draw equilibrium geometry read read_attempt solve""",
    "funicular.geometry": "Circle ForcePolygon FunicularPolygon Line Point Tolerance Vector intersections",
    "funicular.equilibrium": "solve",
    "funicular.files": "dumps from_dict parse placed read read_assignment read_attempt read_class read_text schema",
    "funicular.checking": """Askable CAUSES Entry Finding Mistake Report Unreadable WrongValue askable check commonest
        marks_table marks_workbook""",
    "funicular.exercises": "Variant Variants exercise_sheet variant_for varied write_exercise",
    "funicular.marking": "mark",
}
PARAMETERS = {
    "read": "path",
    "read_attempt": "path",
    "solve": "problem trial_pole",
    "draw": "solution over options",
    "worked": "solution language ask",
    "check": "solution attempt point_tolerance answer_tolerance language notation",
}
PROBLEM = "format title units outlines exercise figure"
SPANNING = f"{PROBLEM} span supports sections"
KEYS = {
    "Cable": f"{SPANNING} loads weight given material temperature piers deck",
    "Bridge": f"{SPANNING} loads given girder deck piers moving",
    "Arch": f"{SPANNING} axis hinges hinge inertia tie thickness loads weight moving given deck",
    "Beam": f"{SPANNING} ends loads moving fixed roller hinges",
    "Masonry": f"{SPANNING} axis thickness blocks joints unit_weight width fill piers loads thrust",
    "Forces": f"{PROBLEM} loads unknowns",
    "Truss": f"{PROBLEM} joints members supports loads free forces",
    "Frame": f"{PROBLEM} joints members rigid supports loads sections",
    "Spans": f"{PROBLEM} spans piers",
    "Load": "x y joint down right force angle w pressure name s rolls on moment",
    "Given": "sag through lowest slope end_slopes horizontal max_tension max_slope length unstretched_length at branch "
    "rise max_force highest",
    "Buttress": "width height base courses side",
    "Fill": "level unit_weight",
    "Thrust": "through",
    "Station": "on s",
    "Support": "reaction",
    "Unknown": "x y angle name",
    "Material": "area diameter unit_weight modulus stiffness expansion",
    "Temperature": "change max_stress max_tension sag",
    "Piers": "top backstay height lean left right",
    "Pier": "top backstay height lean",
    "Girder": "hinges hinge theory",
    "Deck": "width cables y",
    "Axis": "shape through points",
    "Axle": "offset down",
    "Exercise": "course question ask vary seed marks pass_mark",
    "Units": "length force temperature",
    "Attempt": "format name id variant answers drawing problem",
    "HandDrawing": "scale force_per_cm load_line pole funicular trial_pole trial_funicular dividing_point "
    "strips cuts cremona senses spans",
    "SpanDrawing": "load_line pole funicular trial_pole trial_funicular dividing_point strips cuts",
}
COMMANDS = {
    "new": "-o --output",
    "schema": "-o --output",
    "solve": "-o --output --json --language --worked --variant",
    "check": """--json -o --output --point-tolerance --answer-tolerance --columns --class --language --gradebook
        --gradebook-column""",
    "exercise": """-o --output --class --count --variant --paper --scale --force-per-cm --strips --language --notation
        --font --answer-tolerance""",
    "review": """-o --output --columns --class --point-tolerance --answer-tolerance --language --port --no-browser
        --gradebook --gradebook-column""",
    "translate": "--code --prune",
    "explore": "--port --no-browser",
    "draw": """-o --output --format --paper --width --scale --force-per-cm --only --trial --joints --steps --task
        --with-cable --exaggerate --theme --colour --color --dpi --plain --hide --show --height --together --pole
        --pole-distance --strips --cut --language --notation --font --moments --live --options --names --symbols
        --highlight --labels --add --symbolic --free-body --variant --slides --sweep""",
}


@pytest.mark.parametrize("name", MODULES)
def test_modules(name):
    module = import_module(name)
    assert sorted(module.__all__) == sorted(MODULES[name].split())
    assert all(hasattr(module, each) for each in module.__all__)


def test_functions_and_classes():
    assert {name: " ".join(inspect.signature(getattr(funicular, name)).parameters) for name in PARAMETERS} == PARAMETERS
    assert {name: " ".join(getattr(funicular, name).__struct_fields__) for name in KEYS} == KEYS


def test_reports():
    report = funicular.check(solved("three-loads"), funicular.Attempt(answers={"H": 40})).to_dict()
    released = {"name", "id", "variant", "passed", "cause", "finished", "unanswered", "findings"}
    assert set(report) == released | {"needs_review", "doubts", "notes", "score", "stages", "missing", "marks"}
    assert set(report["findings"][0]) == {"item", "status", "cause", "message", "imprecise"}


def test_drawings():
    members = " ".join(name for name in dir(funicular.Drawing) if not name.startswith("_"))
    assert members == "anchors caption description dxf figures html names pdf plot png save size svg tikz title"
    options = "paper width scale force_per_cm only trial joints steps task with_cable exaggerate theme colours"
    newer = "plain hide show height language notation strips font moments pole pole_distance cut together live"
    newer += " symbols highlight labels add symbolic free_body names slides sweep options"
    assert " ".join(Choices.__annotations__) == f"{options} {newer}"


def test_commands():
    found = {
        name: {o for each in command.params for o in each.opts if o[0] == "-"}
        for name, command in main.commands.items()
    }
    assert found == {name: set(flags.split()) for name, flags in COMMANDS.items()}


@pytest.mark.parametrize("name", MODULES)
def test_every_public_function_and_class_has_a_docstring(name):
    members = {each: getattr(import_module(name), each) for each in MODULES[name].split()}
    defined = {
        each: member for each, member in members.items() if inspect.isclass(member) or inspect.isfunction(member)
    }
    assert defined and [each for each, member in defined.items() if not member.__doc__] == []
