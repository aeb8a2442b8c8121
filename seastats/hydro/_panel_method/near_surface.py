"""Triangles over the free surface near the hull, for "The free-surface integral".

The nodes are the middles of the waterline's sides, some rings that follow the waterline, and a
regular lattice beyond those. A field has a value at each node, and is linear on each triangle.

The sizes are this library's own choices. book/hull-validation.md gives the errors that they leave.
"""

import numpy as np
from scipy import sparse
from scipy.spatial import Delaunay, KDTree
from scipy.spatial.distance import cdist

from seastats._checks import Array, ComplexArray
from seastats.hydro._indices import Z
from seastats.hydro._panel_method.influence import unbounded_layers
from seastats.hydro._panel_method.mesh import Mesh, Waterline, flat_panels
from seastats.hydro._panel_method.symmetry import Symmetry, at_height

# The first ring is this many panel widths from the wall, and each gap is wider by a ratio.
_FIRST_GAP = 0.15
_GAP_RATIO = 1.35
# A ring's node is dropped if another wall is nearer to it than this fraction of its own.
_OWN_WALL = 0.9
# The lattice starts this many of its cells outside the last ring.
_LATTICE_MARGIN = 0.55
# Round a corner of the waterline, the rings get a node for each turn by this angle (rad).
_FAN_ANGLE = 0.5
# A node's weight is at least this fraction of its area, which matters only beside a sliver.
_LEAST_WEIGHT = 0.2
# A triangle under this fraction of a cell's area joins three nodes on a line.
_FLAT_TRIANGLE = 1e-9


def _rays(waterline: Waterline) -> tuple[ComplexArray, ComplexArray]:
    """Return the feet and the directions of the lines on which the rings' nodes lie, as x + iy."""
    feet = list(waterline.middle[:, :Z] @ [1, 1j])
    outward = waterline.outward @ [1, 1j]
    directions = list(outward)
    # The waterline runs clockwise round the hull, so it turns right at a convex corner.
    _, following = KDTree(waterline.start).query(waterline.end)
    turns = np.angle(outward[following] / outward)
    for side in np.flatnonzero(turns < -1.5 * _FAN_ANGLE):
        count = round(-turns[side] / _FAN_ANGLE)
        fractions = (np.arange(count) + 0.5) / count
        directions += list(outward[side] * np.exp(1j * turns[side] * fractions))
        feet += [waterline.end[side, :Z] @ [1, 1j]] * count
    return np.array(feet), np.array(directions)


def _nodes_in_water(waterline: Waterline, radius: float, cell: float) -> Array:
    """Place the rings and the lattice, out to a `radius`, with shape (nodes, 2)."""
    feet, directions = _rays(waterline)
    nodes = []
    gap = _FIRST_GAP * min(waterline.typical_side, cell)
    offset = 0.0
    while gap < cell:
        offset += gap
        gap *= _GAP_RATIO
        ring = (feet + offset * directions)[:, None].view(float)
        nodes.append(ring[waterline.clearance(ring) > _OWN_WALL * offset])

    # Equilateral triangles, in a pattern that is symmetric about both axes.
    row_height = cell * np.sqrt(3) / 2
    count = int(radius / row_height) + 1
    row, column = np.mgrid[-count : count + 1, -count : count + 1].reshape(2, -1)
    lattice = np.c_[cell * (column + row % 2 / 2), row_height * row]
    lattice = lattice[np.linalg.norm(lattice, axis=1) <= radius]
    nodes.append(lattice[waterline.clearance(lattice) > offset + _LATTICE_MARGIN * cell])
    return np.vstack(nodes)


class NearSurface:
    """The free surface out to a `radius` (m), in triangles whose sides are at most a `cell` (m).

    Attributes
    ----------
    nodes : numpy.ndarray
        The x and y (m) of the nodes. The first ones are those on the waterline, in its order.
    area : numpy.ndarray
        The area (m²) that belongs to each node.
    weight : numpy.ndarray
        The weight (m²) of each node in an integral.
    """

    def __init__(self, mesh: Mesh, radius: float, cell: float) -> None:
        self._cell = cell
        self._waterline = waterline = mesh.waterline
        self.nodes = np.vstack([waterline.middle[:, :Z], _nodes_in_water(waterline, radius, cell)])
        self._triangulation = Delaunay(self.nodes)
        self._triangles = self._wet_triangles(mesh.symmetry, cell)

        corners = self.nodes[self._triangles]
        opposite_sides = np.roll(corners, 1, axis=1) - np.roll(corners, -1, axis=1)
        areas = np.abs(np.linalg.det(opposite_sides[:, :2])) / 2
        # Each image has a triangulation of its own, and they share the weight.
        self._images = len(mesh.symmetry.images)
        shares = np.repeat(areas / (3 * self._images), 3)
        self.area = np.bincount(self._triangles.ravel(), shares, len(self.nodes))

        # The integrals of ∇N_i · ∇N_j, where N_i is 1 at node i and 0 at all the others.
        entries = opposite_sides @ opposite_sides.mT / (4 * self._images * areas[:, None, None])
        rows = np.repeat(self._triangles, 3, axis=1).ravel()
        columns = np.tile(self._triangles, 3).ravel()
        shape = (len(self.nodes), len(self.nodes))
        self._stiffness = sparse.csr_array((entries.ravel(), (rows, columns)), shape)
        self._gradient = self._fit_gradient(rows, columns)
        weight = self.area + self._curvature_weights(corners, areas / self._images)
        self.weight = np.maximum(weight, _LEAST_WEIGHT * self.area)

    def _curvature_weights(self, corners: Array, areas: Array) -> Array:
        """Return the weights that add what linear interpolation misses of a curved integrand.

        On a triangle that is −A/24 times the sum over its sides s of s·(∇f at the end − ∇f at the
        start). These terms cancel on the lattice, but not where the triangles change in size.
        """
        from_centroid = corners - corners.mean(axis=1, keepdims=True)
        per_gradient = -areas[:, None, None] / 8 * from_centroid
        weights = np.zeros(len(self.nodes))
        for axis, matrix in enumerate(self._gradient):
            at_nodes = np.bincount(
                self._triangles.ravel(), per_gradient[..., axis].ravel(), len(self.nodes)
            )
            weights += at_nodes @ matrix
        return weights

    def _wet_triangles(self, symmetry: Symmetry, cell: float) -> np.ndarray:
        """Return the triangles outside the hull, and their mirror images.

        Nodes on a rectangle can be joined in two ways, so one triangulation alone is not symmetric.
        """
        triangles = self._triangulation.simplices
        corners = self.nodes[triangles]
        is_wet = np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) > _FLAT_TRIANGLE * cell**2
        only_on_wall = np.all(triangles < len(self._waterline.panel), axis=1)
        is_wet[only_on_wall] &= self._waterline.clearance(corners[only_on_wall].mean(axis=1)) > 0
        tree = KDTree(self.nodes)
        mirrors = [tree.query(self.nodes * image[:Z])[1] for image in symmetry.images]
        return np.vstack([mirror[triangles[is_wet]] for mirror in mirrors])

    def _fit_gradient(self, rows: np.ndarray, columns: np.ndarray) -> list[sparse.csr_array]:
        """Return the matrices of ∂/∂x and ∂/∂y, from least squares on the steps to neighbours."""
        node, neighbour = np.unique(np.c_[rows, columns][rows != columns], axis=0).T
        offset = self.nodes[neighbour] - self.nodes[node]
        # This weight makes the fit exact for a parabola on rings of unequal width.
        weighted = offset / np.linalg.norm(offset, axis=1)[:, None] ** 3
        normal_matrices = np.zeros((len(self.nodes), 2, 2))
        np.add.at(normal_matrices, node, weighted[:, :, None] * offset[:, None])
        per_step = np.einsum("eij,ej->ie", np.linalg.pinv(normal_matrices)[node], weighted)
        entries = (np.r_[node, node], np.r_[neighbour, node])
        shape = self._stiffness.shape
        return [sparse.csr_array((np.r_[each, -each], entries), shape) for each in per_step]

    def derivatives(self, values: ComplexArray, k: float, wall_slope: ComplexArray) -> ComplexArray:
        """Return ∂/∂x, ∂/∂y and the excess (∂²/∂z² − k²) φ, given the slope away from the wall.

        By Laplace's equation, ∂²φ/∂z² is what flows into a node's area from the side. As a balance
        of fluxes, its noise cancels in an integral, provided that it is divided by the `weight`.
        """
        waterline = self._waterline
        on_wall = slice(len(waterline.panel))
        gradient = np.array([matrix @ values for matrix in self._gradient])
        fitted_slope = np.sum(gradient[:, on_wall] * waterline.outward.T, axis=0)
        gradient[:, on_wall] += (wall_slope - fitted_slope) * waterline.outward.T

        inflow = self._stiffness @ values
        inflow[on_wall] += wall_slope * waterline.length
        integral = inflow - k**2 * self.area * values
        excess = np.divide(integral, self.weight, out=np.zeros_like(integral), where=self.area > 0)
        return np.vstack([gradient, excess])

    def interpolation(self, points: Array) -> sparse.csr_array:
        """Return the matrix that interpolates from the nodes to some points."""
        triangle = self._triangulation.find_simplex(points)
        transform = self._triangulation.transform[triangle]
        weights = np.einsum("pij,pj->pi", transform[:, :2], points - transform[:, 2])
        weights = np.c_[weights, 1 - weights.sum(axis=1)]
        rows = np.repeat(np.arange(len(points)), 3)
        columns = self._triangulation.simplices[triangle].ravel()
        return sparse.csr_array((weights.ravel(), (rows, columns)), (len(points), len(self.nodes)))

    def weighted_source(self, points: Array) -> Array:
        """Return the weight of each node in an integral of 1/(2πd) f, with shape (points, nodes).

        A source that is one cell above the point is smooth, and is sampled at the nodes. What it
        leaves over is infinite at the point, and is integrated exactly over the triangles.
        """
        panels = flat_panels(at_height(self.nodes[self._triangles], 0))
        on_surface, raised = (
            unbounded_layers(at_height(points, z), panels, Symmetry([])).single[0]
            for z in (0, self._cell)
        )
        triangle = np.repeat(np.arange(len(self._triangles)), 3)
        shares = np.full(len(triangle), 2 / (3 * self._images))
        shape = (len(self._triangles), len(self.nodes))
        to_nodes = sparse.csr_array((shares, (triangle, self._triangles.ravel())), shape)
        smooth = 1 / (2 * np.pi * np.hypot(cdist(points, self.nodes), self._cell))
        return smooth * self.weight + (on_surface - raised) @ to_nodes
