"""The compiled Runge-Kutta steps of the roll equation.

Nothing here may reorder or fuse arithmetic: near the edge of a basin the last bit decides, and the
result must be the same in every vector lane, on any number of threads and on any processor.
"""

from typing import NamedTuple

import numpy as np

from seastats._checks import Array
from seastats._compiled import kernel

_LANES = 16
_STEPS_BETWEEN_SWEEPS = 32


class Coefficients(NamedTuple):
    """Of the odd and of the even powers of the angle, highest first, and of the damping."""

    odd: tuple[float, ...]
    even: tuple[float, ...]
    damping: tuple[float, float, float]


@kernel(forceinline=True)
def _acceleration(x: float, v: float, moment: float, ship: Coefficients) -> float:
    square, odd, even = x * x, ship.odd[0], ship.even[0]
    for n in range(1, len(ship.odd)):
        odd = odd * square + ship.odd[n]
    if len(ship.even) > 1:
        for n in range(1, len(ship.even)):
            even = even * square + ship.even[n]
        odd += even * abs(x)
    linear, quadratic, cubic = ship.damping
    return moment - v * (linear + abs(v) * (quadratic + abs(v) * cubic)) - x * odd


@kernel(forceinline=True)
def _step(
    x: float, v: float, moments: tuple[float, float, float], dt: float, ship: Coefficients
) -> tuple[float, float]:
    half = dt / 2
    a1 = _acceleration(x, v, moments[0], ship)
    v2 = v + half * a1
    a2 = _acceleration(x + half * v, v2, moments[1], ship)
    v3 = v + half * a2
    a3 = _acceleration(x + half * v2, v3, moments[1], ship)
    v4 = v + dt * a3
    a4 = _acceleration(x + dt * v3, v4, moments[2], ship)
    return x + dt / 6 * (v + 2 * (v2 + v3) + v4), v + dt / 6 * (a1 + 2 * (a2 + a3) + a4)


@kernel()
def trajectory(
    x: float, v: float, moment: Array, dt: float, ship: Coefficients, limits: tuple[float, float]
) -> tuple[Array, Array, bool]:
    """Angle and rate at each step, up to the first beyond the limits, and whether there was one.

    `moment` is given at every half step.
    """
    steps = len(moment) // 2
    angle, rate = np.empty(steps + 1), np.empty(steps + 1)
    for n in range(steps + 1):
        angle[n], rate[n] = x, v
        if not (abs(x) <= limits[0] and abs(v) <= limits[1]):
            return angle[: n + 1], rate[: n + 1], True
        if n < steps:
            x, v = _step(x, v, (moment[2 * n], moment[2 * n + 1], moment[2 * n + 2]), dt, ship)
    return angle, rate, False


@kernel()
def escape_steps(
    angle: Array,
    rate: Array,
    moment: Array,
    dt: float,
    ship: Coefficients,
    limits: tuple[float, float],
) -> Array:
    """The first step beyond the limits for each start, or infinity.

    The starts advance side by side, so that the processor takes several in one instruction. Those
    that have left are swept out now and then.
    """
    steps, left = len(moment) // 2, len(angle)
    widest, fastest = limits
    escaped, start = np.full(left, np.inf), np.arange(left)
    x, v, gone = np.zeros(left + _LANES), np.zeros(left + _LANES), np.full(left + _LANES, np.inf)
    for i in range(left):
        x[i], v[i] = angle[i], rate[i]
        if not (abs(x[i]) <= widest and abs(v[i]) <= fastest):
            gone[i] = 0
    for first in range(0, steps, _STEPS_BETWEEN_SWEEPS):
        lanes = -(-left // _LANES) * _LANES
        for n in range(first, min(first + _STEPS_BETWEEN_SWEEPS, steps)):
            moments, now = (moment[2 * n], moment[2 * n + 1], moment[2 * n + 2]), n + 1.0
            for i in range(lanes):
                new_x, new_v = _step(x[i], v[i], moments, dt, ship)
                inside = (abs(new_x) <= widest) & (abs(new_v) <= fastest)
                x[i], v[i], gone[i] = new_x, new_v, min(gone[i], np.inf if inside else now)
        kept = 0
        for i in range(left):
            if gone[i] < np.inf:
                escaped[start[i]] = gone[i]
            else:
                x[kept], v[kept], gone[kept], start[kept] = x[i], v[i], np.inf, start[i]
                kept += 1
        left = kept
    return escaped
