"""The first-order flow round a floating hull, from the panel program Capytaine.

Only the panels and the hull's own matrices are ours. Every amplitude here has Capytaine's time
factor exp(−iωt), and so is the conjugate of ours.
"""

from typing import NamedTuple

import capytaine
import numpy as np
from capytaine.bem import airy_waves

from seastats._checks import Array, ComplexArray
from seastats.constants import GRAVITY, SEAWATER_DENSITY
from seastats.hydro import Hull
from seastats.hydro._panel_method.mesh import Mesh
from seastats.hydro._structure import is_fixed, own_mass, own_stiffness
from tools.volturnus.convex_panels import quadrilaterals

# The flow is evaluated at this many positions at a time, which keeps the matrices small.
_BLOCK = 200


class Flow(NamedTuple):
    """The flow in a wave of unit amplitude: the incident wave, and a source on each panel."""

    wave: capytaine.DiffractionProblem
    motion: ComplexArray  # the hull's six motions (m/m and rad/m)
    sources: ComplexArray
    green_function: capytaine.Delhommeau

    def at(self, positions: Array) -> tuple[ComplexArray, ComplexArray]:
        """Return the potential and the velocity, at positions of shape (positions, 3)."""
        potential = airy_waves.airy_waves_potential(positions, self.wave)
        velocity = airy_waves.airy_waves_velocity(positions, self.wave)
        for start in range(0, len(positions), _BLOCK):
            block = slice(start, start + _BLOCK)
            green, gradient = self.green_function.evaluate(
                positions[block],
                self.wave.body.mesh,
                wavenumber=self.wave.wavenumber,
                early_dot_product=False,
                diagonal_term_in_double_layer=False,
            )
            potential[block] += green @ self.sources
            velocity[block] += np.transpose([component @ self.sources for component in gradient])
        return potential, velocity


def _floating_body(mesh: Mesh) -> capytaine.FloatingBody:
    vertices = quadrilaterals(mesh).reshape(-1, 3)
    faces = np.arange(len(vertices)).reshape(-1, 4).tolist()
    panels = capytaine.Mesh(vertices, faces, auto_check=False)
    if not np.isclose(panels.faces_areas.sum(), mesh.area.sum()):
        raise ValueError("The pieces of some panels overlap. Take another number of panels.")
    return capytaine.FloatingBody(panels, capytaine.rigid_body_dofs(rotation_center=(0, 0, 0)))


class CapytaineHull:
    """A hull with its panels, ready to be solved at any frequency in deep water."""

    def __init__(self, hull: Hull, mesh: Mesh) -> None:
        self._hull = hull
        self._stiffness = own_stiffness(hull, mesh.buoyancy_stiffness)
        self._body = _floating_body(mesh)
        # The direct method solves for the potential, and converges faster at sharp edges.
        self._solver = capytaine.BEMSolver(method="direct")

    def solve(self, omega: float, heading_deg: float) -> Flow:
        """Solve the diffraction, the radiation and the motions at one frequency (rad/s)."""
        sea = {"body": self._body, "omega": omega, "rho": SEAWATER_DENSITY, "g": GRAVITY}
        wave = capytaine.DiffractionProblem(wave_direction=np.radians(heading_deg), **sea)
        modes = list(self._body.dofs)
        diffraction = self._solver.solve(wave)
        radiation = [
            self._solver.solve(capytaine.RadiationProblem(radiating_dof=mode, **sea))
            for mode in modes
        ]

        incident = airy_waves.froude_krylov_force(wave)
        exciting = np.array([incident[mode] + diffraction.forces[mode] for mode in modes])
        radiated = np.array([[each.forces[mode] for each in radiation] for mode in modes])
        motion = self._motion(omega, exciting, radiated)
        scattered = diffraction.potential + motion @ [each.potential for each in radiation]

        # Capytaine evaluates a flow only from sources. These have that potential on the hull.
        engine, panels = self._solver.engine, self._body.mesh
        green, _ = engine.build_matrices(
            panels,
            panels,
            free_surface=0.0,
            water_depth=np.inf,
            wavenumber=wave.wavenumber,
            adjoint_double_layer=False,
            diagonal_term_in_double_layer=True,
        )
        return Flow(wave, motion, np.linalg.solve(green, scattered), engine.green_function)

    def _motion(self, omega: float, exciting: ComplexArray, radiated: ComplexArray) -> ComplexArray:
        """Solve the equation of motion. `radiated` has the forces (rows) of unit motions."""
        hull = self._hull
        if is_fixed(hull):
            return np.zeros_like(exciting)
        dynamic_stiffness = self._stiffness - omega**2 * own_mass(hull) - radiated
        if hull.damping_matrix is not None:
            dynamic_stiffness -= 1j * omega * hull.damping_matrix
        return np.linalg.solve(dynamic_stiffness, exciting)
