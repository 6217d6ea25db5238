"""Masonry's equations: the weights, and the thrusts that a search finds."""

from funicular.construction.kinds.masonry import MasonryConstruction
from funicular.equations.balance import FROM_ITS_PARTS
from funicular.equations.chord import VERTICAL_SUM
from funicular.equations.expressions import length_of, total
from funicular.equations.lines import EquationWriter
from funicular.language.messages import message
from funicular.model.units.dimensions import FORCE


def write(writer: EquationWriter, built: MasonryConstruction) -> None:
    setup = built.setup
    thickness = writer.given("t", setup.thickness or 0.0)
    reason = message("Each weight is an area, times the width and the unit weight; the areas are summed numerically.")
    weights = [writer.searched("W", reason, "weight")]
    weights += [writer.searched("W_f", reason, "fill_weight")] if writer.has("fill_weight") else []
    live = complex(setup.stones.live.forces.sum())
    weights.append(writer.given("F", -live.imag, FORCE))
    reasons = {
        "least_thrust": ("min", message("The thrust line is moved within the ring until its thrust is least.")),
        "greatest_thrust": ("max", message("The thrust line is moved within the ring until its thrust is greatest.")),
        "line": ("", message("The thrust line is fitted to the points or the bounds that are asked for.")),
    }
    for key, (tag, reason) in reasons.items():
        if writer.has(f"{key}.horizontal"):
            thrust = writer.searched(f"H_{tag}".rstrip("_"), reason, f"{key}.horizontal")
            near = writer.searched(f"V_A_{tag}".rstrip("_"), reason, f"{key}.reactions.left.fy")
            writer.find(f"V_B_{tag}".rstrip("_"), total(weights) - near, VERTICAL_SUM, f"{key}.reactions.right.fy")
            writer.find(
                f"R_A_{tag}".rstrip("_"), length_of(thrust, near), FROM_ITS_PARTS, f"{key}.reactions.left.magnitude"
            )
    if writer.has("least_thickness"):
        reason = message("The ring is thinned until only one thrust line fits in it.")
        least = writer.searched("t_min", reason, "least_thickness")
        if writer.has("safety") and writer.of(least):
            writer.find(
                "n", thickness / least, message("The geometric safety is the ratio of the two thicknesses."), "safety"
            )
    if writer.has("collapse_factor"):
        writer.searched(
            "λ", message("The loads are raised until only one thrust line fits in the ring."), "collapse_factor"
        )
