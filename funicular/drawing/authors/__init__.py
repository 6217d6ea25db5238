"""What an author may make of a figure: changes by name, additions, and free bodies."""
