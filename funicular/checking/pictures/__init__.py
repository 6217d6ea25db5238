"""Reading a hand construction from a photo or a scan of an exercise sheet.

`layout` and `fingerprint` serve the printing of sheets too. The other modules need the extra `funicular[scan]`.
"""
