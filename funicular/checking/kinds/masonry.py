"""Checking work on masonry."""

from funicular.checking.kinds import Rubric

RUBRIC = Rubric()
