"""The panels of a wetted hull: their geometry, their waterline and their hydrostatics."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from seastats._checks import Array
from seastats._errors import InputError
from seastats.constants import GRAVITY, SEAWATER_DENSITY
from seastats.hydro._hull import LEVEL_TOLERANCE
from seastats.hydro._indices import ROTATION, TRANSLATION, X, Y, Z
from seastats.hydro._panel_method.symmetry import Symmetry
from seastats.hydro._rigid_body import cross_matrix, unit_displacements

# A panel under this fraction of the mean area is a line or a point, and is dropped.
_DEGENERATE = 1e-7
# A panel and its mirror image match if their centres agree to this fraction of their size.
_MIRROR_TOLERANCE = 0.01
# Gauss's theorem gives the volume in three ways. If they differ by more, the mesh has a hole.
_VOLUME_TOLERANCE = 0.03
# Beside an edge of the hull, a row is this much thinner than the mean row.
_EDGE_GRADING = 0.7


class Panels(NamedTuple):
    """Flat polygons, with their centroids (m), unit normals into the water, and areas (m²)."""

    corners: Array  # (panels, corners, 3)
    centre: Array
    normal: Array
    area: Array

    @property
    def radius(self) -> Array:
        """This is the distance (m) from each centroid to its farthest corner."""
        return np.linalg.norm(self.corners - self.centre[:, None], axis=2).max(axis=1)


def _fan(corners: Array) -> tuple[Array, Array]:
    """Cut polygons into triangles round their first corner. Return those and their area vectors."""
    apex = np.broadcast_to(corners[:, :1], corners[:, 2:].shape)
    triangles = np.stack([apex, corners[:, 1:-1], corners[:, 2:]], axis=2)
    return triangles, np.cross(corners[:, 1:-1] - apex, corners[:, 2:] - apex) / 2


def flat_panels(corners: Array) -> Panels:
    """Measure polygons. One that is twisted is projected on to its mean plane."""
    triangles, vectors = _fan(corners)
    total = vectors.sum(axis=1)
    area = np.linalg.norm(total, axis=1)
    normal = total / area[:, None]
    weights = np.einsum("ptk,pk->pt", vectors, normal) / area[:, None]
    centre = np.einsum("pt,ptk->pk", weights, triangles.mean(axis=2))
    off_plane = np.einsum("pck,pk->pc", corners - centre[:, None], normal)
    return Panels(corners - off_plane[..., None] * normal[:, None], centre, normal, area)


def graded(rows: int) -> Array:
    """Return the edges of some rows, from 0 to 1, which are closer together at both ends."""
    u = np.linspace(0, 1, rows + 1)
    return u - _EDGE_GRADING * np.sin(2 * np.pi * u) / (2 * np.pi)


def stacked(faces: Sequence[Array]) -> Array:
    """Put polygons in one array, by repeating the last corner of the smaller ones."""
    corners = np.arange(max(len(face) for face in faces))
    return np.array([face[np.minimum(corners, len(face) - 1)] for face in faces])


def generalised_normals(positions: Array, normals: Array) -> Array:
    """Return N_j = (n, x × n) of "The first-order problem", with shape (modes, positions)."""
    return np.einsum("mkp,pk->mp", unit_displacements(positions), normals)


class Waterline:
    """The sides of the panels that lie on the still water level.

    Attributes
    ----------
    panel : numpy.ndarray
        The index of the panel under each side.
    start, end, middle : numpy.ndarray
        The ends and the middle of each side (m), with shape (sides, 3).
    length : numpy.ndarray
        The length of each side (m).
    outward : numpy.ndarray
        The horizontal unit vector into the water, with shape (sides, 2).
    steepness : numpy.ndarray
        √(1 − n_z²), which is 1 for a vertical wall.
    """

    def __init__(self, corners: Array, normal: Array) -> None:
        following = np.roll(corners, -1, axis=1)
        lengths = np.linalg.norm(following - corners, axis=2)
        is_level = (corners[..., Z] == 0) & (following[..., Z] == 0)
        self.panel, side = np.nonzero(is_level & (lengths > 0))
        self.start = corners[self.panel, side]
        self.end = following[self.panel, side]
        self.middle = (self.start + self.end) / 2
        self.length = lengths[self.panel, side]
        self.steepness = np.linalg.norm(normal[self.panel, :Z], axis=1)
        self.outward = normal[self.panel, :Z] / self.steepness[:, None]

    def median(self, of_sides: Array) -> float:
        """Return the median of one value per side. It is by length, so slivers do not decide it."""
        return float(np.quantile(of_sides, 0.5, weights=self.length, method="inverted_cdf"))

    @property
    def typical_side(self) -> float:
        """This is the length (m) of a side that stands for the width of the panels."""
        return self.median(self.length)

    def clearance(self, xy: Array) -> Array:
        """Return each position's distance (m) from the waterline, negative inside the hull."""
        position = xy @ [1, 1j]
        nearest = np.full(len(xy), np.inf)
        winding = np.zeros(len(xy))
        ends = zip(self.start[:, :Z] @ [1, 1j], self.end[:, :Z] @ [1, 1j], strict=True)
        for start, end in ends:
            fraction = np.clip(((position - start) / (end - start)).real, 0, 1)
            nearest = np.minimum(nearest, np.abs(start + fraction * (end - start) - position))
            winding += np.angle((end - position) * np.conj(start - position))
        # Seen from inside, the waterline goes round once.
        return np.where(np.abs(winding) > np.pi, -nearest, nearest)


class Mesh:
    """The panels of a whole hull, in the order of its `symmetry`: the sector, then each image.

    Attributes
    ----------
    symmetry : Symmetry
        The planes of symmetry that the panels have.
    sector : Panels
        The panels on the positive side of those planes.
    corners, centre, normal, area : numpy.ndarray
        As in `Panels`, for the whole hull.
    generalised_normals : numpy.ndarray
        N_j at the centroids, with shape (modes, panels).
    waterline : Waterline
        Where the hull meets the still water level.
    moments : numpy.ndarray
        The integrals of N_j times x, y, z and 1 over the hull, with shape (modes, 4).
    """

    def __init__(self, corners: Array) -> None:
        wetted = _wetted(corners)
        whole = flat_panels(wetted)
        self.symmetry = Symmetry([axis for axis in (X, Y) if _is_symmetric(whole, axis)])
        in_sector = np.all(whole.centre[:, self.symmetry.axes] > 0, axis=1)
        self.sector = flat_panels(wetted[in_sector])

        self.corners = self.symmetry.mirrored(wetted[in_sector])
        _, self.centre, self.normal, self.area = flat_panels(self.corners)
        self.generalised_normals = generalised_normals(self.centre, self.normal)
        self.waterline = Waterline(self.corners, self.normal)
        self.moments = _moments(self.corners)
        self._check_closed()

    def _check_closed(self) -> None:
        """Refuse a mesh that has holes, or no waterline."""
        volumes = np.diag(self.moments)[TRANSLATION]
        leak = np.linalg.norm(self.moments[[X, Y], -1]) / self.area.sum()
        if leak > _VOLUME_TOLERANCE:
            raise InputError(
                "The mesh is not closed: it is open on one side. If it is a half or a quarter of "
                "the hull, set the flags of symmetry in its file, such as ISX and ISY."
            )
        if np.ptp(volumes) > _VOLUME_TOLERANCE * volumes.max():
            listed = ", ".join(f"{volume:.5g}" for volume in volumes)
            raise InputError(
                f"The mesh is not closed: its volumes along x, y and z are {listed} m³. Give the "
                "whole wetted hull, with every normal pointing into the water."
            )
        if not len(self.waterline.panel):
            raise InputError("The hull has no waterline. It must pierce the surface, at z = 0.")

    @property
    def volume(self) -> float:
        """This is the displaced volume (m³)."""
        return float(self.moments[Z, Z])

    @property
    def steady_force(self) -> Array:
        """This is the force of the still water's pressure, by mode."""
        return SEAWATER_DENSITY * GRAVITY * self.moments[:, Z]

    @property
    def static_force(self) -> Array:
        """This is what a unit motion (columns) adds to that force (rows), in the hull's axes."""
        x, y, _, one = self.moments.T
        none = np.zeros_like(one)
        # A point rises by ξ₃ + y ξ₄ − x ξ₅.
        return SEAWATER_DENSITY * GRAVITY * np.array([none, none, one, y, -x, none]).T

    @property
    def buoyancy_stiffness(self) -> Array:
        """This is the stiffness from the water's pressure, in fixed axes, with shape (6, 6)."""
        stiffness = -self.static_force
        # The steady force and moment turn with the hull, which adds α × F.
        for part in (TRANSLATION, ROTATION):
            stiffness[part, ROTATION] += cross_matrix(self.steady_force[part])
        # What is left in the horizontal forces is the error of the mesh.
        stiffness[[X, Y]] = 0
        stiffness[-1] = 0
        return stiffness


def _wetted(corners: Array) -> Array:
    """Put the waterline at exactly z = 0, drop lids and empty panels, and turn normals outwards."""
    corners = corners.copy()
    heights = corners[..., Z]
    heights[heights > LEVEL_TOLERANCE * heights.min()] = 0
    areas = np.linalg.norm(_fan(corners)[1].sum(axis=1), axis=1)
    corners = corners[(areas > _DEGENERATE * areas.mean()) & heights.any(axis=1)]
    is_inside_out = _moments(corners)[Z, Z] < 0
    return corners[:, ::-1] if is_inside_out else corners


def _is_symmetric(panels: Panels, axis: int) -> bool:
    """Say whether every panel has a mirror image, other than itself, across one plane."""
    reflection = np.where(np.arange(3) == axis, -1, 1)
    distance, image = KDTree(panels.centre).query(panels.centre * reflection)
    is_close = distance < _MIRROR_TOLERANCE * np.sqrt(panels.area)
    is_alike = np.isclose(panels.area[image], panels.area, rtol=_MIRROR_TOLERANCE)
    return bool(np.all(is_close & is_alike & (image != np.arange(len(image)))))


def _moments(corners: Array) -> Array:
    """Integrate N_j (x, y, z, 1) exactly, by the rule that samples the middles of the sides."""
    triangles, vectors = _fan(corners)
    middles = (triangles + np.roll(triangles, 1, axis=2)) / 2
    weights = np.broadcast_to(vectors[:, :, None] / 3, middles.shape)
    positions = middles.reshape(-1, 3)
    weighted_normals = generalised_normals(positions, weights.reshape(-1, 3))
    return weighted_normals @ np.c_[positions, np.ones(len(positions))]
