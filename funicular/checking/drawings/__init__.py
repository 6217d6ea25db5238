"""Judging a hand drawing, move by move."""
