"""What can be dragged, and the change to the text that a drag makes."""
