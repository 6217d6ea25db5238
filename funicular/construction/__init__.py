"""Answers found by drawing: load line, pole, rays and strings.

Each kind's module has `construct(setup, trial_pole)`. It works on arrays; `funicular.boards` turns what it found into
steps. The load line starts at the origin of the force diagram.
"""
