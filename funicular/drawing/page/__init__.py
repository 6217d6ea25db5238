"""Scales, and where the diagrams, tables and notes stand on the page."""
