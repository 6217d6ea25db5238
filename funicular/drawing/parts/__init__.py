"""The parts of a sheet that several kinds of structure have."""
