"""Flat panels over the union of a hull's columns and pontoons.

The tops and bottoms of the members cut the hull into horizontal layers. Each layer has one outline,
on which its walls stand. Between two layers, whatever belongs to only one of them is a wet
horizontal face. A symmetric hull is covered on one side of each plane, and then mirrored.

Panels have the shape (panels, corners, 3), with the corners anticlockwise as seen from the water.
One with fewer corners than the others repeats its last.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from seastats._checks import Array
from seastats.hydro._indices import X, Y
from seastats.hydro._members import Column, Pontoon, reference_diameter, sides_of
from seastats.hydro._panel_method.mesh import graded, stacked
from seastats.hydro._panel_method.plan import (
    SNAP,
    Footprint,
    cells_of,
    column_footprint,
    polygons_in,
    pontoon_footprint,
    wet_cells,
)
from seastats.hydro._panel_method.symmetry import Symmetry, at_height

# A wall has this many rows per panel width in √(height × radius).
_WALL_ROW_DENSITY = 1.8
_FEWEST_ROWS = 4
# A side of an outline that is shorter than this fraction of both its neighbours is absorbed.
_SHORT_SIDE = 0.3
# A vertex at which the outline turns by more than this (rad) is a corner, and stays.
_CORNER_ANGLE = 0.6
# A plan is symmetric if its mirror image differs by less than this fraction of its area.
_ASYMMETRY = 1e-3
# A layer that is thinner than this many panel widths is a plate. The flow round it depends on the
# small difference between its two faces, so its bottom gets the same panels as its top.
_THIN_PLATE = 0.5
# Depths (m) that agree to this many decimals are one level.
_LEVEL_DECIMALS = 3


def lay_panels(columns: Sequence[Column], pontoons: Sequence[Pontoon], panels: int) -> Array:
    """Cover the whole hull, with a number of `panels` round its widest surface-piercing column.

    A box that pierces the surface counts as a column too, in setting the width of the other panels.
    """
    diameter = reference_diameter(columns, pontoons)
    width = np.pi * diameter / panels
    # Wider members come first, and keep their own cells where two overlap.
    footprints = [
        column_footprint(column, sides_of(column, columns, pontoons, panels))
        for column in sorted(columns, key=lambda column: -column.diameter)
    ]
    footprints += [pontoon_footprint(pontoon, width) for pontoon in pontoons]
    footprints = [_on_levels(footprint) for footprint in footprints]

    depths = sorted({depth for each in footprints for depth in (each.top_depth, each.draft)})
    layers = list(pairwise(depths))
    plans = [_plan_between(footprints, top, bottom) for top, bottom in layers]
    axes = [axis for axis in (X, Y) if all(_is_symmetric(plan, axis) for plan in plans)]
    sector = _sector(shapely.union_all(plans), axes)

    faces: list[Array] = []
    plans_above = [plans[0], *plans[:-1]]
    plans_below = [*plans[1:], shapely.Polygon()]
    for (top, bottom), above, plan, below in zip(
        layers, plans_above, plans, plans_below, strict=True
    ):
        heights = _row_heights(top, bottom, diameter / 2, width)
        faces += _walls(shapely.intersection(plan, sector, grid_size=SNAP), heights, axes)
        ending = [each for each in footprints if each.draft == bottom]
        starting = [each for each in footprints if each.top_depth == bottom]
        is_plate = bottom - top < _THIN_PLATE * width
        regions = _cut_by(sector, above) if is_plate else [sector]
        for region in regions:
            faces += [face[::-1] for face in _level_faces(ending, below, region, bottom)]
        faces += _level_faces(starting, plan, sector, bottom)
    return Symmetry(axes).mirrored(stacked(faces))


def _on_levels(footprint: Footprint) -> Footprint:
    """Round a member's depths, so that rounding errors make no layers."""
    return footprint._replace(
        top_depth=round(footprint.top_depth, _LEVEL_DECIMALS),
        draft=round(footprint.draft, _LEVEL_DECIMALS),
    )


def _plan_between(footprints: Sequence[Footprint], top: float, bottom: float) -> Any:
    """Return the union of the members that fill the layer between two depths."""
    filling = [each for each in footprints if each.top_depth <= top and each.draft >= bottom]
    if not filling:
        return shapely.Polygon()
    return shapely.union_all([each.outline for each in filling], grid_size=SNAP)


def _is_symmetric(plan: Any, axis: int) -> bool:
    """Say whether a plan is the same when one coordinate changes its sign."""
    signs = np.where(np.arange(2) == axis, -1, 1)
    image = shapely.transform(plan, lambda xy: xy * signs)
    difference = shapely.symmetric_difference(plan, image, grid_size=SNAP)
    return bool(difference.area <= _ASYMMETRY * plan.area)


def _sector(plan: Any, axes: Sequence[int]) -> Any:
    """Return a rectangle that holds the part of a plan on the positive side of each plane."""
    reach = 2 * np.abs(plan.bounds).max()
    lowest = [0 if axis in axes else -reach for axis in (X, Y)]
    return shapely.box(*lowest, reach, reach)


def _cut_by(region: Any, plan: Any) -> list[Any]:
    """Return the parts of a region that are outside and inside a plan."""
    outside = shapely.difference(region, plan, grid_size=SNAP)
    inside = shapely.intersection(region, plan, grid_size=SNAP)
    return [shapely.MultiPolygon(polygons_in(part)) for part in (outside, inside)]


def _row_heights(top: float, bottom: float, radius: float, width: float) -> Array:
    """Return the heights of the edges between a layer's rows, from its top down."""
    thickness = bottom - top
    rows = round(_WALL_ROW_DENSITY * np.sqrt(thickness * radius) / width)
    if top > 0:
        rows = min(rows, round(thickness / width))
        return -top - thickness * graded(max(rows, _FEWEST_ROWS))
    # The step between the top two panels ripples the water beside them, so they are the thinnest.
    # This cubic rises from 0 to 1, with a slope of 0.03 at the top and 0.61 at the bottom.
    u = np.linspace(0, 1, max(rows, _FEWEST_ROWS) + 1)
    return -thickness * (0.03 * u + 0.97 * u**2 * (2.4 - 1.4 * u))


def _without_short_sides(ring: Array) -> Array:
    """Drop the vertices that leave a sliver of wall where two members meet."""
    while True:
        sides = np.diff(ring, axis=0, append=ring[:1]) @ [1, 1j]
        lengths = np.abs(sides)
        neighbours = np.minimum(np.roll(lengths, 1), np.roll(lengths, -1))
        is_short = lengths < _SHORT_SIDE * neighbours
        turns = np.abs(np.angle(sides / np.roll(sides, 1)))
        can_go = (is_short | np.roll(is_short, 1)) & (turns < _CORNER_ANGLE)
        if not can_go.any():
            return ring
        ring = np.delete(ring, np.argmin(np.where(can_go, turns, np.inf)), axis=0)


def _walls(plan: Any, heights: Array, axes: Sequence[int]) -> list[Array]:
    """Stand panels on the outline of a plan, except where a plane of symmetry cuts it."""
    walls: list[Array] = []
    for polygon in polygons_in(plan):
        # The water is then on the right of every ring.
        oriented = shapely.geometry.polygon.orient(polygon)
        for ring in (oriented.exterior, *oriented.interiors):
            vertices = _without_short_sides(np.array(ring.coords)[:-1])
            closed = np.vstack([vertices, vertices[:1]])
            cells = cells_of(np.array([at_height(closed, z) for z in heights]))
            is_on_plane = np.all(np.abs(cells[..., list(axes)]) < 10 * SNAP, axis=1).any(axis=-1)
            walls += list(cells[~is_on_plane])
    return walls


def _level_faces(
    footprints: Sequence[Footprint], covered: Any, sector: Any, depth: float
) -> list[Array]:
    """Return panels that face upwards, over what is not `covered` of some members at a depth."""
    faces = []
    for footprint in footprints:
        wet = shapely.difference(sector, covered, grid_size=SNAP)
        for cell in wet_cells(footprint.cells, wet):
            ring = shapely.geometry.polygon.orient(cell).exterior
            faces.append(at_height(np.array(ring.coords)[:-1], -depth))
        covered = shapely.union(covered, footprint.outline, grid_size=SNAP)
    return faces
