"""Constructions recorded move by move, from the givens alone."""
