"""The points beside a hull at which the elevation is found."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from seastats._checks import Array, count, finite
from seastats._errors import InputError, warn
from seastats.hydro._hull import Hull
from seastats.hydro._indices import X, Z
from seastats.hydro._members import Column, Pontoon, sides_of
from seastats.hydro._platform import GAP_TO_COLUMN, Platform
from seastats.hydro._requests import members_of, require_shapely

if TYPE_CHECKING:
    from seastats.hydro._panel_method.mesh import Mesh, Waterline

# A point must be this many panel widths from the waterline, and within this many times the hull's
# own reach of the origin.
_NEAREST_POINT = 0.005
_FARTHEST_POINT = 3.01
_MOST_POINTS = 400

# The grid under the deck has this many points along each side, and each column has a ring of them.
_DECK_GRID = 9
_DECK_RING = 8
# Along a long wall, the points are about this far apart (m).
_WALL_SPACING = 12.0
# The points follow the waterline of this many panels, so that they are the same for any solution.
_OUTLINE_PANELS = 48
_DECIMALS = 3


def own_points(platform: Platform | Hull) -> Mapping[str, tuple[float, ...]]:
    """Return the hull's own points, or else one in front of its waterline at the lowest x."""
    if platform.points:
        return platform.points
    rings = _beside_walls(platform, _waterline(platform))
    # Before a straight wall, the first of the foremost points is the one in the middle.
    foremost = [ring[np.argmin(ring[:, X].round(1))] for ring in rings if len(ring)]
    places = np.round(foremost, _DECIMALS).tolist()
    # Of two columns that stand abreast, this takes the one at the greater y, as a `Platform` does.
    x, y = min(places, key=lambda xy: (round(xy[0], 1), -xy[1]))
    return {"P1": (x, y)}


def checked_points(
    platform: Platform | Hull,
    mesh: "Mesh",
    panels: int,
    points: Mapping[str, tuple[float, ...]] | None,
) -> dict[str, tuple[float, float]]:
    """Return the `points`, or else the hull's own, at places in the water round its panels."""
    names, asked = _names_and_places(own_points(platform) if points is None else points)
    nearest = _NEAREST_POINT * mesh.waterline.typical_side
    is_covered = mesh.waterline.clearance(asked) <= nearest
    outside = _outside_polygons(platform, panels, asked, nearest)
    is_moved = is_covered & (mesh.waterline.clearance(outside) > nearest)
    xy = np.where(is_moved[:, None], outside, asked)
    _check_in_water(mesh, names, xy, nearest)

    # A default point is defined by its distance from the wall, and it keeps that.
    is_default = points is None and (isinstance(platform, Platform) or not platform.points)
    if is_moved.any() and not is_default:
        warn(
            f"The corners of a column's panels cover {is_moved.sum()} of the points, such as "
            f"{names[np.argmax(is_moved)]!r}. They are moved outwards by up to "
            f"{np.linalg.norm(xy - asked, axis=1).max():.2g} m. Take more panels to keep them in "
            "place."
        )
    return {name: (x, y) for name, (x, y) in zip(names, xy.tolist(), strict=True)}


def _names_and_places(points: Mapping[str, tuple[float, ...]]) -> tuple[list[str], Array]:
    """Return the names of some points, and their x and y with shape (points, 2)."""
    try:
        named = dict(points)
    except (TypeError, ValueError):
        named = {}
    xy = finite("points", list(named.values()))
    if xy.ndim != 2 or xy.shape[1] != 2:
        raise InputError("Give points as names with x and y, such as {'bow': (-40, 0)}.")
    count("The number of points", len(xy), 1, _MOST_POINTS)
    return list(named), xy


def _outside_polygons(platform: Platform | Hull, panels: int, xy: Array, margin: float) -> Array:
    """Move outwards the points between a column's circle and the corners of its polygon.

    Each is then as far beyond the corners as it was beyond the circle. The corners are taken to
    reach a `margin` (m) farther than they do.
    """
    moved = xy.copy()
    for column, corner_radius in _corner_radii(platform, panels):
        from_axis = xy - [column.x, column.y]
        distance = np.linalg.norm(from_axis, axis=1)
        radius = column.diameter / 2
        is_between = (distance > radius) & (distance < corner_radius + margin)
        outward = from_axis[is_between] / distance[is_between, None]
        moved[is_between] += (corner_radius - radius) * outward
    return moved


def _corner_radii(platform: Platform | Hull, panels: int) -> list[tuple[Column, float]]:
    """Return each column that pierces the surface, with the radius (m) of its polygon's corners."""
    columns, boxes = _piercing_members(platform)
    if not columns:
        return []  # A mesh is solved without Shapely, which the next line needs.
    from seastats.hydro._panel_method.plan import polygon_of

    radii = []
    for column in columns:
        _, radius = polygon_of(column, sides_of(column, columns, boxes, panels))
        radii.append((column, radius))
    return radii


def _check_in_water(mesh: "Mesh", names: Sequence[str], xy: Array, nearest: float) -> None:
    """Refuse a point that is inside the hull, within `nearest` (m) of it, or far away."""
    farthest = _FARTHEST_POINT * np.linalg.norm(mesh.corners[..., :Z], axis=-1).max()
    for name, place, clearance in zip(names, xy, mesh.waterline.clearance(xy), strict=True):
        rule = f"The point {name!r} must lie in the water"
        if clearance <= nearest:
            raise InputError(
                f"{rule}, clear of each column, but is {abs(clearance):.2g} m "
                f"{'inside' if clearance < 0 else 'from'} the panels' waterline. Move it, or take "
                "more panels if it is just outside a round wall."
            )
        if np.linalg.norm(place) >= farthest:
            raise InputError(f"{rule}, within {farthest:.3g} m of the origin. Move it.")


def deck_points(platform: Platform | Hull) -> dict[str, tuple[float, float]]:
    """Spread points over the water under a deck, for a map of the air gap.

    Parameters
    ----------
    platform : Platform or Hull
        The hull. Its deck is taken as the rectangle round its waterline.

    Returns
    -------
    dict
        The x and y (m) of the points D1, D2, …, for :func:`solve_hull`. They are a grid of 9 × 9
        without the places of the columns, and 8 points round each column, 0.5 m from its wall.
        The wall of a box or of a mesh has a point about every 12 m, and at least 8.

    Notes
    -----
    The rings are there because the water runs up highest at a wall. The grid resolves waves that
    are longer than half the deck, so look between its points before trusting a narrow peak.

    References
    ----------
    :doc:`/book/second-order` shows their use in "Your own platform".

    Examples
    --------
    >>> len(deck_points(Platform(column_diameter=20, column_spacing=60, draft=30)))
    93
    """
    waterline = _waterline(platform)
    outline = waterline.start[:, :Z]
    along_x, along_y = np.linspace(outline.min(axis=0), outline.max(axis=0), _DECK_GRID).T
    grid = np.array([(x, y) for x in along_x for y in along_y])
    in_the_open = grid[waterline.clearance(grid) > GAP_TO_COLUMN]
    places = np.vstack([in_the_open, *_beside_walls(platform, waterline)]).round(_DECIMALS).tolist()
    return {f"D{number}": (x, y) for number, (x, y) in enumerate(places, start=1)}


def _piercing_members(platform: Platform | Hull) -> tuple[list[Column], list[Pontoon]]:
    """Return the columns and the boxes that pierce the surface."""
    columns, pontoons = members_of(platform)
    return (
        [column for column in columns if not column.top_depth],
        [pontoon for pontoon in pontoons if not pontoon.top_depth],
    )


def _waterline_of_members(columns: Sequence[Column], boxes: Sequence[Pontoon]) -> "Waterline":
    from seastats.hydro._panel_method.layout import lay_panels
    from seastats.hydro._panel_method.mesh import Mesh

    return Mesh(lay_panels(columns, boxes, _OUTLINE_PANELS)).waterline


def _waterline(platform: Platform | Hull) -> "Waterline":
    """Return the waterline of a whole hull."""
    from seastats.hydro._panel_method.mesh import Mesh

    require_shapely()
    if isinstance(platform, Hull) and platform.mesh is not None:
        return Mesh(platform.mesh).waterline
    return _waterline_of_members(*_piercing_members(platform))


def _beside_walls(platform: Platform | Hull, waterline: "Waterline") -> list[Array]:
    """Return rings of points in the water, close to the walls, each with shape (points, 2)."""
    from seastats.hydro._panel_method.plan import points_round

    columns, boxes = _piercing_members(platform)
    angles = 2 * np.pi * np.arange(_DECK_RING) / _DECK_RING
    outward = np.c_[np.cos(angles), np.sin(angles)]
    rings = []
    for column, corner_radius in _corner_radii(platform, _OUTLINE_PANELS):
        axis = np.array([column.x, column.y])
        ring = axis + (column.diameter / 2 + GAP_TO_COLUMN) * outward
        # Only another member should take a point away, and not this column's own corners.
        off_corners = axis + (corner_radius + GAP_TO_COLUMN) * outward
        rings.append(ring[waterline.clearance(off_corners) > GAP_TO_COLUMN / 2])
    if boxes or not columns:
        others = _waterline_of_members([], boxes) if columns else waterline
        for ring in points_round(others, GAP_TO_COLUMN, _WALL_SPACING, _DECK_RING):
            rings.append(ring[waterline.clearance(ring) > GAP_TO_COLUMN / 2])
    return rings
