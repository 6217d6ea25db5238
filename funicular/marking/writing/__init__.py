"""From a gradebook to files: marks, feedback, the summary, and the platforms' own."""
