"""Other solutions of the hull, each with one thing changed from the stored one."""

import warnings
from collections.abc import MutableMapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any
from unittest import mock

import numpy as np

from seastats import ValidityWarning, io
from seastats._checks import Array, ComplexArray
from seastats._paths import DATA, ROOT
from seastats.constants import SEAWATER_DENSITY
from seastats.hydro import HullSolution, solve_hull
from seastats.hydro._indices import DIFFERENCE, SUM
from seastats.hydro._panel_method import corners, edges, far_surface, pairs
from seastats.hydro._panel_method.fields import Wave
from seastats.hydro._panel_method.second_order import forcing_on_surface
from seastats.io.hull_checkpoints import Checkpoints
from tools.volturnus.reference import BAND, MODES

# The tests of convergence take every second frequency of the band, which keeps them short.
OMEGA = BAND[::2]
_CHECKPOINTS: MutableMapping[str, Any] = Checkpoints(ROOT / "_build" / "hulls")
# The mesh on which the other settings are varied, and the radius (m) of the stored solution.
COARSE = 20
_RADIUS = 770
_CLOSE_RING_RATIO = 1.1


def solved(
    panels: int = COARSE, omega: Array = OMEGA, radius: float = _RADIUS, **changes: Any
) -> HullSolution:
    """Solve the hull at some frequencies, with some `changes` to its description."""
    hull = replace(io.read_platform(DATA / "hulls" / "volturnus.toml"), **changes)
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        return solve_hull(
            hull,
            panels=panels,
            lowest=omega[0],
            highest=omega[-1],
            step=round(omega[1] - omega[0], 6),
            radius=radius,
            checkpoints=_CHECKPOINTS,
            progress=partial(print, f"{panels} panels:", flush=True),
        )


def with_closer_rings() -> HullSolution:
    """Evaluate the far field on nearly three times as many rings."""
    with mock.patch.object(far_surface, "_RING_RATIO", _CLOSE_RING_RATIO):
        return solved()


def without_corner_correction() -> HullSolution:
    """Integrate the products of velocities over the panels as they are."""
    with mock.patch.object(corners, "_deep_weight", lambda mesh, _: np.zeros(len(mesh.area))):
        return solved(omega=BAND)


def with_smooth_corners() -> HullSolution:
    """Leave out the correction, and also take the velocity as uniform on each panel."""

    class SmoothGradient(edges.HullGradient):
        def __init__(self, *arguments: Any) -> None:
            super().__init__(*arguments)
            self.corner_area = np.zeros_like(self.corner_area)

    with mock.patch.object(corners, "HullGradient", SmoothGradient):
        return without_corner_correction()


def free_surface_beyond(radii: Array) -> ComplexArray:
    """Return the force that the free surface beyond each radius (m) adds to the QTFs of the band.

    Its shape is (radii, 2 kinds, compared modes, n, n), and only the lower triangles are filled.
    """
    beyond = np.zeros((len(radii), 2, len(MODES), len(BAND), len(BAND)), complex)

    class Recording(pairs.AssistingPotentials):
        def from_surface(self, waves: Sequence[tuple[Wave, Wave]]) -> ComplexArray:
            far = self._geometry.surface.far
            spacing = far.r[1] - far.r[0]
            is_beyond = np.clip((far.r - radii[:, None]) / spacing + 0.5, 0, 1)
            on_rings = slice(-len(far.area), None)
            weights = self._on_surface[list(MODES.values()), on_rings]
            for a, b in waves:
                integrand = weights * forcing_on_surface(a, b)[on_rings]
                by_ring = integrand.reshape(len(MODES), len(far.r), -1).sum(axis=2)
                kind = SUM if b.hull.omega > 0 else DIFFERENCE
                row, column = (np.abs(BAND - abs(each.hull.omega)).argmin() for each in (a, b))
                pressure = 1j * (a.hull.omega + b.hull.omega) * SEAWATER_DENSITY
                # The moving hull comes after the fixed one, so its values are those that stay.
                beyond[:, kind, :, row, column] = pressure * (is_beyond @ by_ring.T)
            return super().from_surface(waves)

    with mock.patch.object(pairs, "AssistingPotentials", Recording):
        solved(omega=BAND)
    return beyond
