"""Single terms of the second order, each against another route that is quick to take."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from seastats import volterra
from seastats.hydro import Cylinder, Hull, Platform, solve_hull
from seastats.hydro._bound_wave import bound_elevation, bound_wave, direction_of
from seastats.hydro._requests import mesh_of
from tools.volturnus.convex_panels import quadrilaterals
from tools.volturnus.reference import relative_error

G = 9.81
HIGHER, LOWER, DEPTH = 1.0, 0.9, 60
DIRECTION = direction_of(140)

OMEGA = np.array([0.5, 0.75])
HEADING_DEG, PANELS = 40, 28
KINDS = {"sum_frequency": 1, "difference_frequency": -1}
DEEP_COLUMN = Platform(column_diameter=20, column_spacing=0, draft=150)
SERIES = Cylinder(10, 150)
# This is about 1 m from the wall, where the slopes depend on the condition on the hull.
POINT = np.array([-3.0, 10.6])
NUDGE = 0.3  # m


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


def solved(hull, points):
    pytest.importorskip("shapely")
    band = {"lowest": OMEGA[0], "highest": OMEGA[1], "step": OMEGA[1] - OMEGA[0]}
    return solve_hull(
        hull, heading_deg=HEADING_DEG, points=points, panels=PANELS, radius=800, **band
    )


@pytest.mark.parametrize("kind", KINDS)
def test_a_coarse_fixed_column_has_the_elevation_of_the_series(kind):
    along, across = direction_of(HEADING_DEG)[:2], direction_of(HEADING_DEG + 90)[:2]
    place = np.array([-4, 16])
    solution = solved(DEEP_COLUMN, {"P": place})
    expected = SERIES.pair_elevation(0.75, KINDS[kind] * 0.5, place @ along, place @ across)
    qtf = getattr(solution.wave_elevation("P"), kind)
    assert qtf.values[1, 0] == pytest.approx(expected, rel=0.05)


def test_the_second_order_potential_has_the_force_of_the_series(monkeypatch):
    from seastats.hydro._panel_method import pairs

    monkeypatch.setattr(pairs, "quadratic_force", lambda *_: np.zeros(6, complex))
    surge = solved(DEEP_COLUMN, {"P": (0, 15)}).wave_force("surge")
    for kind, sign in KINDS.items():
        expected = SERIES.potential_force(0.75, sign * 0.5) * direction_of(HEADING_DEG)[0]
        assert getattr(surge, kind).values[1, 0] == pytest.approx(expected, rel=0.1)


@cache
def leaning_column():
    """A floating column whose wall slopes, with four more points round a point P beside it."""
    pytest.importorskip("shapely")
    corners = quadrilaterals(mesh_of(replace(DEEP_COLUMN, draft=15), panels=52))
    corners[..., 1] += 0.5 * corners[..., 2]
    hull = Hull(
        mesh=corners,
        mass=4.83e6,
        centre_of_gravity=(0, -3.75, -10),
        radii_of_gyration=(6, 6, 7),
        stiffness_matrix=np.diag([1e5, 1e5, 0, 0, 0, 1e7]),
    )
    nudges = {"P": (0, 0), "+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}
    return solved(hull, {name: POINT + NUDGE * np.array(nudge) for name, nudge in nudges.items()})


def elevation_and_slopes():
    """The RAO at P, and its slopes along x and y from the points beside P."""
    solution = leaning_column()
    rao = {name: solution.wave_elevation(name).linear_at(OMEGA) for name in solution.points}
    slopes = np.array([rao[f"+{axis}"] - rao[f"-{axis}"] for axis in "xy"]) / (2 * NUDGE)
    return rao["P"], slopes


def test_a_point_that_follows_the_hull_sees_the_elevation_beside_it():
    solution = leaning_column()
    motions = np.array([solution.motion(mode).linear_at(OMEGA) for mode in solution.modes])
    displacement = motions[:3] + np.cross(motions[3:], [*POINT, 0], axis=0)
    _, slopes = elevation_and_slopes()
    sums, differences = displacement[:2].T @ slopes, displacement[:2].T @ slopes.conj()

    following, fixed = (solution.relative_elevation("P", follow=each) for each in (True, False))
    found = following.sum_frequency(OMEGA) - fixed.sum_frequency(OMEGA)
    assert relative_error(found, (sums + sums.T) / 4) < 0.03
    found = following.difference_frequency(OMEGA) - fixed.difference_frequency(OMEGA)
    assert relative_error(found, (differences + differences.T.conj()) / 4) < 0.03


@pytest.mark.parametrize("kind", KINDS)
def test_the_products_in_the_elevation_follow_from_the_rao_by_bernoullis_equation(kind):
    rao, slopes = elevation_and_slopes()
    k = OMEGA**2 / G
    # The potential is igη/ω, and its vertical derivative is k times that.
    velocity = 1j * G / OMEGA * np.vstack([slopes, k * rao])
    partner = np.conj if kind == "difference_frequency" else np.asarray
    velocity_term = -velocity.T @ partner(velocity) / (4 * G)
    elevation_term = np.add.outer(k, k) / 4 * np.outer(rao, partner(rao))
    products = getattr(leaning_column().elevation_parts("P")["products"], kind)
    assert relative_error(products(OMEGA), velocity_term + elevation_term) < 0.08


def test_the_relative_elevation_is_the_waters_less_the_lift_of_the_deck():
    solution = leaning_column()
    heave, roll, pitch = map(solution.motion, ("heave", "roll", "pitch"))
    lift = heave + POINT[1] * roll + -POINT[0] * pitch
    found = solution.relative_elevation("P") + lift
    expected = solution.wave_elevation("P")
    assert found.linear_at(OMEGA) == pytest.approx(expected.linear_at(OMEGA))
    assert found.sum_frequency(OMEGA) == pytest.approx(expected.sum_frequency(OMEGA))
    assert found.difference_frequency(OMEGA) == pytest.approx(expected.difference_frequency(OMEGA))
