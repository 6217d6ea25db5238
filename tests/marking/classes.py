"""A small class whose answers are known in closed form."""

from tests.exercises.setting import rows_of, run, saved

BEAM = """kind = "beam"
title = "Beam"
span = 8
loads = [{ x = 2, down = 20 }]
[exercise]
ask = ["VA", "VB"]
"""
VARIED_BEAM = BEAM + 'vary = { "loads.0.down" = { from = 10, to = 90 } }\n'
ROSTER = """name,id
Student One,11
One Student,12
Stüdent Three,13
Student Four,14
Student Four,15
Student Six,16
"""


def reactions(row):
    """Of the beam that a row of the key describes, whose load is at a quarter of the span."""
    load = float(row["loads.0.down"])
    return f"{0.75 * load},{0.25 * load}"


def set_beam(folder):
    """Prints the varied beam for the roster, and returns the key's rows by id."""
    problem, roster = saved(folder / "beam.toml", VARIED_BEAM), saved(folder / "roster.csv", ROSTER)
    assert run("exercise", problem, "--class", roster, "--paper", "A5", "-o", folder / "set").exit_code == 0
    return {row["id"]: row for row in rows_of(folder / "set/key.csv")}


def marked(folder, problem, table, *more):
    """The rows of the marks for a table of answers, and all that the command said."""
    files = saved(folder / "problem.toml", problem), saved(folder / "answers.csv", table)
    result = run("check", *files, *more, "-o", folder / "marks.csv")
    return rows_of(folder / "marks.csv") if (folder / "marks.csv").exists() else None, " ".join(result.output.split())


def column(rows, heading):
    return [row[heading] for row in rows]
