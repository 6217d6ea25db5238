"""Rigid bodies by construction: one free body, and the order in which several can be taken."""
