"""Problems and results as frozen values.

A problem is stated as its file states it. Its `setup()` checks it and turns it into plain numbers and arrays, and
that setup is all that the construction and the algebra are given.
"""
