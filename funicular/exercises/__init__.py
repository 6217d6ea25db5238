"""A problem set as an exercise: a variant for each student, and what is handed out."""

from typing import TYPE_CHECKING

from funicular.exercises.variants import Variant, Variants, variant_for, varied

if TYPE_CHECKING:
    from funicular.exercises.handouts import write_exercise
    from funicular.exercises.sheet import exercise_sheet

__all__ = ["Variant", "Variants", "exercise_sheet", "variant_for", "varied", "write_exercise"]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Marking needs the variants, and should not wait for all that draws."""
        if name not in ("exercise_sheet", "write_exercise"):
            raise AttributeError(f"module 'funicular.exercises' has no attribute {name!r}")
        from funicular.exercises import handouts, sheet

        return getattr(sheet if name == "exercise_sheet" else handouts, name)


def __dir__() -> list[str]:
    return __all__
