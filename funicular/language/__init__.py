"""Messages with their values, and numbers as text. A message becomes a sentence only when it is shown."""
