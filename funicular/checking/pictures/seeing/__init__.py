"""From a file to straight pencil lines on a flat sheet. Nothing here knows the problem.

A place is a complex number of millimetres from the sheet's top left corner, with y downward.
"""
