"""A curved cable, hung as a chain of short links."""
