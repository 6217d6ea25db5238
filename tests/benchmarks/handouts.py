"""The time to set an exercise to a large class."""

import tempfile
import time
from pathlib import Path

from funicular.exercises import write_exercise
from tests.exercises.setting import EXERCISE

STUDENTS = 200
TARGET_SECONDS = 60


def seconds(output=""):
    """Of processor time, which a busy machine does not lengthen."""
    wider = {**EXERCISE.exercise.vary, "loads.1.x": {"from": 15, "to": 25}}
    problem = EXERCISE.replace(exercise=EXERCISE.exercise.replace(vary=wider))
    with tempfile.TemporaryDirectory() as folder:
        start = time.process_time()
        write_exercise(problem, Path(folder, output), count=STUDENTS)
        return time.process_time() - start
