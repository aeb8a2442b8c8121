"""The exact distribution of a sum of independent terms c W + λ W²."""

import numpy as np
from scipy import special

from seastats._checks import Array, ComplexArray


def _log_generating(s: ComplexArray, weights: Array, eigenvalues: Array) -> ComplexArray:
    rest = 1 - 2 * s[:, None] * eigenvalues
    return (s**2 * ((1 / rest) @ weights**2) - np.log(rest).sum(axis=1)) / 2


def invert(weights: Array, eigenvalues: Array, levels: Array, *, density: bool) -> Array:
    """The density or the exceedance, along a line through each level's saddle point.

    Nothing cancels on that line, so the far tail keeps its relative accuracy.
    """
    std = np.sqrt(np.sum(weights**2 + 2 * eigenvalues**2))
    weights, eigenvalues = weights / std, eigenvalues / std
    # The lines keep clear of the pole at zero and of the first branch point on either side.
    reach = [0.45 / max(np.max(side * eigenvalues), 0.45 / 40) for side in (-1, 1)]
    starts = np.r_[-np.geomspace(reach[0], 0.3, 12), np.geomspace(0.3, reach[1], 24)]
    on_axis = _log_generating(starts + 0j, weights, eigenvalues).real
    scaled = levels.ravel() / std
    best = np.argmin(on_axis - np.outer(scaled, starts), axis=1)
    found = np.empty(len(scaled))
    for index in np.unique(best):
        start, trials = starts[index], 8 * 2.0 ** np.arange(8)
        faded = (
            _log_generating(start + 1j * trials, weights, eigenvalues).real - on_axis[index] < -30
        )
        # A form with few terms fades slowly, so it is tapered off.
        end = trials[np.argmax(faded)] if faded.any() else trials[-1]
        step = min(abs(start), reach[int(start > 0)] / 0.9 - abs(start), 1) / 4
        s = start + 1j * np.arange(step / 2, end, step)
        taper = 1 if faded.any() else special.erfc(10 * s.imag / end - 5) / 2
        pieces = np.array_split(s, len(s) // 2000 + 1)
        logs = np.concatenate([_log_generating(each, weights, eigenvalues) for each in pieces])
        for place in np.flatnonzero(best == index):
            terms = taper * np.exp(logs - s * scaled[place]) / (std if density else s)
            found[place] = terms.real.sum() * step / np.pi + (start < 0 and not density)
    return np.clip(found, 0, None if density else 1).reshape(levels.shape)
