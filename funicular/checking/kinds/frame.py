"""Checking work on a frame."""

from funicular.checking.kinds import Rubric

RUBRIC = Rubric()
