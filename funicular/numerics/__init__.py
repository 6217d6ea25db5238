"""Roots, peaks and quadrature. Nothing here knows any statics, so both methods may use it."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Complex = NDArray[np.complex128]  # points or forces in the plane, as x + y·j
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
