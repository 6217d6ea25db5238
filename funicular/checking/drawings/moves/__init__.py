"""Judging each move of a construction with a pole."""
