"""One floating body in one sea has the same second order, whatever axes describe it.

`wave_force` holds the second-order motions at zero. But those are the displacement of the origin
and three angles in a fixed order, so a body that has none in one set of axes has some in another.
The forces of that motion must be added before the two are compared.

The panels are the same in all axes, but the grid on the free surface is not. That leaves errors of
a few percent, which fall as the mesh is refined.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
import pytest
from scipy.linalg import block_diag
from scipy.spatial.transform import Rotation

from seastats.hydro import Column, Hull, Pontoon, solve_hull
from seastats.hydro._indices import MODES
from seastats.hydro._motions import motion_raos
from seastats.hydro._requests import mesh_of
from seastats.hydro._rigid_body import rigid_mass_matrix
from tools.volturnus.convex_panels import quadrilaterals

pytest.importorskip("shapely")

RHO, G = 1025, 9.81
STEP, PANELS = 0.25, 20
OMEGA = np.array([0.5, 0.75])
HEADING_DEG = 125
POINT = np.array([-3, -12, 0])
MEMBERS = Hull(
    columns=[
        Column(x=-12, y=-5, diameter=13, draft=15),
        Column(x=13, y=-7, diameter=13, draft=18),
        Column(x=2, y=14, diameter=13, draft=13),
    ],
    pontoons=[Pontoon(start=(-12, -5), end=(13, -7), width=8, height=5, draft=15)],
)


class Axes(NamedTuple):
    """Other axes, by their origin (m) and their angle about z in the first ones."""

    origin: np.ndarray
    angle_deg: float

    @property
    def turn(self):
        return Rotation.from_euler("z", self.angle_deg, degrees=True).as_matrix()

    @property
    def to_first(self):
        """This gives a small motion in the first axes. Its transpose takes forces back."""
        shift = np.eye(6)
        shift[:3, 3:] = np.cross(np.eye(3), self.origin)
        return shift @ block_diag(self.turn, self.turn)

    def coordinates(self, positions):
        return (positions - self.origin) @ self.turn


FIRST = Axes(np.zeros(3), 0)
OTHERS = {"turned": Axes(np.zeros(3), 50), "moved": Axes(np.array([9.0, -6, 0]), 0)}


def described_in(axes):
    """The hull has no moorings, since a linear spring is not linear about another origin."""
    mesh = mesh_of(MEMBERS, PANELS)
    roll_moment, pitch_moment = mesh.steady_force[3:5] / mesh.steady_force[2]
    centre = np.array([-pitch_moment, roll_moment, -4])
    mass = rigid_mass_matrix(RHO * mesh.volume, centre, np.array([9.0, 11, 12]))
    corners = axes.coordinates(quadrilaterals(mesh))
    return Hull(mesh=corners, mass_matrix=axes.to_first.T @ mass @ axes.to_first)


@cache
def solved(name=None):
    axes = OTHERS.get(name, FIRST)
    return solve_hull(
        described_in(axes),
        heading_deg=HEADING_DEG - axes.angle_deg,
        points={"P": axes.coordinates(POINT)[:2]},
        panels=PANELS,
        lowest=OMEGA[0],
        highest=OMEGA[-1],
        step=STEP,
        radius=600,
    )


def phases(axes):
    """The phases at the other origin of the waves' sums, and of their differences."""
    heading = np.radians(HEADING_DEG)
    phase = np.exp(-1j * OMEGA**2 / G * (axes.origin[:2] @ [np.cos(heading), np.sin(heading)]))
    return np.array([np.outer(phase, phase), np.outer(phase, phase.conj())])


def tables(transfer):
    return np.array([transfer.sum_frequency(OMEGA), transfer.difference_frequency(OMEGA)])


def errors(found, expected):
    """The relative error over all pairs, for each kind of QTF and each mode apart."""
    return np.linalg.norm(found - expected, axis=(1, 2)) / np.linalg.norm(expected, axis=(1, 2))


def exact_motion(axes, angles):
    """The motion, in the first axes, of a rotation by finite angles about the other ones."""
    rotation = axes.turn @ Rotation.from_euler("XYZ", angles).as_matrix() @ axes.turn.T
    translation = axes.origin - rotation @ axes.origin
    return np.r_[translation, Rotation.from_matrix(rotation).as_euler("XYZ")]


def hidden_motion(axes):
    """The QTFs (2 kinds, n, n, modes) of motion in the first axes, if the others have none."""

    def even_part(angles):
        return exact_motion(axes, angles) + exact_motion(axes, -angles)

    step = 1e-3
    steps = step * np.eye(3)
    differences = [[even_part(a + b) - even_part(a - b) for a in steps] for b in steps]
    hessian = np.array(differences) / (4 * step**2)
    angles = motion_raos(solved(), OMEGA)[:, 3:] @ axes.turn
    return np.array(
        [np.einsum("ai,bj,ijm->abm", angles, b, hessian) / 4 for b in (angles, angles.conj())]
    )


def force_of(motion):
    """The water's force in a second-order motion, with moments about the fixed origin."""
    solution = solved()
    pair_omega = np.array([np.add.outer(OMEGA, OMEGA), np.subtract.outer(OMEGA, OMEGA)])
    steps = np.rint(pair_omega / STEP).astype(int)
    from_zero = np.concatenate([np.zeros((1, 6, 6)), solution.force[:, 1:]])
    radiation = from_zero[np.abs(steps)]
    radiation[steps < 0] = radiation[steps < 0].conj()
    force = np.einsum("kabm,kabmf->kabf", motion, radiation - solution.buoyancy.T)
    # The steady buoyancy moves sideways with the hull.
    force[..., 3:] += np.cross(motion[..., :3], [0, 0, G * solution.platform.mass_matrix[0, 0]])
    return force


def force_qtfs(solution):
    return np.stack([tables(solution.wave_force(mode)) for mode in MODES], axis=-1)


@pytest.mark.parametrize("name", OTHERS)
def test_the_force_qtfs_do_not_depend_on_the_axes(name):
    axes = OTHERS[name]
    in_first_axes = force_qtfs(solved()) + force_of(hidden_motion(axes))
    expected = in_first_axes @ axes.to_first
    found = force_qtfs(solved(name)) * phases(axes)[..., None]
    assert errors(found, expected).max() < 0.04


@pytest.mark.parametrize("name", OTHERS)
def test_the_elevation_does_not_depend_on_the_axes(name):
    """This includes the waves of the second-order motions, and so the hull's own inertia."""
    expected = tables(solved().wave_elevation("P"))
    found = tables(solved(name).wave_elevation("P")) * phases(OTHERS[name])
    assert errors(found, expected).max() < 0.05
