"""Finding each label a clear place."""
