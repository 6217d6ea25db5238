"""Roots, peaks and quadrature. Nothing here knows any statics, so both methods may use it."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
