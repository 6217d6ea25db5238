"""The parts of the sheets of free bodies, trusses and frames."""
