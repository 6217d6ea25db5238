"""From pencil lines to the points of a construction.

The problem says what to look for, but every point is where the lines are. Each choice has a cost, which says how hard
it is to believe: about 1 for a slip of the student's, and more for a line that is missing or left unexplained.
Readings of nearly equal cost are all kept, as rivals.
"""
