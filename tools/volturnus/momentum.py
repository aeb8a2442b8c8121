"""The mean force on a moving hull from the balance of momentum, without its pressure integral.

That integral needs the square of the velocity at sharp edges, where it is infinite. This route
needs no velocity on the hull, and takes its first-order flow from Capytaine.

Take the water between the hull and a fixed box C, whose normal n points outwards. Its momentum is
periodic, and the air has no pressure. So the mean force on the hull is

    F = −∫_C [p n + ρ u (u·n)] dS − ρ g V e_z,

where V is the volume of that water. The moment about the fixed origin has x × before each
integrand. With p = −ρ (∂φ/∂t + |u|²/2 + g z), the mean has these terms of second order:

1. On the box under z = 0, ρ ∫ [|u|² n/2 − u (u·n)] dS.
2. On the strip between z = 0 and the elevation η at the box's rim, −(ρ g/2) ∮ η² n dl.
3. The weight of the water between z = 0 and the mean elevation. Bernoulli's equation gives that
   elevation as −(u_x² + u_y² − u_z²)/(2g), so the term is (ρ/2) e_z ∫ (u_x² + u_y² − u_z²) dS.
4. The weight that this layer loses where the hull moves into it, ρ g e_z ∮ X_n η dl for a vertical
   wall that moves outwards by X_n.
5. The pressure −ρ g z on the box, with the weight of the water under z = 0. By Archimedes's
   principle, they add up to the buoyancy of the part of the displaced hull that is under z = 0.
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from seastats._checks import Array, ComplexArray
from seastats.constants import GRAVITY, SEAWATER_DENSITY
from seastats.hydro import Hull
from seastats.hydro._indices import MODES, ROTATION, TRANSLATION, X, Y, Z
from seastats.hydro._panel_method.mesh import Mesh, Waterline
from seastats.hydro._requests import mesh_of
from tools.volturnus.capytaine_flow import CapytaineHull, Flow
from tools.volturnus.control_surface import ControlSurface, Quadrature, control_surface

_UP = np.array([0.0, 0, 1])
# The buoyancy is averaged over these phases of a wave, whose amplitude (m) is so small that the
# terms of fourth order do not count. Those of odd order cancel.
_PHASES = np.array([1, 1j, -1, -1j])
_SMALL_AMPLITUDE = 0.01
# The far waves are sampled in this many directions, which is enough for a hull of 10 wavelengths.
_DIRECTIONS = 180


class Terms(NamedTuple):
    """The five terms of the mean force, each by mode (N/m², or N m/m²)."""

    box: Array
    rim: Array
    free_surface: Array
    waterline: Array
    buoyancy: Array


def _mean(a: ComplexArray, b: ComplexArray) -> Array:
    """Return the mean over a period of the product of two harmonic quantities."""
    return (a * np.conj(b)).real / 2


def _resultant(positions: Array, forces: Array) -> Array:
    """Add up forces that act at some positions, and their moments about the origin."""
    return np.r_[forces.sum(axis=0), np.cross(positions, forces).sum(axis=0)]


def _elevation(flow: Flow, positions: Array) -> ComplexArray:
    potential, _ = flow.at(positions)
    return 1j * flow.wave.omega / GRAVITY * potential


def _through_box(flow: Flow, box: Quadrature) -> Array:
    _, velocity = flow.at(box.position)
    speed_squared = _mean(velocity, velocity).sum(axis=1, keepdims=True)
    outflow = np.sum(velocity * box.normal, axis=1, keepdims=True)
    stress = SEAWATER_DENSITY * (speed_squared / 2 * box.normal - _mean(velocity, outflow))
    return _resultant(box.position, stress * box.weight[:, None])


def _on_rim(flow: Flow, rim: Quadrature) -> Array:
    elevation = _elevation(flow, rim.position)
    thrust = SEAWATER_DENSITY * GRAVITY / 2 * _mean(elevation, elevation) * rim.weight
    return _resultant(rim.position, -thrust[:, None] * rim.normal)


def _of_mean_elevation(flow: Flow, free_surface: Quadrature) -> Array:
    _, velocity = flow.at(free_surface.position)
    squares = _mean(velocity, velocity)
    mean_elevation = -(squares[:, X] + squares[:, Y] - squares[:, Z]) / (2 * GRAVITY)
    weight = SEAWATER_DENSITY * GRAVITY * mean_elevation * free_surface.weight
    return _resultant(free_surface.position, -np.outer(weight, _UP))


def _at_waterline(flow: Flow, waterline: Waterline, normal: Array) -> Array:
    """Return term 4, given the hull's `normal` into the water at each side of the waterline."""
    elevation = _elevation(flow, waterline.middle)
    displacement = flow.motion[TRANSLATION] + np.cross(flow.motion[ROTATION], waterline.middle)
    outwards = np.sum(displacement * normal, axis=1)
    rise = displacement[:, Z]
    # A sloping wall cuts a triangle from the layer, and another from the prisms of `_buoyancy`.
    triangles = normal[:, Z] / 2 * (_mean(elevation, elevation) + _mean(rise, rise))
    section = (_mean(outwards, elevation) - triangles) / waterline.steepness
    weight = SEAWATER_DENSITY * GRAVITY * section * waterline.length
    return _resultant(waterline.middle, np.outer(weight, _UP))


def _buoyancy(corners: Array, motion: Array) -> Array:
    """Return the buoyancy of a displaced hull, from the prisms between its panels and z = 0."""
    rotation = Rotation.from_euler("XYZ", motion[ROTATION]).as_matrix()
    moved = motion[TRANSLATION] + corners @ rotation.T
    apex = np.broadcast_to(moved[:, :1], moved[:, 2:].shape)
    triangles = np.stack([apex, moved[:, 1:-1], moved[:, 2:]], axis=2).reshape(-1, 3, 3)
    plan_areas = np.linalg.det(triangles[:, 1:, :Z] - triangles[:, :1, :Z]) / 2
    # The middles of a triangle's sides integrate a quadratic exactly.
    middles = (triangles + np.roll(triangles, 1, axis=1)) / 2
    volumes = middles[..., Z] * plan_areas[:, None] / 3
    return SEAWATER_DENSITY * GRAVITY * _resultant(middles.reshape(-1, 3), np.outer(volumes, _UP))


def _mean_buoyancy(corners: Array, motion: ComplexArray) -> Array:
    """Return term 5, which is the mean buoyancy less that at rest."""
    displaced = [_buoyancy(corners, (_SMALL_AMPLITUDE * phase * motion).real) for phase in _PHASES]
    at_rest = _buoyancy(corners, np.zeros(len(MODES)))
    return (np.mean(displaced, axis=0) - at_rest) / _SMALL_AMPLITUDE**2


def balance(flow: Flow, mesh: Mesh, surface: ControlSurface) -> Terms:
    """Return the terms of the mean force and moment that a flow exerts on a hull."""
    return Terms(
        box=_through_box(flow, surface.box),
        rim=_on_rim(flow, surface.rim),
        free_surface=_of_mean_elevation(flow, surface.free_surface),
        waterline=_at_waterline(flow, mesh.waterline, mesh.normal[mesh.waterline.panel]),
        buoyancy=_mean_buoyancy(mesh.corners, flow.motion),
    )


def far_field_drift(flow: Flow) -> Array:
    """Return the mean surge and sway force from the far waves alone, as a check on `balance`.

    Far away, the scattered elevation is f(θ) √(2/(πkr)) exp(ikr − iπ/4). Each metre of a wave's
    crest carries the momentum ρg/4 in a second. By the optical theorem, the hull takes a crest of
    the length −(4/k) Re f from the incident wave, where f is that in the wave's own direction.
    """
    wave, panels = flow.wave, flow.wave.body.mesh
    k = wave.wavenumber
    theta = wave.wave_direction + np.linspace(0, 2 * np.pi, _DIRECTIONS, endpoint=False)
    directions = np.array([np.cos(theta), np.sin(theta)])
    centres = panels.faces_centers
    far_green = -0.5j * k * np.exp(k * (centres[:, Z:] - 1j * centres[:, :Z] @ directions))
    f = 1j * wave.omega / GRAVITY * (flow.sources * panels.faces_areas) @ far_green

    taken = -4 / k * f[0].real * directions[:, 0]
    scattered = 4 / k * np.mean(np.abs(f) ** 2 * directions, axis=1)
    return SEAWATER_DENSITY * GRAVITY / 4 * (taken - scattered)


def mean_drift(
    hull: Hull,
    omega: Array,
    heading_deg: float = 0.0,
    panels: int = 20,
    gap: float = 10.0,
    spacing: float = 12.0,
) -> dict[str, Array]:
    """Return the mean drift (N/m², or N m/m²) at some frequencies (rad/s), by mode.

    It is the diagonal of the difference-frequency QTF of `HullSolution.wave_force`. The hull has
    `panels` round a column. The box is a `gap` (m) from it, and `spacing` (m) is the side of the
    triangles on the free surface, which should be under a quarter of the shortest wavelength.
    """
    mesh = mesh_of(hull, panels)
    surface = control_surface(mesh, gap, spacing)
    solver = CapytaineHull(hull, mesh)
    terms = [balance(solver.solve(each, heading_deg), mesh, surface) for each in omega]
    return dict(zip(MODES, np.sum(terms, axis=1).T, strict=True))
