import tomllib

import jsonschema
import pytest

from funicular import Exercise, ProblemError, solve
from funicular.exercises import Variants, variant_for, varied
from funicular.exercises.shuffling import shuffled
from funicular.files import dumps, parse, schema
from funicular.files.starters import starter
from funicular.model.kinds import KINDS
from tests.exercises.setting import EXERCISE, PLAIN, VARIED


def with_vary(vary, text=PLAIN):
    return parse(f"{text}[exercise]\nvary = {{ {vary} }}\n")


def values(problem, numbers):
    variants = Variants(problem)
    return [tuple(variants[number].values.values()) for number in numbers]


def test_a_variant_never_changes():
    """Sheets are in students' hands. If this fails, mend the code and not the numbers."""
    assert values(EXERCISE, (1, 2, 3, 120, 121, 999_999)) == [
        (46, 10),
        (32, 12),
        (32, 10),
        (30, 12),
        (46, 10),
        (30, 10),
    ]
    assert [variant_for(each) for each in ("00123", "s1", "Student 1", "Élève Un")] == [386672, 565482, 466780, 268367]
    assert values(with_vary("given.length = { from = 36, to = 45 }", BY_LENGTH), range(1, 8)) == [
        (42,),
        (45,),
        (41,),
        (44,),
        (43,),
        (43,),
        (44,),
    ]
    assert shuffled(5, 10**200, -1) % 10**9 == 612580585


BY_LENGTH = PLAIN.replace("sag = 13", "length = 50")


@pytest.mark.parametrize("size", [1, 2, 3, 4, 17, 64, 257])
def test_a_shuffle_loses_nothing(size):
    assert sorted(shuffled(position, size, 7) for position in range(size)) == list(range(size))


def test_variants_differ_until_the_ranges_run_out():
    assert set(values(EXERCISE, range(1, 121))) == {(load, sag) for load in range(30, 70) for sag in (8, 10, 12)}


def test_ids_in_sequence_get_different_values():
    assert len(set(values(EXERCISE, (variant_for(f"s{2027_000 + i}") for i in range(120))))) == 120


def test_a_student_is_known_however_the_id_is_written():
    assert variant_for("00123") == variant_for("123") == variant_for(" 123@example.org")
    assert variant_for("Un, Élève") == variant_for("élève un") != variant_for("Élève Deux")


def test_an_impossible_variant_is_drawn_again_and_still_differs():
    problem = with_vary("given.length = { from = 31, to = 50 }", BY_LENGTH)
    assert sorted(values(problem, range(1, 11))) == [(length,) for length in range(41, 51)]
    assert all(length > 40 for (length,) in values(problem, (*range(11, 45), 654_321)))
    assert values(problem, [9]) == values(problem, range(1, 10))[-1:]


def test_the_order_and_spelling_of_paths_do_not_count_but_the_seed_does():
    other = with_vary('Given.Sag = [8, "1000 cm", 12], loads.0.down = { From = "30 kN", to = "69000 N" }')
    reseeded = other.replace(exercise=other.exercise.replace(seed=2027))
    assert [each[::-1] for each in values(reseeded, range(1, 9))] == values(EXERCISE, range(1, 9))
    assert values(other, range(1, 9)) != values(reseeded, range(1, 9))


def test_decimal_steps_reach_their_end():
    problem = with_vary("given.sag = { from = 9.7, to = 10, step = 0.1 }")
    assert sorted(values(problem, range(1, 5))) == [(9.7,), (9.8,), (9.9,), (10,)]


def test_names_points_and_keywords_vary():
    truss = """kind = "truss"
joints = { A = [0, 0], B = [8, 0], C = [4, 3] }
members = [["A", "B"], ["B", "C"], ["A", "C"]]
supports = { A = "pin", B = "roller" }
loads = [{ joint = "C", down = 12 }]
"""
    ties = {solve(varied(with_vary("joints.C.1 = [2, 3]", truss), number)).members[0].force for number in (1, 2)}
    assert sorted(ties) == pytest.approx([8, 12])
    assert varied(with_vary('"joints.C" = [[2, "400 cm"]]', truss), 1).joints["C"] == (2, 4)
    assert varied(with_vary('given.branch = ["Deep"]'), 1).given.branch == "deep"


def test_a_path_reaches_into_a_problem_within_a_problem():
    spans = """kind = "spans"
spans = [
  { kind = "cable", span = 20, loads = [{ x = 10, down = 8 }], given = { sag = 5 } },
  { kind = "cable", span = 10, loads = [{ w = 1 }] },
]
"""
    problem = with_vary('spans.0.loads.0.down = ["4000 N", 6]', spans)
    assert sorted(solve(varied(problem, n)).spans[1].horizontal for n in (1, 2)) == pytest.approx([4, 6])


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_takes_an_exercise(kind):
    problem = parse(starter(kind)).replace(exercise=Exercise(question="Why?", vary={"title": ["One", "Two"]}))
    assert parse(dumps(problem)) == problem
    assert {varied(problem, number).title for number in (1, 2)} == {"One", "Two"}
    assert varied(problem, 0) == problem


def test_an_exercise_is_written_and_fits_the_schema():
    assert parse(dumps(EXERCISE)) == EXERCISE
    jsonschema.validate(tomllib.loads(VARIED), schema())


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ("given.sga = [1]", "exercise.vary.given.sga: given has no key sga; did you mean sag?"),
        ("loads.3.down = [1]", "loads has no item 3; its items are numbered from 0 to 2"),
        ("loads.0 = [1]", "is a whole table"),
        ("span.x = [1]", "span is one value"),
        ("material.area = [1]", "material is not in the problem"),
        ('units.force = ["N"]', "is the same in every variant"),
        ("span = 40", "has nothing to choose from"),
        ("span = []", "has nothing to choose from"),
        ("span = [true]", "must be a number, text in quotes, or a point"),
        ('span = ["4 kN"]', "exercise.vary.span.0: expected a length"),
        ("span = [[1, 2]]", "this key takes one value"),
        ("span = { from = 40 }", "exercise.vary.span.to: is missing"),
        ("span = { from = 40, to = 50, stpe = 2 }", "did you mean step?"),
        ("span = { from = 50, to = 40 }", "put the smaller value first"),
        ("span = { from = 40, to = 50, step = 0 }", "must be more than 0"),
        ("span = { from = 40, to = 40.5 }", "more than the whole range"),
        ("span = { from = 40, to = 50, step = 1e-9 }", "the limit is 100,000"),
        ("span = [40], Span = [41]", "is varied already"),
        ('"given.sag" = [4], given.sag = [5]', "is given twice"),
        ("span = [5, 6]", "none of the 2 sets of values tried has a solution"),
    ],
)
def test_what_cannot_be_varied(vary, words):
    with pytest.raises(ProblemError) as caught:
        varied(with_vary(vary), 1)
    assert words in str(caught.value)
