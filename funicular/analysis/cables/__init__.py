"""The searches among a cable's shapes, and what is read off the one that is found."""
