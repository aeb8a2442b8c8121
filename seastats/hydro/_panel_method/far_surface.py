"""A polar grid over the free surface far from the hull, for "The free-surface integral".

Out here a scattered wave is a short Fourier series in the angle θ, and the term of order m travels
outwards like the Hankel function of that order. So the panel method is evaluated on a few rings
only, and the terms are interpolated between them.

Beside its waves, a field has a local part, which decays without oscillating. That part is small,
but so is the rest of the integral: the forcing by two waves that meet does not oscillate either,
and their product with it adds up over a large area. So it is interpolated apart from the waves.
"""

import numpy as np
from scipy import fft, special
from scipy.interpolate import CubicSpline

from seastats._checks import Array, ComplexArray

# The distances of the sampled rings from the hull grow by at most this ratio.
_RING_RATIO = 1.3
_FEWEST_RINGS = 6
# A wave from within the radius a has terms up to about the order ka. This many more are kept.
_SPARE_ORDERS = 12
# Radial derivatives are differences over this fraction of the distance between rings.
_DIFFERENCE_STEP = 0.1


class FarSurface:
    """The rings from `start` to `end` (m), a `step` apart, round a hull within `hull_radius`.

    The wavenumber `k` is that of the shortest incident wave.

    Attributes
    ----------
    r, theta : numpy.ndarray
        The radii (m) and the angles (rad) of the grid. Its cells are in the order of the rings.
    area : numpy.ndarray
        The area of each cell (m²).
    samples : numpy.ndarray
        The x and y (m) at which a scattered wave must be given, with shape (samples, 2).
    """

    def __init__(self, hull_radius: float, start: float, end: float, step: float, k: float) -> None:
        # The integrand is ψ, of wavenumber up to 4k, times a scattered wave times another wave.
        orders = 5 * k * hull_radius + 2 * _SPARE_ORDERS
        # A multiple of four gives the grid the symmetry of the hull.
        angles = 4 * fft.next_fast_len(int(orders / 2) + 1)
        self.theta = 2 * np.pi * (np.arange(angles) + 0.5) / angles
        self._orders = np.rint(fft.fftfreq(angles, 1 / angles)).astype(int)
        self._step = step
        self.r = np.arange(start, end, step)
        self.area = np.repeat(self.r * step * 2 * np.pi / angles, angles)

        self._hull_radius = hull_radius
        nearest, farthest = start - hull_radius, end - hull_radius
        rings = max(int(np.log(farthest / nearest) / np.log(_RING_RATIO)) + 2, _FEWEST_RINGS)
        self._sampled_r = hull_radius + np.geomspace(nearest, farthest, rings)
        directions = np.c_[np.cos(self.theta), np.sin(self.theta)]
        self.samples = (self._sampled_r[:, None, None] * directions).reshape(-1, 2)

    def _ring_wave(self, k: float, r: Array) -> np.ndarray:
        """Return the phase of each Hankel function over √r, with shape (radii, orders)."""
        highest = len(self._orders) // 2
        hankel = special.hankel2(np.arange(highest + 1), k * r[:, None])
        # The function overflows far inside its turning point, where its phase is that of i.
        phase = np.where(np.isfinite(hankel), np.angle(hankel), np.pi / 2)
        return (np.exp(1j * phase) / np.sqrt(r)[:, None])[:, np.abs(self._orders)]

    def _terms(self, sampled: np.ndarray, k: float, r: Array) -> np.ndarray:
        """Return the Fourier terms at the radii `r`, with shape (fields, radii, orders).

        Each row of `sampled` holds a whole field at the samples, and then its local part.
        """
        by_ring = sampled.reshape(len(sampled), 2, len(self._sampled_r), -1)
        whole, local = np.moveaxis(fft.fft(by_ring), 1, 0)
        # Without the phase and the spreading of its ring wave, a wave's term varies slowly with r.
        envelope = (whole - local) / self._ring_wave(k, self._sampled_r).astype(whole.dtype)
        knots = np.log(self._sampled_r - self._hull_radius)
        spline = CubicSpline(knots, np.eye(len(knots)))(np.log(r - self._hull_radius))
        spline = spline.astype(whole.dtype)
        terms = spline @ envelope
        terms *= self._ring_wave(k, r).astype(whole.dtype)
        terms += spline @ local
        return terms

    def values(self, sampled: np.ndarray, k: float) -> np.ndarray:
        """Spread outgoing fields of wavenumber `k` from (fields, 2 × samples) to (fields, cells).

        Each row of `sampled` holds a whole field at the samples, and then its local part.
        """
        return fft.ifft(self._terms(sampled, k, self.r)).reshape(len(sampled), -1)

    def with_derivatives(self, sampled: ComplexArray, k: float) -> ComplexArray:
        """Return one field, its ∂/∂x, ∂/∂y and excess (∂²/∂z² − k²) φ, with shape (4, cells)."""
        step = _DIFFERENCE_STEP * self._step
        field = sampled[None].astype(complex)
        inner, terms, outer = (self._terms(field, k, self.r + n * step)[0] for n in (-1, 0, 1))
        r = self.r[:, None]
        radial = (outer - inner) / (2 * step)
        angular = 1j * self._orders / r * terms
        curvature = (outer - 2 * terms + inner) / step**2
        laplacian = curvature + radial / r - (self._orders / r) ** 2 * terms

        value, d_r, d_theta, laplacian = fft.ifft([terms, radial, angular, laplacian])
        excess = -laplacian - k**2 * value
        cos, sin = np.cos(self.theta), np.sin(self.theta)
        d_x = d_r * cos - d_theta * sin
        d_y = d_r * sin + d_theta * cos
        return np.array([value, d_x, d_y, excess]).reshape(4, -1)

    def plane_wave(self, k: float, direction: Array) -> ComplexArray:
        """Return exp(−ik x·direction) at the cells, without the orders that the grid cannot hold.

        Those orders add nothing to the integral, since the other factors do not have them.
        """
        heading = np.arctan2(direction[1], direction[0])
        orders = np.arange(len(self._orders) // 2)[:, None]
        # The series of "The series for one column".
        coefficients = np.where(orders, 2, 1) * (-1j) ** orders * special.jv(orders, k * self.r)
        return (coefficients.T @ np.cos(orders * (self.theta - heading))).ravel()
