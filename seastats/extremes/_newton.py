"""Newton's method on many small problems at once.

SciPy's minimisers take one problem at a time, and a bootstrap has a thousand.
"""

from collections.abc import Callable
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from seastats._checks import Array

# Takes points (problems, parameters) and their data (problems, values); infinite where forbidden.
Objective = Callable[[Array, Array], Array]

_STEP = 1e-4
# Short moves keep the search from jumping over a shallow minimum beside a bound.
_LONGEST_MOVE = 0.3


def derivatives(objective: Objective, points: Array, data: Array) -> tuple[Array, Array, Array]:
    """Value, gradient and Hessian at each point, by central differences."""
    size = points.shape[1]
    steps = _STEP * np.eye(size)
    value = objective(points, data)
    gradient, hessian = np.empty(points.shape), np.empty((*points.shape, size))
    with np.errstate(invalid="ignore"):
        for i in range(size):
            ahead, behind = objective(points + steps[i], data), objective(points - steps[i], data)
            gradient[:, i] = (ahead - behind) / (2 * _STEP)
            hessian[:, i, i] = (ahead + behind - 2 * value) / _STEP**2
        for i, j in combinations(range(size), 2):
            both = steps[i] + steps[j]
            along = objective(points + both, data) + objective(points - both, data) - 2 * value
            cross = (along / _STEP**2 - hessian[:, i, i] - hessian[:, j, j]) / 2
            hessian[:, i, j] = hessian[:, j, i] = cross
    return value, gradient, hessian


def minimise(objective: Objective, start: Array, data: Array) -> tuple[Array, NDArray[np.bool_]]:
    """The point that each problem reached, and whether that is a minimum."""
    points = start.copy()
    converged = np.zeros(len(points), dtype=bool)
    active = np.arange(len(points))
    for _ in range(100):
        value, gradient, hessian = derivatives(objective, points[active], data[active])
        inside = np.isfinite(hessian).all(axis=(1, 2))
        active, value, gradient = active[inside], value[inside], gradient[inside]
        # With the curvatures taken as positive, every step goes downhill.
        curvature, axes = np.linalg.eigh(hessian[inside])
        along = np.einsum("pij,pi->pj", axes, gradient) / np.maximum(np.abs(curvature), 1e-8)
        step = -np.einsum("pij,pj->pi", axes, along)
        longest = np.abs(step).max(axis=1)
        gain = -np.einsum("pi,pi->p", gradient, step)
        done = (gain < 1e-9) & (longest < 1e-2) & (curvature[:, 0] > 0)
        converged[active[done]] = True
        points[active[done]] += step[done]
        step /= np.maximum(longest / _LONGEST_MOVE, 1)[:, None]

        moved = np.zeros(len(active), dtype=bool)
        for halvings in range(20):
            waiting = np.flatnonzero(~done & ~moved)
            if not waiting.size:
                break
            trial = points[active[waiting]] + step[waiting] / 2**halvings
            lower = objective(trial, data[active[waiting]]) < value[waiting]
            points[active[waiting[lower]]] = trial[lower]
            moved[waiting[lower]] = True
        active = active[moved]
        if not active.size:
            break
    return points, converged
