"""Judging Cremona's diagram of a truss: the external forces, then each inner point, then the members' senses."""
