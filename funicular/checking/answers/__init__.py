"""Marking numbers, and naming the slip that a wrong one betrays."""
