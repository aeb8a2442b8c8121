"""A second route to the part of the second-order potential that the hull's motion forces.

The library integrates the forcing over the hull, where the velocity is infinite at sharp edges.
This route moves it to the free surface instead. "A hull that moves" in
book/elevation-validation.md derives it.

Let φ_S be the scattered first-order potential, and X the hull's displacement, continued into the
water as a rigid motion. Then χ = φ⁽²⁾ + ⟨X·∇φ_S⟩ obeys Laplace's equation too, and its condition on
the hull no longer holds any derivative of φ_S. In return, it has the forcing (g ∂/∂z − Ω²)⟨X·∇φ_S⟩
on the free surface.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from unittest import mock

import numpy as np

from seastats._checks import Array, ComplexArray
from seastats.constants import GRAVITY
from seastats.hydro._indices import ON_HULL, ROTATION, X, Y, Z
from seastats.hydro._panel_method import pairs as pairing
from seastats.hydro._panel_method.fields import Geometry, HullFlow, Wave
from seastats.hydro._panel_method.first_order import incident_potential
from seastats.hydro._panel_method.second_order import AssistingPotentials
from seastats.hydro._panel_method.surface import Surface
from seastats.hydro._panel_method.symmetry import at_height
from seastats.hydro._rigid_body import rotation_product, unit_displacements


def _cells(surface: Surface) -> Array:
    """Return the positions of the cells of the free surface, with shape (cells, 3)."""
    far = surface.far
    directions = np.c_[np.cos(far.theta), np.sin(far.theta)]
    on_rings = (far.r[:, None, None] * directions).reshape(-1, 2)
    return at_height(np.vstack([surface.near.nodes, on_rings]), 0)


class _SecondRoute:
    """The products X_a·∇φ_S,b of one case, and what they force."""

    def __init__(self, geometry: Geometry, direction: Array) -> None:
        self._geometry = geometry
        self._direction = direction
        self._points = at_height(geometry.points, 0)
        self._at_points = unit_displacements(self._points)
        self._at_cells = unit_displacements(_cells(geometry.surface))

    def _incident_velocity(self, omega: float, positions: Array) -> ComplexArray:
        """Return ∇φ_I, with shape (3, positions). A negative `omega` gives its conjugate."""
        potential = incident_potential(omega, np.sign(omega) * self._direction, positions)
        return np.outer(self._wave_vector(omega), potential)

    def _wave_vector(self, omega: float) -> ComplexArray:
        """Return the vector by which ∇ multiplies φ_I."""
        return omega**2 / GRAVITY * (np.eye(3)[Z] - 1j * np.sign(omega) * self._direction)

    def on_surface(self, a: HullFlow, b: Wave) -> ComplexArray:
        """Return (g ∂/∂z − Ω²)(X_a·∇φ_S,b) at the cells."""
        k = b.hull.omega**2 / GRAVITY
        potential = b.surface.potential - b.incident.potential
        along = b.surface.along - b.incident.along
        across = b.surface.across - b.incident.across
        velocity = np.array([along, across, k * potential])
        velocity_slope = k * velocity
        velocity_slope[Z] += b.surface.excess

        displacement = np.tensordot(a.motion, self._at_cells, axes=1)
        displacement_slope = np.cross(a.motion[ROTATION], np.eye(3)[Z])
        product = np.sum(displacement * velocity, axis=0)
        slope = np.sum(displacement * velocity_slope, axis=0) + displacement_slope @ velocity
        return GRAVITY * slope - (a.omega + b.hull.omega) ** 2 * product

    def on_hull(self, a: HullFlow, b: HullFlow) -> ComplexArray:
        """Return ∂χ/∂n on the panels, which holds only the motions and the incident wave."""
        mesh = self._geometry.mesh
        normal = mesh.normal.T
        turned_normal = np.cross(a.motion[ROTATION], mesh.normal).T
        rotation = rotation_product(a.motion[ROTATION], b.motion[ROTATION])
        of_rotation = 1j * (a.omega + b.omega) * np.sum(normal * (rotation @ mesh.centre.T), axis=0)

        incident = self._incident_velocity(b.omega, mesh.centre)
        relative = 1j * b.omega * b.displacement - incident
        of_turning = np.sum(turned_normal * relative, axis=0)
        normal_rate = self._wave_vector(b.omega) @ normal
        of_displacement = np.sum(a.displacement * incident, axis=0) * normal_rate
        return of_rotation + of_turning - of_displacement

    def outputs(self, a: HullFlow, b: Wave) -> ComplexArray:
        """Return ∫ N_j X_a·∇φ_S,b dS for each mode, and then X_a·∇φ_S,b at each point."""
        mesh, omega = self._geometry.mesh, b.hull.omega
        on_hull = self._geometry.products.on_panels(b.hull.velocities)
        on_hull = on_hull - self._incident_velocity(omega, mesh.centre)
        integrand = np.sum(a.displacement * on_hull, axis=0)

        at_points = np.zeros((3, len(self._points)), complex)
        at_points[X] = b.points.along
        at_points[Y] = b.points.across
        at_points[Z] = omega**2 / GRAVITY * b.points.potential
        at_points -= self._incident_velocity(omega, self._points)
        displacement = np.tensordot(a.motion, self._at_points, axes=1)
        integrals = mesh.generalised_normals @ (integrand * mesh.area)
        return np.r_[integrals, np.sum(displacement * at_points, axis=0)]

    def from_motion(self, pair: tuple[Wave, Wave], assisting: AssistingPotentials) -> ComplexArray:
        """Return what `AssistingPotentials.from_motion` does, for one pair of waves."""
        products = []
        for a, b in (pair, pair[::-1]):
            of_surface = assisting._on_surface @ self.on_surface(a.hull, b)
            of_hull = assisting._on_hull @ self.on_hull(a.hull, b.hull)
            products.append(of_surface - of_hull - self.outputs(a.hull, b))
        return np.sum(products, axis=0) / 4


class _Tables(pairing.PairTables):
    """The QTFs, with the forcing by the hull's motion found by the second route."""

    def _potentials(
        self, pairs: Sequence[tuple[Wave, Wave]], assisting: AssistingPotentials
    ) -> tuple[ComplexArray, ComplexArray]:
        incident, forced = super()._potentials(pairs, assisting)
        if self._case.motions.any():
            route = _SecondRoute(self._geometry, self._case.direction)
            usual = assisting.from_motion([(a.hull, b.hull) for a, b in pairs])
            for row, pair in enumerate(pairs):
                # The diffraction of the open sea's bound wave is there too, and stays.
                forced[row, ON_HULL] += route.from_motion(pair, assisting) - usual[row]
        return incident, forced


@contextmanager
def by_second_route() -> Iterator[None]:
    """Make `solve_hull` take the second route."""
    with mock.patch.object(pairing, "PairTables", _Tables):
        yield
