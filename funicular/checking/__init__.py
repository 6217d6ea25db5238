"""Checks what someone drew or worked out by hand against the true construction."""

from funicular.checking.checker import check
from funicular.checking.marks import Entry, Mistake, Unreadable, commonest, marks_table
from funicular.checking.report import CAUSES, Finding, Report

__all__ = ["CAUSES", "Entry", "Finding", "Mistake", "Report", "Unreadable", "check", "commonest", "marks_table"]
