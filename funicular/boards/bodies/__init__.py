"""The constructions for rigid bodies and for trusses."""
