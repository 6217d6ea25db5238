"""The stones of a masonry arch: their shapes, and what each one carries."""
