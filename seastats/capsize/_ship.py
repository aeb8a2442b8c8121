"""The coefficients of a ship's equation of roll."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike

from seastats._checks import Array, count, finite, not_negative, number, settle, size
from seastats._errors import InputError, warn
from seastats.capsize._gz import GzCurve

HIGHEST_POWER = 9


def positive_roots(polynomial: Polynomial) -> list[float]:
    roots = polynomial.trim().roots().astype(complex)
    return sorted(float(root.real) for root in roots if abs(root.imag) < 1e-9 and root.real > 1e-12)


@dataclass(frozen=True, eq=False)
class Ship:
    r"""A ship that rolls as one oscillator, with every moment divided by its inertia.

    .. math::

        \ddot\theta + d_1\dot\theta + d_2|\dot\theta|\dot\theta + d_3\dot\theta^3
        + \sum_n k_n |\theta|^{n-1}\theta = m_\text{wind} + a_0 \omega_n^2 \alpha(t) \sin\chi

    Here :math:`\alpha` is the slope of the waves, and :math:`\chi` the heading.

    Parameters
    ----------
    restoring : mapping
        From each power :math:`n`, 1 to 9, to :math:`k_n` (1/s², for angles in rad).
    linear_damping, quadratic_damping, cubic_damping : float
        :math:`d_1` (1/s), :math:`d_2` (–) and :math:`d_3` (s).
    wave_slope_coefficient : float
        :math:`a_0`, the share of the waves' slope that heels the ship.
    forcing_frequency : float, optional
        The :math:`\omega_n` of the waves' moment (rad/s), if it is not :attr:`natural_frequency`.
    wind_heel_deg : float
        The heel at which a steady wind holds the ship. It sets :math:`m_\text{wind}`.

    Examples
    --------
    >>> ship = Ship({1: 0.64, 3: -0.64}, linear_damping=0.05)
    >>> ship.natural_frequency, round(ship.vanishing_angle, 6)
    (0.8, 1.0)
    """

    restoring: Mapping[int, float]
    _: KW_ONLY
    linear_damping: float = 0.0
    quadratic_damping: float = 0.0
    cubic_damping: float = 0.0
    wave_slope_coefficient: float = 0.73
    forcing_frequency: float | None = None
    wind_heel_deg: float = 0.0

    def __post_init__(self) -> None:
        if not isinstance(self.restoring, Mapping):
            raise InputError("Give restoring by powers of the angle, such as {1: 0.6, 3: -0.5}.")
        restoring = {
            count("A power in restoring", power, 1, HIGHEST_POWER): number("restoring", value)
            for power, value in self.restoring.items()
        }
        if restoring.get(1, 0) <= 0:
            raise InputError(
                f"The linear restoring is {restoring.get(1, 0):g}: the ship has a negative GM, or "
                "none, so it does not float upright. Check the sign, or lower the centre of "
                "gravity."
            )
        settle(self, restoring=restoring, wind_heel_deg=number("wind_heel_deg", self.wind_heel_deg))
        for name in (
            "linear_damping",
            "quadratic_damping",
            "cubic_damping",
            "wave_slope_coefficient",
        ):
            settle(self, **{name: float(not_negative(name, number(name, getattr(self, name))))})
        if self.forcing_frequency is not None:
            settle(self, forcing_frequency=size("forcing_frequency", self.forcing_frequency))
        if not 0 < self.vanishing_angle <= np.pi + 1e-9:
            raise InputError(
                "The restoring moment does not return to zero within 180°, so this ship cannot "
                "capsize. Give the coefficients for angles in radians, with a negative one."
            )
        strongest = positive_roots(self._polynomial.deriv())[0]
        if abs(self.wind_heel_deg) >= np.degrees(strongest):
            raise InputError(
                f"The restoring moment peaks at {np.degrees(strongest):.3g}°, so no wind can hold "
                f"the ship at {self.wind_heel_deg:g}°. Give a smaller wind_heel_deg."
            )

    @staticmethod
    def from_gz(curve: GzCurve, roll_period: float, *, order: int = 7, **others: Any) -> "Ship":
        """Fit the restoring to a GZ curve by least squares, keeping its GM and vanishing angle.

        A fit that misses the curve by over 5% of its largest lever gets a warning.

        Parameters
        ----------
        curve : GzCurve
            It must reach the vanishing angle. The fit says nothing about larger angles.
        roll_period : float
            Of small rolls in calm water (s).
        order : int
            The highest power, 3 to 9. All the lower ones are used.
        **others
            Any other argument of :class:`Ship`.

        Examples
        --------
        >>> heel = np.arange(0, 101, 10)
        >>> curve = GzCurve(heel, 0.4 * np.sin(np.radians(2 * heel)))
        >>> round(Ship.from_gz(curve, roll_period=10, linear_damping=0.05).vanishing_angle, 3)
        1.571
        """
        end, x = np.radians(curve.vanishing_angle_deg), np.linspace(0, 1, 201)
        lever = curve(np.degrees(end * x))
        # x(1 - x) has the right slope and root, and each x^n (1 - x) keeps both.
        fixed = curve.gm * end * x * (1 - x)
        basis = x[:, None] ** np.arange(2, count("order", order, 3, HIGHEST_POWER)) * (
            1 - x[:, None]
        )
        free = np.linalg.lstsq(basis, lever - fixed)[0]
        if (miss := np.abs(fixed + basis @ free - lever).max() / lever.max()) > 0.05:
            warn(
                f"A polynomial of order {order} misses the GZ curve by up to {miss:.0%} of its "
                f"largest lever. Try a higher order, up to {HIGHEST_POWER}."
            )
        fitted = Polynomial([0, curve.gm * end, *free]) * Polynomial([1, -1])
        scale = (2 * np.pi / size("roll_period", roll_period)) ** 2 / curve.gm
        return Ship(
            {n: scale * c / end**n for n, c in enumerate(fitted.coef.tolist()) if n}, **others
        )

    @cached_property
    def _polynomial(self) -> Polynomial:
        """The restoring at positive angles."""
        return Polynomial([self.restoring.get(n, 0.0) for n in range(HIGHEST_POWER + 1)])

    @property
    def natural_frequency(self) -> float:
        r"""Of small rolls, :math:`\sqrt{k_1}` (rad/s)."""
        return float(np.sqrt(self.restoring[1]))

    @cached_property
    def vanishing_angle(self) -> float:
        """Where the restoring first returns to zero (rad)."""
        return min(positive_roots(self._polynomial), default=np.inf)

    def restoring_moment(self, angle: ArrayLike) -> Array:
        """Over the inertia (rad/s²), at angles in rad."""
        angle = finite("angle", angle)
        return np.sign(angle) * self._polynomial(np.abs(angle))

    def separatrix(self, angle: ArrayLike) -> Array:
        """The fastest safe roll rate (rad/s) at each angle (rad), with no damping and no waves.

        It is zero at an angle from which such a ship capsizes even at rest.
        """
        angle = finite("angle", angle) * (-1 if self.wind_heel_deg < 0 else 1)
        potential, wind = self._polynomial.integ(), abs(self._wind_moment)
        spare = potential(self._saddle) - potential(np.abs(angle)) - wind * (self._saddle - angle)
        inside = (angle > -self.vanishing_angle) & (angle < self._saddle)
        return np.sqrt(2 * np.maximum(spare, 0)) * inside

    @property
    def _wind_moment(self) -> float:
        return float(self.restoring_moment(np.radians(self.wind_heel_deg)))

    @property
    def _saddle(self) -> float:
        """The size of the angle, to leeward, past which the wind is the stronger."""
        roots = positive_roots(self._polynomial - abs(self._wind_moment))
        return next(root for root in roots if self._polynomial.deriv()(root) < 0)

    def _moment_per_slope(self, heading_deg: float) -> float:
        frequency = self.forcing_frequency or self.natural_frequency
        return float(self.wave_slope_coefficient * frequency**2 * np.sin(np.radians(heading_deg)))
