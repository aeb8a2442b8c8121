"""What the solver accepts, moves and warns of, before any of its work is done."""

import warnings
from dataclasses import replace

import numpy as np
import pytest

from seastats import InputError, ValidityWarning, io
from seastats.hydro import Column, Hull, Platform, Pontoon, _requests, deck_points, solve_hull
from seastats.hydro._panel_method.mesh import Mesh
from seastats.hydro._requests import mesh_of

pytest.importorskip("shapely")

FIRST_ORDER = {"panels": 12, "lowest": 0.2, "highest": 0.4, "step": 0.2, "second_order": False}
SPAR = Hull(
    columns=[Column(x=0, y=0, diameter=10, draft=30)],
    mass=1025 * np.pi * 25 * 30,
    centre_of_gravity=(0, 0, -20),
    radii_of_gyration=(10, 10, 4),
)
WIDE = Hull(columns=[Column(x=0, y=0, diameter=50, draft=20)])


class WorkBegins(Exception):
    """The solver has checked the request, and reports its first progress."""


def stop(line):
    raise WorkBegins


def warnings_of(platform, **options):
    """Return the messages that `solve_hull` gives before it solves the first frequency."""
    with warnings.catch_warnings(record=True, action="always") as caught, pytest.raises(WorkBegins):
        solve_hull(platform, progress=stop, **options)
    return [str(warning.message) for warning in caught]


def prism(outline, draft):
    """Return the walls and the bottom under an outline that runs anticlockwise round the origin."""
    panels = []
    for start, end in zip(outline, np.roll(outline, -1, axis=0), strict=True):
        panels.append([[*start, 0], [*start, -draft], [*end, -draft], [*end, 0]])
        panels.append([[*end, -draft], [*start, -draft], [0, 0, -draft], [0, 0, -draft]])
    return np.array(panels, float)


def with_turret(k_26, k_66):
    stiffness = np.diag([7e4, 7e4, 0, 0, 0, k_66])
    stiffness[1, 5] = stiffness[5, 1] = k_26
    return replace(SPAR, stiffness_matrix=stiffness)


@pytest.mark.parametrize("k_66", [9.79e7, 9.81e7], ids=["just unstable", "just stable"])
def test_a_rounded_turret_mooring_brings_a_warning(k_66):
    (message,) = warnings_of(with_turret(2.62e6, k_66), **FIRST_ORDER)
    assert "all its digits" in message


def test_an_exact_turret_and_a_spread_mooring_bring_none():
    assert not warnings_of(with_turret(7e4 * 37.4, 7e4 * 37.4**2), **FIRST_ORDER)
    assert not warnings_of(with_turret(2.62e6, 2e8), **FIRST_ORDER)


def test_only_slack_moorings_are_checked_for_tilt():
    off_centre = replace(SPAR, centre_of_gravity=(2, 0, -20))
    slack, taut = (np.diag([0, 0, heave, 0, 0, 0]) for heave in (2e4, 2e7))
    (message,) = warnings_of(replace(off_centre, stiffness_matrix=slack), **FIRST_ORDER)
    assert "tilt" in message
    assert not warnings_of(replace(off_centre, stiffness_matrix=taut), **FIRST_ORDER)


def test_slivers_do_not_hide_wide_panels():
    slivers = [(5, y) for y in np.linspace(-5, -4.9, 10)]
    mesh = Mesh(prism([*slivers, (5, 5), (-5, 5), (-5, -5)], draft=1))
    assert mesh.waterline.typical_side == pytest.approx(10)
    with pytest.warns(ValidityWarning, match="Panels of 10 m"):
        _requests.warn_outside_validity(np.inf, mesh, 100, 40, second_order=False)


def test_wide_panels_bring_one_warning_for_the_orders_that_they_spoil():
    # These panels are 2.6 m wide, and the shortest waves are 43 m and 15 m long.
    coarse = {"panels": 12, "lowest": 0.4, "step": 0.4}
    (message,) = warnings_of(SPAR, highest=1.2, **coarse)
    assert "too wide for the second harmonics" in message
    assert not warnings_of(SPAR, highest=1.2, second_order=False, **coarse)

    (message,) = warnings_of(SPAR, highest=2, **coarse)
    assert "too wide for the shortest wavelength" in message
    assert "sum-frequency QTFs" in message
    (message,) = warnings_of(SPAR, highest=2, second_order=False, **coarse)
    assert "QTFs" not in message


def test_the_default_panels_of_the_tlp_resolve_its_second_harmonics():
    assert not warnings_of(io.load_hull("tlp").platform)


@pytest.mark.parametrize(
    "platform",
    [
        WIDE,
        Platform(column_diameter=50, column_spacing=0, draft=20),
        Platform(column_diameter=50, column_spacing=100, draft=20),
    ],
    ids=["hull", "one column", "four columns"],
)
def test_a_default_point_keeps_its_distance_from_a_coarse_polygon(platform):
    points = solve_hull(platform, **FIRST_ORDER).points
    beside_walls = np.array([points[name] for name in ("P1", "P4") if name in points])
    assert mesh_of(platform, 12).waterline.clearance(beside_walls) == pytest.approx(0.5, abs=1e-3)


def test_a_vast_column_has_a_default_point():
    vast = Hull(columns=[Column(x=0, y=0, diameter=400, draft=20)])
    long_waves = {"panels": 16, "lowest": 0.1, "highest": 0.2, "step": 0.1}
    assert not warnings_of(vast, **(FIRST_ORDER | long_waves))


def test_a_given_point_is_moved_with_a_warning_and_only_out_of_the_corners():
    asked = deck_points(WIDE)
    with pytest.warns(ValidityWarning, match="cover 4 of the points.*0.58 m"):
        found = solve_hull(WIDE, points=asked, **FIRST_ORDER).points
    assert sum(found[name] != asked[name] for name in asked) == 4
    with pytest.raises(InputError, match="inside"):
        solve_hull(WIDE, points={"in the steel": (-24.9, 0)}, **FIRST_ORDER)


def test_points_may_have_numbers_as_names_or_come_as_pairs():
    numbered = solve_hull(SPAR, points={1: (-8, 0)}, **FIRST_ORDER)
    paired = solve_hull(SPAR, points=[("bow", (-8, 0))], **FIRST_ORDER)
    by_number = numbered.wave_elevation(1, second_order="none").linear
    assert by_number == pytest.approx(paired.wave_elevation("bow", second_order="none").linear)
    for unnamed in ([(-8, 0)], (-8, 0), "bow"):
        with pytest.raises(InputError, match="names with x and y"):
            solve_hull(SPAR, points=unnamed, **FIRST_ORDER)


@pytest.mark.parametrize("size", [5, 5000], ids=["found by cutting", "found from the area"])
def test_a_mesh_is_not_cut_beyond_the_limit(monkeypatch, size):
    box = Hull(mesh=prism(size * np.array([(1, -1), (1, 1), (-1, 1), (-1, -1)]), draft=5))
    monkeypatch.setattr(_requests, "_MOST_COEFFICIENTS", 10**2)
    with pytest.warns(ValidityWarning, match="solved as it is"):
        assert len(mesh_of(box, 36).area) == len(box.mesh)
    monkeypatch.setattr(_requests, "_MOST_COEFFICIENTS", 3**2)
    with pytest.raises(InputError, match="coarser mesh"):
        mesh_of(box, 36)


def test_a_column_keeps_its_sides_beside_a_wider_box():
    box = Pontoon(start=(-10, 0), end=(10, 0), width=20, height=5, draft=5)
    hull = Hull(columns=[Column(x=20, y=0, diameter=4, draft=5)], pontoons=[box])
    waterline = mesh_of(hull, 36).waterline
    assert np.sum(waterline.middle[:, 0] > 15) == 36
