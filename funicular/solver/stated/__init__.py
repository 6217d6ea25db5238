"""A result against the problem as it was stated.

The construction and the algebra start from one setup, and fill in their results with the same code, so comparing them
cannot show a fault there. This check reads the problem's own keys afresh, and shares only the conversion of units.
"""
