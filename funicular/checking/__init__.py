"""Checks what someone drew or worked out by hand against the true construction."""

from funicular.checking.answers.askable import Askable, WrongValue
from funicular.checking.checker import askable, check
from funicular.checking.marks import Entry, Mistake, Unreadable, commonest, marks_table, marks_workbook
from funicular.checking.report import CAUSES, Finding, Report

__all__ = [
    "CAUSES",
    "Askable",
    "Entry",
    "Finding",
    "Mistake",
    "Report",
    "Unreadable",
    "WrongValue",
    "askable",
    "check",
    "commonest",
    "marks_table",
    "marks_workbook",
]
