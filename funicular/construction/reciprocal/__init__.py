"""The reciprocal figure of a truss: Bow's notation and Cremona's diagram."""
