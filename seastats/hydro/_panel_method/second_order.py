"""The second-order elevation and force of pairs of waves, from their first-order fields.

Every term is a bracket ⟨f q⟩ = (f_a q_b + f_b q_a) / 4 of "Products of two waves". A function whose
name ends in `_product` gives the terms f_a q_b, and its caller adds the other order. For a
difference term, wave b is a conjugate, with a negative frequency.

The *outputs* are the integral ∫ φ⁽²⁾ N_j dS of each mode, and then φ⁽²⁾ at each point.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from seastats._checks import Array, ComplexArray
from seastats.constants import GRAVITY, SEAWATER_DENSITY
from seastats.hydro._bound_wave import bound_wave
from seastats.hydro._indices import MODES, ROTATION, Z
from seastats.hydro._panel_method.corners import REAL
from seastats.hydro._panel_method.fields import Geometry, HullFlow, Wave, waterline_normals
from seastats.hydro._panel_method.first_order import at_waterline
from seastats.hydro._panel_method.symmetry import at_height
from seastats.hydro._rigid_body import cross_matrix, rotation_product
from seastats.volterra.surface_flow import surface_forcing


def _force_product(geometry: Geometry, a: HullFlow, b: HullFlow) -> ComplexArray:
    """Add up the terms of the water's force that do not hold φ⁽²⁾, by mode."""
    rho, g = SEAWATER_DENSITY, GRAVITY
    mesh, waterline = geometry.mesh, geometry.mesh.waterline
    rotation = rotation_product(a.motion[ROTATION], b.motion[ROTATION])

    # The pressure p⁽²⁾: the velocity squared, the hull's movement through the first-order pressure
    # field, and the change of depth.
    force = rho / 2 * (b.weights.reshape(len(MODES), -1) @ a.velocities.ravel())
    acceleration = 1j * b.omega * geometry.products.on_panels(b.velocities)
    through_field = np.sum(a.displacement * acceleration, axis=0) * mesh.area
    force = force + rho * (mesh.generalised_normals @ through_field)
    force += rho * g * (mesh.moments[:, :3] @ rotation[Z])

    # The strip at the waterline.
    strip = a.relative_elevation * b.relative_elevation * waterline.length / waterline.steepness
    force -= rho * g / 2 * (waterline_normals(mesh) @ strip)

    # The turning of the first-order and the steady force, and likewise of the moments.
    turned = b.force.reshape(2, 3) @ cross_matrix(a.motion[ROTATION]).T
    turned += mesh.steady_force.reshape(2, 3) @ rotation.T
    return force + turned.ravel()


def quadratic_force(geometry: Geometry, a: HullFlow, b: HullFlow) -> ComplexArray:
    """Return the part of the water's force that comes from products of first-order quantities."""
    return (_force_product(geometry, a, b) + _force_product(geometry, b, a)) / 4


def forcing_on_surface(a: Wave, b: Wave) -> ComplexArray:
    """Return Q − Q_I at the cells of the free surface."""
    forcing = surface_forcing(a.surface, b.surface)
    # In deep water, only a difference forces the open sea.
    if b.hull.omega < 0:
        forcing -= surface_forcing(a.incident, b.incident)
    return forcing


class AssistingPotentials:
    """The weights ψ in the two integrals of "The assisting potential", at one frequency Ω.

    `solved` is what `PanelMethod.solve` returns at that frequency.
    """

    def __init__(
        self, geometry: Geometry, omega: float, solved: Mapping[str, ComplexArray]
    ) -> None:
        self._geometry = geometry
        mesh, surface = geometry.mesh, geometry.surface
        k = omega**2 / GRAVITY
        points = len(geometry.points)
        # For a force, ∂ψ/∂n = −N_j, which is minus a unit velocity. For a point it is zero.
        on_hull, sampled = (
            np.vstack([-solved[name][: len(MODES)], solved[name][-points:]])
            for name in ("hull", "surface")
        )
        normal_velocity = np.zeros_like(on_hull)
        normal_velocity[: len(MODES)] = -mesh.generalised_normals
        flow = (on_hull, normal_velocity)

        self._on_hull = on_hull * mesh.area
        self._on_waterline = at_waterline(mesh, on_hull, k)
        self._velocities = geometry.products.velocities(flow, flow).reshape(len(on_hull), -1)
        self._on_surface = surface.at_cells(sampled, k)
        self._on_surface *= (surface.weight / GRAVITY).astype(np.float32)
        self._on_surface[-points:, : len(surface.near.nodes)] += surface.source_weight / GRAVITY

    def from_surface(self, pairs: Sequence[tuple[Wave, Wave]]) -> ComplexArray:
        """Return (1/g) ∫ ψ (Q − Q_I) dS, with shape (pairs, outputs)."""
        forcing = np.empty((len(pairs), self._on_surface.shape[1]), np.complex64)
        for row, (a, b) in zip(forcing, pairs, strict=True):
            row[:] = forcing_on_surface(a, b)
        return forcing @ self._on_surface.T

    def from_motion(self, pairs: Sequence[tuple[HullFlow, HullFlow]]) -> ComplexArray:
        """Return −∫ ψ ∂φ⁽²⁾/∂n dS of "The condition on the hull", with shape (pairs, outputs)."""
        factors = (self._velocities, self._on_waterline, self._on_hull)
        terms = [np.zeros((len(pairs), each.shape[1]), np.complex64) for each in factors]
        for row, (a, b) in enumerate(pairs):
            for first, second in ((a, b), (b, a)):
                products = _hull_forcing_product(self._geometry, first, second)
                for term, product in zip(terms, products, strict=True):
                    term[row] += product
        integrals = [term @ factor.T for term, factor in zip(terms, factors, strict=True)]
        return -np.sum(integrals, axis=0) / 4

    def of_bound_wave(
        self, higher: float, lower: float, direction: Array
    ) -> tuple[ComplexArray, ComplexArray]:
        """Return the outputs of φ_I⁽²⁾ itself, and ∫ ψ ∂φ_I⁽²⁾/∂n dS, which is its diffraction."""
        mesh, depth = self._geometry.mesh, self._geometry.water_depth
        on_hull = bound_wave(higher, lower, depth, direction, mesh.centre)
        at_points = bound_wave(higher, lower, depth, direction, at_height(self._geometry.points, 0))
        integrals = mesh.generalised_normals @ (on_hull.potential * mesh.area)
        normal_velocity = np.sum(on_hull.velocity * mesh.normal, axis=1)
        return np.r_[integrals, at_points.potential], self._on_hull @ normal_velocity


def _hull_forcing_product(
    geometry: Geometry, a: HullFlow, b: HullFlow
) -> tuple[ComplexArray, ComplexArray, ComplexArray]:
    """Return what ∫ ψ ∂φ⁽²⁾/∂n dS has as factors of ∇ψ, of ψ on the waterline, and of ψ dS.

    By parts, ∫ ψ ∇_H·(X_n V) dS is −∫ X_n V·∇ψ dS plus the flow over the waterline, where
    V = ∇φ − iω X.
    """
    mesh, waterline = geometry.mesh, geometry.mesh.waterline
    of_gradient = np.tensordot(-a.motion.astype(np.complex64), b.weights, axes=1)
    of_hull_velocity = 1j * b.omega * b.displacement * (a.normal_displacement * mesh.area)
    of_gradient[REAL, : of_hull_velocity.size] += of_hull_velocity.ravel()

    # At the waterline, the water rises along the hull at the rate of the relative elevation.
    rising = 1j * b.omega * b.relative_elevation / waterline.steepness
    over_waterline = a.waterline_displacement * waterline.length * rising

    # The second-order velocity of the hull, (dH/dt) x − (dα/dt) × X.
    rotation = rotation_product(a.motion[ROTATION], b.motion[ROTATION])
    velocity = 1j * (a.omega + b.omega) * rotation @ mesh.centre.T
    velocity -= 1j * a.omega * cross_matrix(a.motion[ROTATION]) @ b.displacement
    return of_gradient.ravel(), over_waterline, np.sum(velocity * mesh.normal.T, axis=0)
