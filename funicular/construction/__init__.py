"""Answers found by drawing: load line, pole, rays and strings.

Each kind's module has `construct(setup, trial_pole)`. It works on arrays, and its moves become drawable steps only
when `steps()` is asked for. The load line starts at the origin of the force diagram.
"""
