"""What the tables call each key of a result."""

from funicular.language.messages import Message, Symbol, Wording, message

OVERALL = {
    "horizontal": message("Horizontal force $H$"),
    "max_tension": message("Greatest tension $T_max$"),
    "min_tension": message("Least tension $T_min$"),
    "max_force": message("Greatest force $N_max$"),
    "max_stress": message("Greatest stress"),
    "max_slope": message("Steepest slope"),
    "length": message("Length"),
    "unstretched_length": message("Unstretched length"),
    "sag": message("Sag at mid-span"),
    "rise": message("Rise at mid-span"),
    "hanger_load": message("Hanger load"),
    "tie": message("Force in the tie"),
    "weight": message("Weight of the blocks"),
    "fill_weight": message("Weight of the fill"),
    "least_thickness": message("Least thickness $t_min$"),
    "safety": message("Geometric factor of safety"),
    "collapse_factor": message("Factor on the loads at collapse"),
}
VERDICTS = {"stands": message("It stands"), "in_middle_third": message("A line fits in the middle third")}
PRESSURE_LINES = {
    "least_thrust": message("least thrust"),
    "greatest_thrust": message("greatest thrust"),
    "collapse": message("at collapse"),
    "line": message("as drawn"),
}
FACES = {"intrados": message("intrados"), "extrados": message("extrados")}
PEAKS = {
    "max_moment": message("Greatest moment"),
    "min_moment": message("Least moment"),
    "max_shear": message("Greatest shear"),
    "min_shear": message("Least shear"),
}
MOVING_PEAKS = {
    # Translators: "moving" means with the moving loads included.
    "max_moment": message("Greatest moment, moving"),
    "min_moment": message("Least moment, moving"),
    "max_shear": message("Greatest shear, moving"),
    "min_shear": message("Least shear, moving"),
    "max_horizontal": message("Greatest $H$, moving"),
    "max_tension": message("Greatest tension, moving"),
    "max_tie": message("Greatest force in the tie, moving"),
}
SHORT_CUTS = {
    # Translators: "terms" are those of a series.
    "length": message("Length, two terms"),
    "length_three_terms": message("Length, three terms"),
    "horizontal": message("$H$, as for a parabola"),
    "sag_change": message("Change of sag"),
    "temperature_change": message("Change of temperature"),
}

# Any other column, such as x or fy, is headed by its key.
COLUMNS: dict[str, Wording] = {
    "angle": message("angle"),
    # Translators: a column of the forces along masts.
    "axial": message("along the mast"),
    # Translators: a column of the tensions in the backstays.
    "backstay_tension": message("backstay"),
    # Translators: a column of changes of temperature.
    "change": message("change"),
    # Translators: a column of distances.
    "distance": message("along the cable"),
    "force": message("force"),
    "horizontal": Symbol("H"),
    "length": message("length"),
    "magnitude": message("magnitude"),
    "max_moment": message("greatest moment"),
    "max_shear": message("greatest shear"),
    "max_stress": message("stress"),
    "max_tension": Symbol("T_max"),
    "min_moment": message("least moment"),
    "min_shear": message("least shear"),
    "moment": message("moment"),
    # Translators: a column of normal forces.
    "normal": message("normal"),
    "max_force": Symbol("N_max"),
    "rise": message("rise"),
    "sag": message("sag"),
    "shear": message("shear"),
    # Translators: a column of the greatest angles between a thrust and the normal to its joint.
    "steepest": message("steepest on a joint"),
    # Translators: the size of the force in a cable.
    "tension": message("tension"),
}
RESULTANT_COLUMNS: dict[str, Message] = {"moment": message("moment about (0, 0)"), "x": message("through $x$")}
PIER_COLUMNS: dict[str, Message] = {
    # Translators: the horizontal force on a pier, toward the span.
    "horizontal": message("pull to span"),
    # Translators: the vertical force on a pier.
    "vertical": message("downward"),
    "moment": message("moment at foot"),
}
