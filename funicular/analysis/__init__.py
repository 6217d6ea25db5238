"""Questions that are put alike to both methods: search a family of shapes, run a train across, fill in a result.

Nothing here finds a force or a shape. Each method answers for itself, through the protocols of these modules.
"""
