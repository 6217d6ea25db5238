"""Checking work on several spans."""

from funicular.checking.kinds import Rubric

RUBRIC = Rubric()
