"""Single terms of the second order, each against another route that is quick to take."""

from functools import cache

import numpy as np
import pytest

from seastats import volterra
from seastats.hydro import Cylinder, Platform, solve_hull
from seastats.hydro._bound_wave import bound_elevation, bound_wave, direction_of

G = 9.81
HIGHER, LOWER, DEPTH = 1.0, 0.9, 60
DIRECTION = direction_of(140)

POINT = np.array([-4.0, 16.0])
NUDGE = 0.5  # m


def bound(positions):
    return bound_wave(HIGHER, LOWER, DEPTH, DIRECTION, np.array(positions, float))


def test_the_bound_waves_velocity_is_its_gradient_and_does_not_cross_the_bed():
    position = np.array([20, -30, -35])
    steps = 0.01 * np.eye(3)
    gradient = (bound(position + steps).potential - bound(position - steps).potential) / 0.02
    assert bound([position]).velocity[0] == pytest.approx(gradient)
    assert bound([[20, -30, -DEPTH]]).velocity[0, 2] == pytest.approx(0, abs=1e-12)


def test_the_bound_wave_travels_with_the_group_and_completes_the_qtf_of_stokes():
    omega = np.array([LOWER, HIGHER])
    k = omega**2 / G
    distance = 25
    # These are the velocity term and the elevation term of two waves in deep water.
    products = (k[0] + k[1]) / 4 - LOWER * HIGHER / (2 * G)
    stokes = volterra.stokes_waves(omega, DEPTH).difference_frequency.values[1, 0]
    expected = (stokes - products) * np.exp(-1j * (k[1] - k[0]) * distance)

    (potential,) = bound([distance * DIRECTION]).potential
    assert -1j * (HIGHER - LOWER) / G * potential == pytest.approx(expected, rel=0.005)
    table = np.array([[0, expected.conjugate()], [expected, 0]])
    assert bound_elevation(omega, DEPTH, distance) == pytest.approx(table, rel=0.005)


@cache
def column():
    """A deep floating column in oblique waves, with four more points round its point P."""
    pytest.importorskip("shapely")
    platform = Platform(
        column_diameter=20,
        column_spacing=0,
        draft=100,
        mass=3.2e7,
        centre_of_gravity=-60,
        radius_of_gyration=30,
        surge_stiffness=1e5,
    )
    nudges = {"P": (0, 0), "+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}
    points = {name: tuple(POINT + NUDGE * np.array(nudge)) for name, nudge in nudges.items()}
    band = {"lowest": 0.5, "highest": 0.75, "step": 0.25}
    return solve_hull(platform, heading_deg=40, points=points, panels=28, radius=800, **band)


@pytest.mark.parametrize("kind", ["sum_frequency", "difference_frequency"])
def test_a_coarse_fixed_column_has_the_elevation_of_the_series(kind):
    along, across = direction_of(40)[:2], direction_of(130)[:2]
    second = 0.5 if kind == "sum_frequency" else -0.5
    expected = Cylinder(10, 200).pair_elevation(0.75, second, POINT @ along, POINT @ across)
    qtf = getattr(column().relative_elevation("P", motion="none"), kind)
    assert qtf.values[1, 0] == pytest.approx(expected, rel=0.05)


def displacement_at_point(omega):
    """The hull's first-order displacement at P, with shape (3, frequencies)."""
    motions = np.array([column().motion(mode).linear_at(omega) for mode in column().modes])
    return motions[:3] + np.cross(motions[3:], [*POINT, 0], axis=0)


def test_a_point_that_follows_the_hull_sees_the_elevation_beside_it():
    solution, omega = column(), column().pair_omega
    elevation = {name: solution.wave_elevation(name).linear_at(omega) for name in solution.points}
    slopes = np.array([elevation[f"+{x}"] - elevation[f"-{x}"] for x in "xy"]) / (2 * NUDGE)
    sideways = displacement_at_point(omega)[:2]
    sums, differences = sideways.T @ slopes, sideways.T @ slopes.conj()

    following, fixed = (solution.relative_elevation("P", follow=each) for each in (True, False))
    found = following.sum_frequency(omega) - fixed.sum_frequency(omega)
    assert found == pytest.approx((sums + sums.T) / 4, rel=0.03)
    found = following.difference_frequency(omega) - fixed.difference_frequency(omega)
    assert found == pytest.approx((differences + differences.T.conj()) / 4, rel=0.03)


def test_the_relative_elevation_is_the_waters_less_the_lift_of_the_deck():
    solution, omega = column(), column().pair_omega
    heave, roll, pitch = map(solution.motion, ("heave", "roll", "pitch"))
    lift = heave + POINT[1] * roll + -POINT[0] * pitch
    found = solution.relative_elevation("P") + lift
    expected = solution.wave_elevation("P")
    assert found.linear_at(omega) == pytest.approx(expected.linear_at(omega))
    assert found.sum_frequency(omega) == pytest.approx(expected.sum_frequency(omega))
    assert found.difference_frequency(omega) == pytest.approx(expected.difference_frequency(omega))
