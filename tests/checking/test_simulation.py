import numpy as np
import pytest

from funicular import check, solve
from tests.checking.cremonas import CREMONA_MISTAKES
from tests.checking.draughtsman import KINDS, MISTAKES, Plan, random_task
from tests.checking.simulation import share, simulate, simulate_ruler, simulate_strips, simulate_trusses


@pytest.fixture(scope="module")
def outcomes():
    return simulate(160, seed=0)


@pytest.mark.parametrize("gathering", [False, True])
def test_sound_drawings_pass(gathering):
    rng, passed = np.random.default_rng(7), []
    for kind in KINDS * 20:
        task = random_task(rng, kind)
        solution = solve(task.problem(0.25, 1.0))
        attempts = (Plan(task).attempt(rng, 250, 10, gathering=gathering, backward=i == 0) for i in range(4))
        passed += (check(solution, attempt).passed for attempt in attempts)
    assert np.mean(passed) >= 0.99


@pytest.mark.parametrize("cause", MISTAKES)
def test_a_single_mistake_gets_its_cause(outcomes, cause):
    assert len(outcomes[cause]) >= 60
    assert share(outcomes, cause) >= 0.95


def test_a_single_mistake_is_counted_once(outcomes):
    assert np.mean([each.mistakes == 1 for cause in MISTAKES for each in outcomes[cause]]) >= 0.95


def test_drawings_by_strips():
    outcomes = simulate_strips(9, seed=0, gathering=True)
    assert share(outcomes, None) == 1
    assert all(each.cause for cause in MISTAKES for each in outcomes[cause])
    assert np.mean([each.cause == cause for cause in MISTAKES for each in outcomes[cause]]) >= 0.95


def test_cremona_diagrams():
    outcomes = simulate_trusses(20, seed=0)
    assert share(outcomes, None) == 1
    assert all(each.cause for cause in CREMONA_MISTAKES for each in outcomes[cause])
    assert np.mean([each.mistakes == 1 for cause in CREMONA_MISTAKES for each in outcomes[cause]]) >= 0.95
    # A line that is askew may by chance pass through another point, and is then taken for one drawn from there.
    assert share(outcomes, "not_parallel") >= 0.75
    assert min(share(outcomes, cause) for cause in CREMONA_MISTAKES if cause != "not_parallel") >= 0.9


def test_a_school_rulers_wobble_is_told_from_a_blunder():
    sound, faulty = simulate_ruler(300, seed=0).values()
    assert sound["failed"] <= 0.02 * sound.total()
    assert faulty["passed"] <= 0.02 * faulty.total()
    assert sound["review"] <= 0.15 * sound.total() and faulty["review"] <= 0.15 * faulty.total()
