"""The mean drift of a moving hull in all six modes, against the balance of momentum in a box."""

from dataclasses import replace

import numpy as np
import pytest

from seastats.hydro import solve_hull
from seastats.hydro._requests import mesh_of

pytest.importorskip("shapely")
pytest.importorskip("capytaine")

from tools.volturnus import momentum
from tools.volturnus.capytaine_flow import CapytaineHull
from tools.volturnus.control_surface import control_surface
from tools.volturnus.convex_panels import quadrilaterals
from tools.volturnus.reference import relative_error

HEADING_DEG = 130
PANELS = 20


@pytest.fixture(scope="module")
def damped(lopsided):
    """The damping keeps the resonances from magnifying the first order's errors."""
    return replace(lopsided, damping_matrix=np.diag([0, 0, 1e6, 2e8, 2e8, 0]))


def leaning(hull):
    """Shear a hull, so that its walls slope at the waterline."""
    corners = quadrilaterals(mesh_of(hull, PANELS))
    corners[..., :2] += corners[..., 2:] * [0.3, -0.4]
    return replace(hull, columns=(), pontoons=(), mesh=corners)


@pytest.mark.filterwarnings("ignore:The centre of gravity is not in line")
@pytest.mark.parametrize("walls", ["sloping", "vertical"])
def test_the_pressure_on_the_hull_balances_the_momentum_in_every_mode(damped, walls):
    hull = leaning(damped) if walls == "sloping" else damped
    band = {"lowest": 0.4, "highest": 0.8, "step": 0.4}
    solution = solve_hull(hull, heading_deg=HEADING_DEG, panels=PANELS, **band)
    expected = momentum.mean_drift(hull, solution.pair_omega, HEADING_DEG, PANELS)
    errors = {
        mode: relative_error(np.diag(solution.wave_force(mode).difference_frequency.values), drift)
        for mode, drift in expected.items()
    }
    assert max(errors.values()) < 0.1, errors


def test_the_balance_does_not_depend_on_the_box_and_agrees_with_the_far_waves(damped):
    mesh = mesh_of(damped, 16)
    flow = CapytaineHull(damped, mesh).solve(0.8, HEADING_DEG)
    small, large = (
        np.sum(momentum.balance(flow, mesh, control_surface(mesh, gap, spacing=12)), axis=0)
        for gap in (8, 30)
    )
    assert small == pytest.approx(large, rel=0.02)
    assert small[:2] == pytest.approx(momentum.far_field_drift(flow), rel=0.01)
