"""What may be in doubt about a reading."""

from funicular.language.messages import message

NOTHING_DRAWN = message("No construction can be made out. A black-and-white scan loses pencil: scan in grey.")
NO_POLE = message("There are more lines than the load line, but no pole can be made out.")
MARKS_UNSEEN = message("The points of the load line cannot all be made out.")
RAY_UNSEEN = message("A ray cannot be made out.")
STRING_UNSEEN = message("A string is hidden by the print.")
STRINGS_LEFT_OVER = message("The polygon seems to go on beyond where it could be followed.")
ADRIFT = message("The polygon does not begin at a support, so it may be only a trial.")
TRIAL_ONLY = message("Only a trial construction can be made out, and nobody is failed on that.")
FINAL_UNREAD = message("There seems to be a second polygon beside the trial, which could not be followed.")
CORNER_UNSURE = message("Two strings seem to meet beside their line of action, at too flat an angle to tell.")
STRING_OR_RAY = message("A line may be a string, or a ray of another pole.")
POINT_UNSURE = message("A point of the force diagram seems to be missing, but may lie among the other lines.")
LINE_UNSEEN = message("A line of the force diagram cannot be made out.")
LINES_LEFT_OVER = message("The force diagram seems to go on beyond where it could be followed.")
TOO_MANY = message("So much seems wrong that the drawing may have been misread.")
BORDERLINE = message("The drawing is so near the tolerance that a picture cannot decide it.")
MANY_WAYS = message("The lines can be read in too many ways.")
SOUND_TOO = message("Where the polygon seems to go wrong, a line runs the right way too.")
RAY_LEFT_OVER = message("A line from the pole does not fit the load line as it was read.")
NO_POLYGON = message("No polygon can be made out to bear out the force diagram.")
