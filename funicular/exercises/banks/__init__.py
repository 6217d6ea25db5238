"""An exercise as questions that a learning platform asks and marks."""
