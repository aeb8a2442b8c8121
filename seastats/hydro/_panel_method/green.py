"""The wave part of the Green function of deep water, as a table for one wavenumber.

By "The panel method", G = 1/(4πd) + 1/(4πd') + W. With X = kR and Y = −k(z + z'),

    W = −(k/4) e^(−Y) [H₀(X) + Y₀(X) + 2i J₀(X)] − (k/2π) I,   I = ∫₀^Y e^(t−Y) / √(X² + t²) dt.

Of this, −(k/2) e^(−Y) [Y₀(X) + i J₀(X)] is the ring wave. All the rest of G is its *local part*,
which does not oscillate.

The table is even in √R and in √|z + z'|, so it is finest at the singularity on the surface.
"""

from typing import NamedTuple

import numpy as np
from scipy import special

from seastats._checks import Array, ComplexArray

_ROWS = 128
_FEWEST_COLUMNS = 400
# The phase kR changes by at most this much (rad) between columns. Linear interpolation then loses
# 0.2% of the amplitude at the far end of the table, and less elsewhere.
_PHASE_STEP = 0.12
# Above this X, Struve's functions come from an integral, which is much faster than SciPy's.
_LARGE_ARGUMENT = 4.0
_LAGUERRE_POINTS = 24
_GAUSS_POINTS = 4


class WaveTable(NamedTuple):
    """W and ∂W/∂R, with shape (depths, distances, 2), and the steps in √|z + z'| and in √R."""

    values: np.ndarray
    depth_step: float
    distance_step: float

    def on_surface(self, distance: Array) -> ComplexArray:
        """Interpolate W between two points on the free surface."""
        row = self.values[0, :, 0]
        return np.interp(np.sqrt(distance) / self.distance_step, np.arange(len(row)), row)


def _struve(x: Array) -> tuple[Array, Array]:
    """Return H₀ and H₁. For a large x, H − Y is an integral (Abramowitz and Stegun, 12.1.8)."""
    small = x[x < _LARGE_ARGUMENT]
    large = x[len(small) :]
    t, weights = special.roots_laguerre(_LAGUERRE_POINTS)
    root = np.hypot(1, t / large[:, None])
    h_0 = special.y0(large) + 2 / (np.pi * large) * (1 / root @ weights)
    h_1 = special.y1(large) + 2 / np.pi * (root @ weights)
    return np.r_[special.struve(0, small), h_0], np.r_[special.struve(1, small), h_1]


def _depth_integrals(x: Array, y: Array) -> tuple[Array, Array]:
    """Return I and ∂I/∂X, with shape (len(y), len(x)), for a `y` that rises from zero.

    The integrands are nearly singular at t = 0 for a small X. So the first terms of the series of
    e^t are integrated exactly, and only the rest by Gauss's rule, from one row to the next.
    """
    nodes, weights = special.roots_sh_legendre(_GAUSS_POINTS)
    rest = np.zeros((2, len(y), len(x)))
    for row, step in enumerate(np.diff(y), start=1):
        t = y[row - 1] + step * nodes
        series = 1 + t + t**2 / 2
        weighted = step * weights * (np.exp(t - y[row]) - series * np.exp(-y[row]))
        inverse = 1 / np.sqrt(x**2 + t[:, None] ** 2)
        gained = [weighted @ inverse, weighted @ (inverse * inverse * inverse)]
        rest[:, row] = np.exp(-step) * rest[:, row - 1] + gained

    y = y[:, None]
    rho = np.sqrt(x**2 + y**2)
    arc = np.arcsinh(y / x)
    exact = arc + (rho - x) + (y * rho - x**2 * arc) / 4
    exact_slope = y / (x * rho) + (1 - x / rho) + x / 2 * (arc - y / rho)
    decay = np.exp(-y)
    return rest[0] + decay * exact, -x * rest[1] - decay * exact_slope


def _arguments(
    k: float, columns: int, distance_step: float, depth_step: float
) -> tuple[Array, Array]:
    """Return X at a table's columns, and Y at its rows."""
    # The first column stands for R = 0, where the terms of W are infinite.
    x = k * (distance_step * np.maximum(np.arange(columns), 0.25)) ** 2
    y = k * (depth_step * np.arange(_ROWS)) ** 2
    return x, y


def wave_table(k: float, distance: float, depth: float) -> WaveTable:
    """Tabulate W for the wavenumber `k`, up to R = `distance` and |z + z'| = `depth` (m)."""
    columns = max(int(2 * k * distance / _PHASE_STEP), _FEWEST_COLUMNS)
    distance_step = np.sqrt(distance) / (columns - 2)
    depth_step = np.sqrt(depth) / (_ROWS - 2)
    x, y = _arguments(k, columns, distance_step, depth_step)

    h_0, h_1 = _struve(x)
    struve_bessel = h_0 + special.y0(x) + 2j * special.j0(x)
    struve_bessel_slope = 2 / np.pi - h_1 - special.y1(x) - 2j * special.j1(x)
    integral, integral_slope = _depth_integrals(x, y)
    decay = np.exp(-y)[:, None]

    values = np.empty((_ROWS, columns, 2), np.complex64)
    values[..., 0] = -k / 4 * decay * struve_bessel - k / (2 * np.pi) * integral
    values[..., 1] = -(k**2) / 4 * decay * struve_bessel_slope - k**2 / (2 * np.pi) * integral_slope
    return WaveTable(values, depth_step, distance_step)


def without_ring_wave(table: WaveTable, k: float) -> WaveTable:
    """Turn the `table` for the wavenumber `k` into one for the local part of G."""
    x, y = _arguments(k, table.values.shape[1], table.distance_step, table.depth_step)
    ring_wave = -k / 2 * (special.y0(x) + 1j * special.j0(x))
    ring_slope = k**2 / 2 * (special.y1(x) + 1j * special.j1(x))
    on_surface = np.stack([ring_wave, ring_slope], axis=-1).astype(np.complex64)
    decay = np.exp(-y).astype(np.float32)
    return table._replace(values=table.values - decay[:, None, None] * on_surface)
