"""Cutting our panels into the convex ones of three or four corners that other programs take."""

import numpy as np

from seastats._checks import Array
from seastats.hydro._panel_method.mesh import Mesh

# A corner within this distance (m) of a line is on it.
_TOLERANCE = 1e-6


def _to_the_left(polygon: Array, points: Array, normal: Array) -> Array:
    """Return how far (m) each point is to the left of each side, with shape (points, sides)."""
    sides = np.roll(polygon, -1, axis=0) - polygon
    return np.cross(sides, points[:, None] - polygon) @ normal / np.linalg.norm(sides, axis=1)


def _is_ear(corners: Array, normal: Array) -> bool:
    """Say whether the triangle of a polygon's first three corners can be cut from it."""
    triangle, others = corners[:3], corners[3:]
    is_convex = _to_the_left(triangle, triangle, normal).max() > _TOLERANCE
    is_inside = np.all(_to_the_left(triangle, others, normal) > -_TOLERANCE, axis=1)
    return bool(is_convex and not is_inside.any())


def _pieces(polygon: Array, normal: Array) -> list[Array]:
    """Cut triangles from a polygon until it is convex and has at most four corners."""
    is_repeat = np.all(polygon == np.roll(polygon, 1, axis=0), axis=1)
    corners = polygon[~is_repeat]
    pieces = []
    while len(corners) > 4 or _to_the_left(corners, corners, normal).min() < -_TOLERANCE:
        orders = [np.roll(corners, n, axis=0) for n in range(len(corners))]
        ears = [order for order in orders if _is_ear(order, normal)]
        shortest_cut = min(ears, key=lambda ear: np.linalg.norm(ear[2] - ear[0]))
        pieces.append(shortest_cut[:3])
        corners = np.delete(shortest_cut, 1, axis=0)
    return [*pieces, corners]


def quadrilaterals(mesh: Mesh) -> Array:
    """Return convex panels, with shape (panels, 4, 3). A triangle repeats its last corner."""
    pieces = [piece for each in map(_pieces, mesh.corners, mesh.normal) for piece in each]
    return np.array([piece[[0, 1, 2, -1]] for piece in pieces])
