"""Pens, letters and symbols, and the canvas that takes them."""
