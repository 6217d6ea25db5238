"""Funicular polygons of straight strings: the trial, the pole, and what is measured on them."""
