"""What the hull's motion forces, against a route that avoids its edges."""

import numpy as np
import pytest

from seastats.hydro import solve_hull
from seastats.hydro._indices import DIFFERENCE, MOVING, ON_HULL, SUM
from seastats.hydro._panel_method.second_order import AssistingPotentials
from tools.moving_frame import by_second_route
from tools.volturnus.reference import relative_error

pytest.importorskip("shapely")


@pytest.mark.slow
def test_both_routes_give_the_same_forces_in_six_modes_and_the_same_elevation(
    lopsided, monkeypatch
):
    options = {"heading_deg": 30, "points": {"between": (0, 8), "front": (-23, 2)}, "panels": 28}
    options |= {"lowest": 0.4, "highest": 0.8, "step": 0.4, "radius": 600, "checkpoints": {}}
    usual = solve_hull(lopsided, **options)
    monkeypatch.setattr(
        AssistingPotentials, "from_motion", lambda _, pairs: np.zeros((len(pairs), 1))
    )
    without = solve_hull(lopsided, **options)
    with by_second_route():
        second = solve_hull(lopsided, **options)

    # These are errors of this term alone, and they fall as the panels get smaller.
    for kind in (SUM, DIFFERENCE):
        forces = ((each.pair_force - without.pair_force)[MOVING, kind] for each in (usual, second))
        elevations = (each.pair_scattered[ON_HULL, MOVING, kind] for each in (usual, second))
        assert max(map(relative_error, *forces)) < 0.12
        assert relative_error(*elevations) < 0.07
