"""Cutting the panels of a user's mesh where they are too large for the second order.

A mesh for a first-order program usually has rows of equal height. The sum-frequency elevation
beside such a wall is wrong by 30% to over 100%, because the top row is too tall. A mesh from a
drawing program may have one pair of triangles for a whole wall. Cutting leaves the shape as it is.
"""

from collections.abc import Iterable

import numpy as np

from seastats._checks import Array
from seastats.hydro._indices import X, Y, Z
from seastats.hydro._panel_method.mesh import Mesh, graded, stacked

# A piece may be larger by this fraction of its depth, since short waves do not reach far down.
_GROWTH_WITH_DEPTH = 0.15
# It grows to no more than this many times its size at the surface.
_LARGEST_PIECE = 1.7
# A panel is cut only if it is this many times larger than its pieces should be.
_TOO_LARGE = 2.0
# The height of the top row, in lengths of a side of the waterline. One of up to twice that stays.
_TOP_ROW = 0.25
# A corner within this fraction of a panel's extent from a cut is taken to lie on it.
_ON_CUT = 1e-6


def refined_panels(mesh: Mesh, width: float) -> Array:
    """Cut large panels into pieces that are `width` (m) wide at the surface, under a thin top row.

    The result has the shape (panels, corners, 3), and keeps the mesh's planes of symmetry.
    """
    sector = mesh.corners[: len(mesh.sector.area)]
    pieces = [_without_repeats(corners) for corners in sector]
    levels = _levels(width, draft=-sector[..., Z].min())
    pieces = [row for piece in pieces for row in _in_rows(piece, levels, width)]
    for axis in (X, Y):
        pieces = [strip for piece in pieces for strip in _in_strips(piece, axis, width)]

    # The typical side is found by length, so that a few slivers do not count.
    sides = mesh.waterline.length
    sides = np.where(sides > _TOO_LARGE * width, width, sides)
    top_row = _TOP_ROW * np.average(sides, weights=mesh.waterline.length)
    pieces = [row for piece in pieces for row in _with_top_row(piece, top_row)]
    return mesh.symmetry.mirrored(stacked(pieces))


def fewest_pieces(mesh: Mesh, width: float) -> int:
    """Return a lower bound on the number of panels from `refined_panels`, without cutting any."""
    largest_area = (_TOO_LARGE * _LARGEST_PIECE * width) ** 2
    return int(np.sum(mesh.area // largest_area))


def _without_repeats(corners: Array) -> Array:
    """Return a polygon's corners, each once."""
    return corners[np.any(corners != np.roll(corners, 1, axis=0), axis=1)]


def _size_at(depth: float, width: float) -> float:
    """Return the size (m) that a piece should have at a depth (m)."""
    return min(width + _GROWTH_WITH_DEPTH * depth, _LARGEST_PIECE * width)


def _levels(width: float, draft: float) -> Array:
    """Return the heights between the rows of a wall, from the top down."""
    depths = [width]
    while depths[-1] < draft:
        depths.append(depths[-1] + _size_at(depths[-1], width))
    return -np.array(depths)


def _in_rows(polygon: Array, levels: Array, width: float) -> list[Array]:
    """Cut a polygon that is too tall at those `levels` that leave no sliver."""
    bottom, top = polygon[:, Z].min(), polygon[:, Z].max()
    size = _size_at(-top, width)
    if top - bottom <= _TOO_LARGE * size:
        return [polygon]
    # Such a panel usually ends at a sharp edge, so its lowest row is thin.
    lowest = bottom + size / 2
    is_inside = (levels > lowest + size / 2) & (levels < top - size / 2)
    return _cut(polygon, Z, [lowest, *levels[is_inside][::-1]])


def _in_strips(polygon: Array, axis: int, width: float) -> list[Array]:
    """Cut a polygon that is too long on a horizontal axis into strips, narrower at its ends."""
    lowest, highest = polygon[:, axis].min(), polygon[:, axis].max()
    size = _size_at(-polygon[:, Z].max(), width)
    if highest - lowest <= _TOO_LARGE * size:
        return [polygon]
    strips = round((highest - lowest) / size)
    return _cut(polygon, axis, lowest + (highest - lowest) * graded(strips)[1:-1])


def _with_top_row(polygon: Array, height: float) -> list[Array]:
    """Cut a row of some `height` off a polygon that reaches well above and below that depth."""
    is_at_surface = polygon[:, Z].max() > -height / 2
    is_tall = polygon[:, Z].min() < -2 * height
    return _cut(polygon, Z, [-height]) if is_at_surface and is_tall else [polygon]


def _cut(polygon: Array, axis: int, places: Iterable[float]) -> list[Array]:
    """Cut a convex polygon where one coordinate has each of some rising values."""
    pieces = []
    for place in places:
        beyond = polygon[:, axis] - place
        pieces.append(_part_behind(polygon, beyond))
        polygon = _part_behind(polygon, -beyond)
    return [*pieces, polygon]


def _part_behind(polygon: Array, beyond: Array) -> Array:
    """Return the part of a convex polygon behind a plane, given how far `beyond` each corner is."""
    beyond = np.where(np.abs(beyond) < _ON_CUT * np.ptp(beyond), 0, beyond)
    kept = []
    for start in range(len(polygon)):
        end = (start + 1) % len(polygon)
        if beyond[start] <= 0:
            kept.append(polygon[start])
        if beyond[start] * beyond[end] < 0:
            fraction = beyond[start] / (beyond[start] - beyond[end])
            kept.append(polygon[start] + fraction * (polygon[end] - polygon[start]))
    return np.array(kept)
