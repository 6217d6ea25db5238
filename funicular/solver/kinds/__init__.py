"""For each kind of structure, what its result must satisfy."""
