"""The cells of "The free-surface integral": triangles near the hull, and rings beyond them.

Smooth weights that add up to one blend the two grids. Far out the weight fades to zero over several
wavelengths, so the oscillating tail cancels itself, where a sharp end would never settle.

The panel method gives a field at the *samples*: at the near grid's nodes, then at the far grid's
samples, and last its local part alone at those again. The integral needs it at the *cells*: the
same nodes, and then the far grid's cells.
"""

import numpy as np

from seastats._checks import Array, ComplexArray
from seastats._errors import InputError
from seastats.hydro._fade import fade
from seastats.hydro._indices import Z
from seastats.hydro._panel_method.far_surface import FarSurface
from seastats.hydro._panel_method.mesh import Mesh
from seastats.hydro._panel_method.near_surface import NearSurface

# A triangle's side is at most this many panel widths, and it also resolves the shortest wave.
_CELL_IN_PANELS = 1.3
_CELLS_PER_WAVELENGTH = 16
# The rings of the far grid are this many cells apart.
_RING_STEP = 1.5
# In cells: the gap from the hull to the blend, the blend's width, and the triangles beyond it.
_GAP = 3
_BLEND = 7
_MARGIN = 1.5
_BLEND_SHARPNESS = 1.7
_FADE_SHARPNESS = 2.6
# Beyond these the arrays need several GB.
_MOST_NODES = 40_000
_MOST_RINGS = 5000


class Surface:
    """The grids round a hull and its `points`, out to `radius`, down to a `shortest` wavelength.

    Attributes
    ----------
    near : NearSurface
        The triangles.
    far : FarSurface
        The rings.
    samples : numpy.ndarray
        The x and y (m) of the samples, with shape (samples, 2).
    weight : numpy.ndarray
        The weight (m²) of each cell in the integral.
    source_weight : numpy.ndarray
        The weight (m) of each node in the integral of 1/(2πd) from each point. The samples of a
        point's source leave that term out at the nodes.
    """

    def __init__(self, mesh: Mesh, points: Array, radius: float, shortest: float) -> None:
        width = mesh.waterline.typical_side
        cell = min(_CELL_IN_PANELS * width, shortest / _CELLS_PER_WAVELENGTH)
        scatterers = np.vstack([mesh.corners[..., :Z].reshape(-1, 2), points])
        hull_radius = float(np.linalg.norm(scatterers, axis=1).max())
        blend_start = hull_radius + _GAP * cell
        blend_end = blend_start + _BLEND * cell
        radius = max(radius, 2 * blend_end)
        if np.pi * (blend_end / cell) ** 2 > _MOST_NODES or radius / cell > _MOST_RINGS:
            raise InputError(
                f"The free surface would need too many cells of {cell:.2g} m, for a hull that "
                f"reaches {hull_radius:.3g} m from the origin and a radius of {radius:.3g} m. "
                "Centre the hull on the origin, take fewer panels, or narrow the frequencies."
            )
        self.near = NearSurface(mesh, blend_end + _MARGIN * cell, cell)
        k = 2 * np.pi / shortest
        self.far = FarSurface(hull_radius, blend_start, radius, _RING_STEP * cell, k)
        self.samples = np.vstack([self.near.nodes, self.far.samples, self.far.samples])

        def near_weight(r: Array) -> Array:
            return fade((r - blend_start) / (blend_end - blend_start), _BLEND_SHARPNESS)

        fading = fade((self.far.r - blend_end) / (radius - blend_end), _FADE_SHARPNESS)
        far_weight = np.repeat((1 - near_weight(self.far.r)) * fading, len(self.far.theta))
        node_radii = np.linalg.norm(self.near.nodes, axis=1)
        self.weight = np.r_[self.near.weight * near_weight(node_radii), self.far.area * far_weight]
        self.source_weight = self.near.weighted_source(points) * near_weight(node_radii)

    def at_cells(self, sampled: np.ndarray, k: float) -> np.ndarray:
        """Spread outgoing fields of wavenumber `k` from (fields, samples) to (fields, cells)."""
        near, far = np.split(sampled, [len(self.near.nodes)], axis=1)
        return np.hstack([near, self.far.values(far, k)])

    def with_derivatives(
        self, sampled: ComplexArray, k: float, wall_slope: ComplexArray
    ) -> ComplexArray:
        """Return one field, its ∂/∂x, ∂/∂y and excess (∂²/∂z² − k²) φ, with shape (4, cells)."""
        near, far = np.split(sampled.astype(complex), [len(self.near.nodes)])
        on_nodes = np.vstack([near, self.near.derivatives(near, k, wall_slope)])
        return np.hstack([on_nodes, self.far.with_derivatives(far, k)])

    def plane_wave(self, k: float, direction: Array) -> ComplexArray:
        """Return exp(−ik x·direction) at the cells."""
        on_nodes = np.exp(-1j * k * (self.near.nodes @ direction[:Z]))
        return np.r_[on_nodes, self.far.plane_wave(k, direction)]
