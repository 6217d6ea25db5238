"""A problem set as an exercise: a variant for each student, and what is handed out."""

from funicular.exercises.variants import Variant, Variants, variant_for, varied

__all__ = ["Variant", "Variants", "variant_for", "varied"]
