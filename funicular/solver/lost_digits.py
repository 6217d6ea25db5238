"""Input that leaves the answer only its last digits. If the methods then disagree, neither of them is at fault."""

from funicular.model.carrier import CarrierSetup
from funicular.model.errors import ProblemError
from funicular.model.kinds.cable import CableSetup
from funicular.model.results import Result
from funicular.model.units.dimensions import LENGTH

NEAREST_LOAD = 1e-5  # to a support, as a share of the span


def refuse_load_by_support(setup: CableSetup | CarrierSetup, _: Result) -> None:
    loading = setup.loading
    if not loading.size:
        return
    inside = len(loading.x) > 2 or loading.spread
    gap = float((loading.x[[1, -1]] - loading.x[[0, -2]]).min()) if inside else 0.0
    if gap < NEAREST_LOAD * (loading.x[-1] - loading.x[0]):
        cause = f"one is only {setup.units.show(gap, LENGTH)} from a support, too little beside the span"
        raise ProblemError("loads", f"{cause} to solve to full accuracy; check the units of the span and the loads")
