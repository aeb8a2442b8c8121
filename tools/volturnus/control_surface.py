"""Quadrature on a box round a hull, and on the still water level inside that box."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import Delaunay

from seastats._checks import Array
from seastats.hydro._indices import X, Y, Z
from seastats.hydro._panel_method.mesh import Mesh, Waterline
from seastats.hydro._panel_method.symmetry import at_height

# Radon's rule of seven points is exact on a triangle for polynomials of degree 5. It has the
# centroid and two sets of three points, whose barycentric coordinates are (a, a, 1 − 2a).
_RADON_A = (6 + np.array([-1, 1]) * np.sqrt(15)) / 21
_RADON_POINTS = np.vstack([np.full(3, 1 / 3), *(a + (1 - 3 * a) * np.eye(3) for a in _RADON_A)])
_RADON_WEIGHTS = np.r_[9 / 40, np.repeat((155 + np.array([-1, 1]) * np.sqrt(15)) / 1200, 3)]
# Gauss's rule on the box has this many points to each side of the free surface's triangles.
_GAUSS_POINTS_PER_SPACING = 2
_FEWEST_GAUSS_POINTS = 8


class Quadrature(NamedTuple):
    """Points on a surface or a line, with their normals and their weights (m² or m)."""

    position: Array
    normal: Array
    weight: Array


class ControlSurface(NamedTuple):
    """The boundary of the water in a box. Each normal points out of that water."""

    box: Quadrature  # the four walls and the bottom
    rim: Quadrature  # where the walls meet the still water level
    free_surface: Quadrature


def _gauss_rule(lower: float, upper: float, spacing: float) -> tuple[Array, Array]:
    """Return the points and the weights of Gauss's rule on an interval."""
    length = upper - lower
    count = max(_FEWEST_GAUSS_POINTS, round(_GAUSS_POINTS_PER_SPACING * length / spacing))
    points, weights = np.polynomial.legendre.leggauss(count)
    return lower + length * (points + 1) / 2, length * weights / 2


def _face(rules: list[tuple[Array, Array]], axis: int, place: float, sign: int) -> Quadrature:
    """Combine the `rules` along x, y and z on the face where one coordinate is at `place`."""
    rules = [(np.array([place]), np.ones(1)) if n == axis else rule for n, rule in enumerate(rules)]
    points, weights = zip(*rules, strict=True)
    position = np.stack(np.meshgrid(*points), axis=-1).reshape(-1, 3)
    weight = np.prod(np.meshgrid(*weights), axis=0).ravel()
    return Quadrature(position, np.tile(sign * np.eye(3)[axis], (len(weight), 1)), weight)


def _joined(parts: list[Quadrature]) -> Quadrature:
    return Quadrature(*(np.concatenate(arrays) for arrays in zip(*parts, strict=True)))


def _free_surface(waterline: Waterline, lower: Array, upper: Array, spacing: float) -> Quadrature:
    """Cut the water between the hull and the box into triangles, with small ones at the hull."""
    counts = np.ceil((upper - lower) / spacing).astype(int) + 1
    lines = [np.linspace(lower[axis], upper[axis], counts[axis]) for axis in (X, Y)]
    grid = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2)
    width = np.median(waterline.length)
    beside_hull = waterline.middle[:, :Z] + width * waterline.outward
    nodes = np.vstack(
        [
            waterline.start[:, :Z],
            waterline.end[:, :Z],
            beside_hull[waterline.clearance(beside_hull) > width / 2],
            grid[waterline.clearance(grid) > 1.5 * width],
        ]
    )
    triangles = nodes[Delaunay(nodes).simplices]
    triangles = triangles[waterline.clearance(triangles.mean(axis=1)) > 0]
    areas = np.abs(np.linalg.det(triangles[:, 1:] - triangles[:, :1])) / 2

    waterplane = waterline.length @ (waterline.middle[:, X] * waterline.outward[:, X])
    if not np.isclose(areas.sum() + waterplane, np.prod((upper - lower)[:Z]), rtol=1e-6):
        raise ValueError("The triangles do not fill the box. Take a wider gap, or more panels.")
    position = at_height((_RADON_POINTS @ triangles).reshape(-1, 2), 0)
    weight = np.outer(areas, _RADON_WEIGHTS).ravel()
    return Quadrature(position, np.tile([0.0, 0, 1], (len(weight), 1)), weight)


def control_surface(mesh: Mesh, gap: float, spacing: float) -> ControlSurface:
    """Put a box round a hull, a `gap` (m) from it, with triangles of about `spacing` (m)."""
    lower = mesh.corners.min(axis=(0, 1)) - gap
    upper = mesh.corners.max(axis=(0, 1)) + gap
    upper[Z] = 0
    rules = [_gauss_rule(lower[axis], upper[axis], spacing) for axis in (X, Y, Z)]
    at_surface = [*rules[:Z], (np.zeros(1), np.ones(1))]

    faces = [_face(rules, Z, lower[Z], -1)]
    rim = []
    for axis in (X, Y):
        for place, sign in ((lower[axis], -1), (upper[axis], 1)):
            faces.append(_face(rules, axis, place, sign))
            rim.append(_face(at_surface, axis, place, sign))
    free_surface = _free_surface(mesh.waterline, lower, upper, spacing)
    return ControlSurface(_joined(faces), _joined(rim), free_surface)
