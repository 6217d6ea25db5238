"""From the remarks on single moves to a verdict on the whole drawing: how far it got, and how loosely."""
