"""The compiled time stepping of the tower's equation of motion."""

from typing import NamedTuple

import numpy as np

from seastats._checks import Array
from seastats._compiled import kernel

# Butcher's explicit scheme of order six, in seven stages.
_A = np.array(
    [
        [0, 0, 0, 0, 0, 0],
        [1 / 3, 0, 0, 0, 0, 0],
        [0, 2 / 3, 0, 0, 0, 0],
        [1 / 12, 1 / 3, -1 / 12, 0, 0, 0],
        [-1 / 16, 9 / 8, -3 / 16, -3 / 8, 0, 0],
        [0, 9 / 8, -3 / 8, -3 / 4, 1 / 2, 0],
        [9 / 44, -9 / 11, 63 / 44, 18 / 11, 0, -16 / 11],
    ]
)
_B = np.array([11 / 120, 0, 27 / 40, 27 / 40, -4 / 15, -4 / 15, 11 / 120])
_TIMES = np.array([0, 1 / 3, 1 / 2, 2 / 3, 1])
_TIME_OF_STAGE = np.array([0, 1, 3, 1, 2, 2, 4])

# Between steps the sea is interpolated through eight samples, which keeps the scheme's order.
SAMPLES_BEFORE, SAMPLES_AROUND = 3, 8
_GRID = np.arange(SAMPLES_AROUND) - SAMPLES_BEFORE
_LAGRANGE = np.array(
    [
        [np.prod((t - _GRID[i != _GRID]) / (i - _GRID[i != _GRID])) for i in _GRID]
        for t in _TIMES[1:-1]
    ]
)


class Constants(NamedTuple):
    """Of the tower, in SI units. Heights are shares of the tower's own."""

    height: float
    depth_share: float
    stiffness: float
    damping: float
    dry_mass: float
    dry_shear: float
    dry_moment: float
    added_per_metre: float
    relative: float
    stretch_per_metre: float


@kernel(fastmath={"reassoc", "contract", "nsz"})
def integrate(
    sea: Array, share: Array, drag: Array, current: Array, tower: Constants, dt: float
) -> Array:
    """Displacement, velocity, damping constant, base shear and moment at each step, from rest.

    A row of `sea` is one time. It has the velocity at each node, the integrals of the inertia load
    times the powers 0 to 3 of the height, and the elevation. `share` is the height of each node,
    and `drag` its drag per squared speed.
    """
    steps, nodes, width = len(sea) - SAMPLES_AROUND + 1, len(share), sea.shape[1]
    out = np.empty((5, steps))
    water, speeds, rates = np.empty((5, width)), np.zeros(7), np.zeros(7)
    d = v = 0.0
    for step in range(steps):
        for column in range(width):
            third = half = two_thirds = 0.0
            for i in range(SAMPLES_AROUND):
                sample = sea[step + i, column]
                third += _LAGRANGE[0, i] * sample
                half += _LAGRANGE[1, i] * sample
                two_thirds += _LAGRANGE[2, i] * sample
            water[0, column] = sea[step + SAMPLES_BEFORE, column]
            water[1, column], water[2, column], water[3, column] = third, half, two_thirds
            water[4, column] = sea[step + SAMPLES_BEFORE + 1, column]
        for stage in range(7):
            x, speed = d, v
            for earlier in range(stage):
                x += dt * _A[stage, earlier] * speeds[earlier]
                speed += dt * _A[stage, earlier] * rates[earlier]
            time = _TIME_OF_STAGE[stage]
            # Wheeler's stretching makes the water column this many times as long.
            stretch = 1 + tower.stretch_per_metre * water[time, nodes + 4]
            stretch = min(max(stretch, 0.0), 1 / tower.depth_share)
            load = damping = shear = moment = 0.0
            for node in range(nodes):
                s = stretch * share[node]
                shape = s * s * (1.5 - 0.5 * s)
                flow = water[time, node] + current[node] - tower.relative * shape * speed
                resistance = drag[node] * abs(flow)
                load += resistance * flow * shape
                if stage == 0:
                    damping += resistance * shape * shape
                    shear += resistance * flow
                    moment += resistance * flow * s
            load += stretch**2 * (
                1.5 * water[time, nodes + 2] - stretch / 2 * water[time, nodes + 3]
            )
            wet, added = stretch * tower.depth_share, tower.added_per_metre * tower.height
            mass = tower.dry_mass + added * wet**5 * (0.45 - wet / 4 + wet * wet * (1 / 28))
            rate = (stretch * load - tower.damping * speed - tower.stiffness * x) * (1 / mass)
            speeds[stage], rates[stage] = speed, rate
            if stage == 0:
                shear = stretch * (shear + water[0, nodes])
                shear -= (tower.dry_shear + added * wet**3 * (0.5 - wet / 8)) * rate
                moment = stretch * (moment + stretch * water[0, nodes + 1])
                moment -= (tower.dry_moment + added * wet**4 * (3 / 8 - wet / 10)) * rate
                out[0, step], out[1, step] = d, v
                out[2, step] = tower.relative * stretch * damping
                out[3, step], out[4, step] = shear, tower.height * moment
        for stage in range(7):
            d += dt * _B[stage] * speeds[stage]
            v += dt * _B[stage] * rates[stage]
    return out
