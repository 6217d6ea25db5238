"""Checks what someone drew or worked out by hand against the true construction."""

from funicular.checking.checker import ANSWER_TOLERANCE, POINT_TOLERANCE, check
from funicular.checking.marks import Entry, Mistake, Unreadable, commonest, marks_table
from funicular.checking.report import CAUSES, Finding, Report

__all__ = [
    "ANSWER_TOLERANCE", "CAUSES", "POINT_TOLERANCE", "Entry", "Finding", "Mistake", "Report", "Unreadable", "check",
    "commonest", "marks_table",
]  # fmt: skip
