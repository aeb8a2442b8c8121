"""What the hull's motion forces at a sum frequency, against a route that avoids its edges."""

import pytest

from seastats.hydro import solve_hull
from seastats.hydro._indices import MOVING, ON_HULL, SUM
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
    monkeypatch.setattr(AssistingPotentials, "from_motion", lambda *_: 0)
    without = solve_hull(lopsided, **options).pair_force[MOVING, SUM]
    with by_second_route():
        second = solve_hull(lopsided, **options)

    forces = (each.pair_force[MOVING, SUM] - without for each in (usual, second))
    # These are errors of this term alone. They fall by a quarter or more from 28 to 36 panels.
    assert max(map(relative_error, *forces)) < 0.1
    elevations = (each.pair_scattered[ON_HULL, MOVING, SUM] for each in (usual, second))
    assert relative_error(*elevations) < 0.07
