"""The panel equations at one frequency, and the assisting potentials of that frequency.

The equations of "The panel method" are ½φ − Dφ = φ_I − S ∂φ/∂n. They are written at the centres of
the sector's panels, and without the ½ at some points inside the waterline. The unknown is the
potential itself, which converges faster than the strengths of sources do.

The *fields* are a unit velocity in each mode, then the fixed hull in waves from each heading, and
last, for the second order, the fixed hull beside a source at each point.

`PanelMethod.solve` returns these arrays by name. Checkpoints store them as they are.

hull : (fields, hull's panels)
    The whole potential on the hull.
points : (fields, points)
    The potential at the points, without the incident wave.
surface : (fields, samples)
    The potential on the free surface, without the incident wave but with a point's source, as
    `Surface` describes it.
"""

from collections.abc import Sequence

import numpy as np
from scipy import linalg
from scipy.spatial.distance import cdist
from scipy.stats import qmc

from seastats._checks import Array, ComplexArray
from seastats.constants import GRAVITY
from seastats.hydro._indices import MODES, Z
from seastats.hydro._panel_method.green import WaveTable, wave_table, without_ring_wave
from seastats.hydro._panel_method.influence import Influence, Layers, layers_on_hull
from seastats.hydro._panel_method.mesh import Mesh
from seastats.hydro._panel_method.surface import Surface
from seastats.hydro._panel_method.symmetry import at_height

# The points inside the waterline keep this many panel widths from it. They are chosen from a
# number of candidates, which are spread evenly over the rectangle that holds the waterline.
_INSIDE_CLEARANCE = 0.7
_CANDIDATES = 20_000
# W is infinite at a source. Its mean over a disc is its value at this fraction of the radius.
_MEAN_LOG_RADIUS = np.exp(-0.5)


class _LeastSquares:
    """The equations A φ = b on the hull and C φ = d inside it, solved together by least squares.

    The second set removes the irregular frequencies, at which A is nearly singular. With u = A φ
    and B = C A⁻¹, the sum |u − b|² + |B u − d|² is least for

        u = b − Bᴴ (I + B Bᴴ)⁻¹ (B b − d).

    B has few rows, so this costs little more than the factorisation of A.
    """

    def __init__(self, matrix: ComplexArray) -> None:
        self._unknowns = matrix.shape[1]
        on_hull, inside = np.split(matrix, [self._unknowns])
        self._factors = linalg.lu_factor(on_hull)
        self._coupling = self._times_inverse(inside)  # B
        gram = np.eye(len(inside), dtype=np.float32) + self._coupling @ self._coupling.conj().T
        self._correction = np.linalg.solve(gram, self._coupling).conj().T  # Bᴴ (I + B Bᴴ)⁻¹

    def _times_inverse(self, rows: ComplexArray) -> ComplexArray:
        """Return rows @ A⁻¹."""
        return linalg.lu_solve(self._factors, rows.T, trans=1).T

    def solve(self, right_sides: ComplexArray) -> ComplexArray:
        """Return φ for each column of `right_sides`, which holds b and then d."""
        b, d = np.split(right_sides, [self._unknowns])
        u = b - self._correction @ (self._coupling @ b - d)
        return linalg.lu_solve(self._factors, u)


def _inside_nodes(mesh: Mesh) -> Array:
    """Scatter points over the sector's waterplane, so that no inner mode is zero at all of them."""
    waterline = mesh.waterline
    lowest = waterline.start[:, :Z].min(axis=0)
    lowest[mesh.symmetry.axes] = 0
    highest = waterline.start[:, :Z].max(axis=0)
    candidates = lowest + (highest - lowest) * qmc.Halton(2, scramble=False).random(_CANDIDATES)
    clearance = waterline.clearance(candidates)
    least = min(_INSIDE_CLEARANCE * waterline.typical_side, -clearance.min() / 2)
    count = len(waterline.panel) // len(mesh.symmetry.images)
    return at_height(candidates[clearance < -least][:count], 0)


def incident_potential(omega: float, direction: Array, positions: Array) -> ComplexArray:
    """Return φ_I = (ig/ω) exp(kz − ik x·direction), at positions of shape (positions, 3)."""
    k = omega**2 / GRAVITY
    return 1j * GRAVITY / omega * np.exp(k * (positions[:, Z] - 1j * (positions @ direction)))


def at_waterline(mesh: Mesh, on_panels: np.ndarray, k: float) -> np.ndarray:
    """Carry potentials from the top panels' centres up to the surface, where they go as exp(kz)."""
    top = mesh.waterline.panel
    return on_panels[..., top] * np.exp(-k * mesh.centre[top, Z])


class _FieldPoints:
    """Places on the free surface at which the scattered potential is wanted."""

    def __init__(self, mesh: Mesh, xy: Array) -> None:
        self._symmetry = mesh.symmetry
        folded, self._place = mesh.symmetry.fold(at_height(xy, 0))
        self.influence = Influence.on_surface(mesh, folded)

    def unfold(self, parts: np.ndarray) -> np.ndarray:
        """Turn values of shape (parities, folded places, fields) into (fields, places)."""
        return self._symmetry.join(parts)[self._place].T


class PanelMethod:
    """One hull with its `points` and the waves' `directions`, ready to be solved at any frequency.

    Without a `surface`, it finds only what the first order needs.

    Attributes
    ----------
    unbounded : pair of Layers
        The layers of 1/(4πd) and of 1/(4πd') on the hull.
    """

    def __init__(
        self, mesh: Mesh, points: Array, directions: Sequence[Array], surface: Surface | None
    ) -> None:
        self._mesh = mesh
        self._points = points
        self._directions = directions
        self._surface = surface
        self.unbounded = layers_on_hull(mesh)
        self._on_hull = Influence(mesh, mesh.sector.centre, *self.unbounded)
        inside = _inside_nodes(mesh)
        self._inside = Influence.on_surface(mesh, inside)
        self._all_inside = (mesh.symmetry.images[:, None] * inside).reshape(-1, 3)
        self._at_points = _FieldPoints(mesh, points)
        self._normals = mesh.symmetry.split(mesh.generalised_normals.T).astype(np.complex64)

        near = np.vstack([mesh.corners[..., :Z].reshape(-1, 2), points])
        if surface is not None:
            near = np.vstack([near, surface.near.nodes])
            self._near = _FieldPoints(mesh, surface.near.nodes[len(mesh.waterline.panel) :])
            self._far = _FieldPoints(mesh, surface.far.samples)
        self._near_radius = float(np.linalg.norm(near, axis=1).max())
        self._draft = float(-mesh.corners[..., Z].min())

    def solve(self, omega: float) -> dict[str, ComplexArray]:
        """Solve every field at one frequency (rad/s)."""
        mesh = self._mesh
        k = omega**2 / GRAVITY
        table = wave_table(k, 2 * self._near_radius, 2 * self._draft)
        at_points = self._at_points.influence.at(k, table)

        # What arrives at the hull and inside it, in each field in which the hull is fixed.
        positions = (mesh.centre, self._all_inside)
        on_hull, inside = (
            np.array([incident_potential(omega, direction, x) for direction in self._directions])
            for x in positions
        )
        if self._surface is not None:
            on_hull = np.vstack([on_hull, self._source_on_hull(at_points)])
            distances = cdist(self._points, self._all_inside[:, :Z])
            inside = np.vstack([inside, 1 / (2 * np.pi * distances) + table.on_surface(distances)])

        potential = self._solve_equations(k, table, on_hull, inside)
        results = {
            "hull": mesh.symmetry.join(potential).T,
            "points": self._at_points.unfold(at_points.scattered(potential, self._normals)),
        }
        if self._surface is not None:
            scattered = results["hull"].copy()
            scattered[len(MODES) :] -= on_hull
            results["surface"] = self._on_surface(self._surface, k, table, potential, scattered)
        return results

    def _source_on_hull(self, at_points: Layers) -> ComplexArray:
        """Return the mean over each panel of G from a source at each point. G is symmetric."""
        symmetry = self._mesh.symmetry
        by_image = [
            self._at_points.unfold(at_points.single * signs[:, None, None]).T
            for signs in symmetry.signs.T
        ]
        return np.hstack(by_image) / (len(symmetry.images) * self._mesh.area)

    def _solve_equations(
        self, k: float, table: WaveTable, on_hull: ComplexArray, inside: ComplexArray
    ) -> np.ndarray:
        """Return the potentials with shape (parities, sector's panels, fields)."""
        symmetry = self._mesh.symmetry
        layers = (self._on_hull.at(k, table), self._inside.at(k, table))
        from_motions = np.concatenate([-(each.single @ self._normals) for each in layers], axis=1)
        arriving = np.concatenate([symmetry.split(on_hull.T), symmetry.split(inside.T)], axis=1)
        right_sides = np.concatenate([from_motions, arriving], axis=2, dtype=np.complex64)

        diagonal = np.arange(len(self._mesh.sector.area))
        potentials = []
        for parity, right_side in enumerate(right_sides):
            matrix = -np.vstack([each.double[parity] for each in layers])
            matrix[diagonal, diagonal] += 0.5
            potentials.append(_LeastSquares(matrix).solve(right_side))
        return np.array(potentials)

    def _on_surface(
        self,
        surface: Surface,
        k: float,
        table: WaveTable,
        potential: np.ndarray,
        scattered_on_hull: np.ndarray,
    ) -> np.ndarray:
        """Evaluate every field at the samples of the free surface."""
        reach = np.linalg.norm(surface.far.samples, axis=1).max() + self._near_radius
        far_table = wave_table(k, reach, self._draft)
        local_table = without_ring_wave(far_table, k)
        parts = [at_waterline(self._mesh, scattered_on_hull, k)]
        samples = [(self._near, table), (self._far, far_table), (self._far, local_table)]
        for places, its_table in samples:
            layers = places.influence.at(k, its_table)
            parts.append(places.unfold(layers.scattered(potential, self._normals)))
        fields = np.hstack(parts, dtype=np.complex64)

        least = _MEAN_LOG_RADIUS * np.sqrt(surface.near.area / np.pi)
        to_nodes = np.maximum(cdist(self._points, surface.near.nodes), least)
        to_rings = cdist(self._points, surface.far.samples)
        on_nodes = table.on_surface(to_nodes)
        of_source = 1 / (2 * np.pi * to_rings)
        on_rings = of_source + far_table.on_surface(to_rings)
        local_on_rings = of_source + local_table.on_surface(to_rings)
        fields[-len(self._points) :] += np.hstack([on_nodes, on_rings, local_on_rings])
        return fields
