"""A hull's members seen from above, each as a grid of cells, and the faces that they leave wet.

Shapely, from the extra `hydro`, does the unions and differences of the polygons.

The sizes and gradings are this library's own choices. book/hull-validation.md gives the errors that
they leave.
"""

from typing import Any, NamedTuple

import numpy as np
import shapely

from seastats._checks import Array
from seastats.hydro._indices import Z
from seastats.hydro._members import Column, Pontoon
from seastats.hydro._panel_method.mesh import Waterline, graded

# Polygons are snapped to a grid of this spacing (m), so that sides which should coincide do.
SNAP = 1e-6

_FEWEST_SIDES = 8
# A column's bottom has one ring for each this many panels round it.
_PANELS_PER_RING = 8
# The mean breadth and the length of a submerged pontoon's cells, in widths of a column's panel.
_PONTOON_CELL_BREADTH = 1.3
_PONTOON_CELL_LENGTH = 1.7

# A cell of which less than this fraction is wet is joined to a neighbour.
_SMALL_PIECE = 0.35
# A piece under this fraction of its cell comes from rounding.
_NEGLIGIBLE_PIECE = 1e-3
# Seen from this many times its own length away, the nearest part of a ring is its foremost one.
_FAR_AHEAD = 10


class Footprint(NamedTuple):
    """One member from above, as Shapely's polygons, and the depths (m) between which it lies."""

    outline: Any
    cells: np.ndarray
    top_depth: float
    draft: float


def cells_of(grid: Array) -> Array:
    """Turn vertices of shape (rows, columns, axes) into cells of shape (cells, 4 corners, axes)."""
    corners = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2)
    return corners.reshape(-1, 4, grid.shape[-1])


def _footprint(member: Column | Pontoon, outline: Array, grid: Array) -> Footprint:
    """Make polygons of a member's outline and of the cells of its grid."""
    cells = shapely.set_precision(shapely.polygons(cells_of(grid)), SNAP)
    return Footprint(shapely.Polygon(outline), cells, member.top_depth, member.draft)


def polygon_of(column: Column, sides: float) -> tuple[int, float]:
    """Return the number of sides, near `sides`, and the radius (m) of a column's polygon."""
    # A multiple of four makes the polygon symmetric about both axes.
    count = max(4 * round(sides / 4), _FEWEST_SIDES)
    step = 2 * np.pi / count
    # The polygon is enlarged so that it has the circle's area.
    return count, column.diameter / 2 * np.sqrt(step / np.sin(step))


def column_footprint(column: Column, sides: float) -> Footprint:
    """Lay a polar grid over a column, with about `sides` panels round it."""
    count, radius = polygon_of(column, sides)
    angles = 2 * np.pi / count * np.arange(count + 1)
    spokes = radius * np.c_[np.cos(angles), np.sin(angles)]

    # The rings are closer together at the rim. The sine stops short, or the last would be a sliver.
    rings = max(round(count / _PANELS_PER_RING), 2)
    fractions = np.sin(np.linspace(0, 0.9 * np.pi / 2, rings + 1))
    grid = [column.x, column.y] + spokes[:, None] * (fractions / fractions[-1])[:, None]
    return _footprint(column, grid[:-1, -1], grid)


def pontoon_footprint(pontoon: Pontoon, width: float) -> Footprint:
    """Lay a rectangular grid over a pontoon, beside columns whose panels have this `width`."""
    axis = np.subtract(pontoon.end, pontoon.start)
    length = float(np.linalg.norm(axis))
    across = np.array([-axis[1], axis[0]]) * (pontoon.width / length)

    # Even counts put a line of the grid on each of the pontoon's planes of symmetry.
    cell_length, cell_breadth = _PONTOON_CELL_LENGTH * width, _PONTOON_CELL_BREADTH * width
    if not pontoon.top_depth:
        # Its walls meet the waves as those of a column do.
        cell_length = cell_breadth = width
    lengthwise = 2 * max(round(length / (2 * cell_length)), 1 if pontoon.top_depth else 2)
    crosswise = 2 * max(round(pontoon.width / (2 * cell_breadth)), 2)
    # The ends of a submerged pontoon are usually hidden in columns. Those of a barge are edges.
    along = np.linspace(0, 1, lengthwise + 1) if pontoon.top_depth else graded(lengthwise)
    centre_line = pontoon.start + np.outer(along, axis)
    grid = centre_line[:, None] + np.outer(graded(crosswise) - 0.5, across)
    outline = np.concatenate([grid[:-1, 0], grid[-1, :-1], grid[:0:-1, -1], grid[0, :0:-1]])
    return _footprint(pontoon, outline, grid)


def polygons_in(geometry: Any) -> list[Any]:
    """List the polygons of a geometry, without the lines and points at which two shapes touch."""
    parts = shapely.get_parts(geometry)
    return [part for part in parts if part.geom_type == "Polygon" and not part.is_empty]


def points_round(waterline: Waterline, gap: float, spacing: float, fewest: int) -> list[Array]:
    """Return rings of points at a `gap` (m) on both sides of a waterline, about `spacing` apart.

    Each ring starts at its lowest x, in the middle if it is straight there. It has a multiple of
    `fewest` points.
    """
    sides = shapely.linestrings(np.stack([waterline.start, waterline.end], axis=1)[..., :Z])
    band = shapely.union_all(shapely.buffer(sides, gap))
    rings = []
    for ring in shapely.get_rings(polygons_in(band)):
        far_ahead = shapely.Point(ring.bounds[0] - _FAR_AHEAD * ring.length, ring.centroid.y)
        count = fewest * max(round(ring.length / (fewest * spacing)), 1)
        along = ring.project(far_ahead) + ring.length * np.arange(count) / count
        rings.append(shapely.get_coordinates(ring.interpolate(along % ring.length)))
    return rings


def wet_cells(cells: np.ndarray, wet: Any) -> list[Any]:
    """Cut cells down to a `wet` region, and join each small piece to a neighbour."""
    pieces = []
    fractions = []
    for cell, cut in zip(cells, shapely.intersection(cells, wet, grid_size=SNAP), strict=True):
        for piece in polygons_in(cut):
            if piece.area > _NEGLIGIBLE_PIECE * cell.area:
                pieces.append(piece)
                fractions.append(piece.area / cell.area)

    kept = dict(enumerate(pieces))
    for index in np.argsort(fractions, kind="stable"):
        if fractions[index] < _SMALL_PIECE and kept[index] is pieces[index]:
            _join_to_neighbour(kept, index)
    return [shapely.simplify(piece, 10 * SNAP) for piece in kept.values()]


def _join_to_neighbour(pieces: dict[int, Any], index: int) -> None:
    """Join one piece to the neighbour with which it shares the most, if they make a good panel."""
    small = pieces[index]
    others = [key for key in pieces if key != index and pieces[key].intersects(small)]
    shared = [small.intersection(pieces[key]).length for key in others]
    for _, key in sorted(zip(shared, others, strict=True), reverse=True):
        joined = shapely.union(small, pieces[key], grid_size=SNAP)
        # The panel equations are written at the centroid, so that must lie on the panel.
        is_simple = joined.geom_type == "Polygon" and not joined.interiors
        if is_simple and joined.contains(joined.centroid):
            pieces[key] = joined
            del pieces[index]
            return
