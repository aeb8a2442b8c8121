"""The second-order terms that come from the hull's motion, each against another route to it."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from seastats.hydro import Platform, solve_hull
from seastats.hydro._bound_wave import direction_of
from seastats.hydro._motions import motion_raos
from seastats.hydro._panel_method.corners import VelocityProducts
from seastats.hydro._panel_method.fields import Geometry, first_order_wave, hull_flow
from seastats.hydro._panel_method.first_order import PanelMethod
from seastats.hydro._panel_method.mesh import Mesh
from seastats.hydro._panel_method.second_order import AssistingPotentials, quadratic_force
from seastats.hydro._panel_method.surface import Surface
from seastats.hydro._requests import mesh_of

pytest.importorskip("shapely")

RHO, G = 1025, 9.81
OMEGA, PANELS = 0.7, 28
K = OMEGA**2 / G
HEADING_DEG = 30
DIRECTION = direction_of(HEADING_DEG)
POINTS = np.array([[-50.0, 10.0], [0.0, 0.0], [16.0, 30.0]])
OFFSETS = {"surge": 0, "heave": 2, "pitch": 4, "yaw": 5}
MOTION = np.array([1, 0.5j, -0.7, 0.02j, 0.03, -0.02])
PLATFORM = Platform(
    column_diameter=24,
    column_spacing=60,
    draft=20,
    pontoon_width=12,
    pontoon_height=8,
    mass=5.1e7,
    centre_of_gravity=2,
    radius_of_gyration=25,
    surge_stiffness=1e5,
    damping_ratio=0,
    surge_damping_ratio=0,
)


def solve(mesh):
    surface = Surface(mesh, POINTS, 1500, 100)
    method = PanelMethod(mesh, POINTS, [DIRECTION], surface)
    geometry = Geometry(mesh, VelocityProducts(mesh, *method.unbounded), surface, POINTS, np.inf)
    return geometry, method.solve(OMEGA)


@cache
def solved():
    return solve(mesh_of(PLATFORM, PANELS))


def test_the_flow_on_the_free_surface_does_not_cross_a_moving_wall_that_slopes():
    corners = mesh_of(PLATFORM, 12).corners
    mesh = Mesh(corners + corners[..., 2:] * [0.4, 0, 0])
    geometry, fields = solve(mesh)
    flow = first_order_wave(geometry, OMEGA, fields, 0, DIRECTION, MOTION).surface
    # The first cells of the free surface are the middles of the waterline's sides.
    positions, normals = mesh.waterline.middle, mesh.normal[mesh.waterline.panel]
    water = np.c_[flow.along, flow.across, K * flow.potential][: len(positions)]
    wall = 1j * OMEGA * (MOTION[:3] + np.cross(MOTION[3:], positions))
    assert np.sum((water - wall) * normals, axis=1) == pytest.approx(0, abs=1e-4)


def small_offset(mode):
    return np.eye(6)[mode] * (0.2 if mode < 3 else 0.005)


@cache
def displaced(mode, sign):
    """The offset, the mesh and the fields of a displaced hull. The axes follow it sideways."""
    offset = sign * small_offset(mode)
    corners = solved()[0].mesh.corners
    moved = corners @ Rotation.from_rotvec(offset[3:]).as_matrix().T
    moved[..., 2] += offset[2]
    # The upper walls stretch along themselves, so that they still end at the still water level.
    axis = Rotation.from_rotvec(offset[3:]).apply([0, 0, 1])
    lift = (moved[..., 2] - corners[..., 2]) * np.clip(1 + corners[..., 2] / 12, 0, 1)
    mesh = Mesh(moved - lift[..., None] * axis)
    return offset, mesh, PanelMethod(mesh, POINTS - offset[:2], [DIRECTION], None).solve(OMEGA)


def diffracted(offset, mesh, fields):
    """The diffracted elevation, and the force about its own origin, of a displaced hull."""
    elevation = -1j * OMEGA / G * fields["points"][6]
    force = 1j * OMEGA * RHO * mesh.generalised_normals @ (fields["hull"][6] * mesh.area)
    force[3:] -= np.cross([0, 0, offset[2]], force[:3])
    return np.r_[elevation, force] * np.exp(-1j * K * (offset[:2] @ DIRECTION[:2]))


def radiated(offset, _, fields):
    """The elevation that a displaced hull radiates, as its six motions oscillate by MOTION."""
    # Roll turns the axis of pitch, and both turn that of yaw.
    axes = Rotation.from_euler("XYZ", np.tril(np.tile(offset[3:], (3, 1)), -1)).apply(np.eye(3))
    rotation = MOTION[3:] @ axes
    translation = MOTION[:3] - np.cross(rotation, [0, 0, offset[2]])
    return K * np.r_[translation, rotation] @ fields["points"][:6]


def per_offset(quantity, mode):
    """The derivative of a quantity with respect to one offset, from two displaced hulls."""
    difference = quantity(*displaced(mode, 1)) - quantity(*displaced(mode, -1))
    return difference / (2 * small_offset(mode)[mode])


def paired_with_offset(flow, mode):
    """The same derivatives of the elevations and the forces, from the second-order formulas."""
    geometry, fields = solved()
    still = np.zeros(len(geometry.mesh.area), complex)
    offset = hull_flow(geometry, 0.0, np.eye(6)[mode], still, (still, still))
    (potential,) = AssistingPotentials(geometry, OMEGA, fields).from_motion([(flow, offset)])
    force = quadratic_force(geometry, flow, offset) + 1j * OMEGA * RHO * potential[:6]
    # Each order of the pair counts, as a sum and as a difference.
    return 4 * np.r_[-1j * OMEGA / G * potential[6:], force]


@pytest.mark.parametrize("mode", OFFSETS.values(), ids=OFFSETS)
def test_a_steady_offset_acts_as_a_hull_in_another_place(mode):
    geometry, fields = solved()
    wave = first_order_wave(geometry, OMEGA, fields, 0, DIRECTION, np.zeros(6))
    # The rows are the elevations, the forces and the moments.
    found = paired_with_offset(wave.hull, mode).reshape(3, 3)
    expected = per_offset(diffracted, mode).reshape(3, 3)
    assert np.all(np.abs(found - expected).max(axis=1) < 0.08 * np.abs(expected).max(axis=1))


@pytest.mark.parametrize("mode", OFFSETS.values(), ids=OFFSETS)
def test_an_oscillating_hull_radiates_from_its_offset_place(mode):
    geometry, fields = solved()
    potential = 1j * OMEGA * MOTION @ fields["hull"][:6]
    no_wave = (np.zeros_like(potential), np.zeros_like(potential))
    found = paired_with_offset(hull_flow(geometry, OMEGA, MOTION, potential, no_wave), mode)[:3]
    expected = per_offset(radiated, mode)
    assert np.abs(found - expected).max() < 0.08 * np.abs(expected).max()


def drift_and_lost_momentum(moving):
    geometry, fields = solved()
    coarse = {"panels": PANELS, "lowest": 0.35, "highest": 0.7, "step": 0.35}
    motion = np.zeros(6)
    if moving:
        linear = solve_hull(PLATFORM, heading_deg=HEADING_DEG, second_order=False, **coarse)
        motion = motion_raos(linear, np.array([OMEGA]))[0]
    wave = first_order_wave(geometry, OMEGA, fields, 0, DIRECTION, motion)
    force = quadratic_force(geometry, wave.hull, wave.hull.conjugate()).real

    far = geometry.surface.far
    outermost = slice(-len(far.theta), None)
    ring = (wave.surface.elevation - wave.incident.elevation)[outermost]
    turned = DIRECTION[:2, None] - [np.cos(far.theta), np.sin(far.theta)]
    lost = np.mean(np.abs(ring) ** 2 * turned, axis=1) * 2 * np.pi * far.r[-1]
    return force[:2], RHO * G / 4 * lost


@pytest.mark.parametrize("moving", [False, True])
def test_the_mean_drift_is_the_momentum_that_the_far_waves_lose(moving):
    force, lost = drift_and_lost_momentum(moving)
    assert np.linalg.norm(force - lost) < 0.04 * np.linalg.norm(lost)


def lift_by_two_routes():
    """The mean lift on the fixed hull, and the vertical momentum that crosses the free surface."""
    geometry, fields = solved()
    wave = first_order_wave(geometry, OMEGA, fields, 0, DIRECTION, np.zeros(6))
    flux = [
        np.abs(flow.along) ** 2 + np.abs(flow.across) ** 2 - np.abs(K * flow.potential) ** 2
        for flow in (wave.surface, wave.incident)
    ]
    through_surface = RHO / 4 * geometry.surface.weight @ (flux[0] - flux[1])
    return quadratic_force(geometry, wave.hull, wave.hull.conjugate())[2].real, through_surface


def test_the_mean_lift_with_its_corners_is_the_momentum_that_crosses_the_surface():
    on_hull, through_surface = lift_by_two_routes()
    assert on_hull == pytest.approx(through_surface, rel=0.05)


def test_the_singular_flow_at_the_corners_mends_half_the_error_of_the_lift(monkeypatch):
    # The correction would hide a fault here. With a uniform velocity on each panel, the lift would
    # be a quarter too small.
    monkeypatch.setattr(solved()[0].products, "_deep", 0)
    on_hull, through_surface = lift_by_two_routes()
    assert on_hull == pytest.approx(through_surface, rel=0.18)


@pytest.mark.slow
def test_a_hull_turned_with_its_waves_has_the_same_qtfs():
    coarse = {"panels": 16, "lowest": 0.4, "highest": 0.6, "step": 0.2}
    platform = replace(PLATFORM, damping_ratio=0.05)
    ahead = solve_hull(platform, points={"P": (10, 5)}, **coarse)
    abeam = solve_hull(platform, heading_deg=90, points={"P": (-5, 10)}, **coarse)
    pairs = [
        (ahead.relative_elevation("P", follow=True), abeam.relative_elevation("P", follow=True)),
        (ahead.wave_force("surge"), abeam.wave_force("sway")),
        (ahead.motion("pitch"), -1 * abeam.motion("roll")),
    ]
    for expected, found in pairs:
        assert found.linear == pytest.approx(
            expected.linear, abs=0.002 * abs(expected.linear).max()
        )
        for kind in ("sum_frequency", "difference_frequency"):
            values = getattr(expected, kind).values
            assert getattr(found, kind).values == pytest.approx(
                values, abs=0.03 * abs(values).max()
            )
