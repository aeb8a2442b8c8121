"""Where the disagreement with WAMIT comes from: the hull's edges, and the edge of its free surface.

These functions only diagnose. No number that they fit goes into any of our results.
"""

from typing import NamedTuple

import numpy as np

from seastats._checks import Array, ComplexArray
from seastats.constants import GRAVITY
from seastats.hydro._indices import DIFFERENCE, SUM
from tools.volturnus.reference import (
    BAND,
    DIFFERENCE_QTF,
    DRIFT,
    MODES,
    RUN,
    SUM_QTF,
    Results,
    local_mean,
    quantities,
)

# The difference frequency (rad/s) of the pairs whose force is traced to its place of origin.
TRACED = 0.7


class Disagreement(NamedTuple):
    """WAMIT's values less ours, and our edge term, both over the norm of WAMIT's values."""

    difference: ComplexArray
    edge_term: ComplexArray

    def remainder(self, factor: float) -> ComplexArray:
        """Return what a multiple of the edge term leaves of the difference."""
        return self.difference - factor * self.edge_term


class Solutions(NamedTuple):
    """WAMIT's results and ours, and two of ours that differ only in the edge term."""

    wamit: Results
    ours: Results
    with_edges: Results
    without_edges: Results

    def disagreement(self, name: str, mode: str, *, averaged: bool = True) -> Disagreement:
        """Compare one quantity in one mode. A QTF is `averaged` to its local mean."""
        values = [quantities(results, mode)[name] for results in self]
        if averaged and name != DRIFT:
            values = [local_mean(qtf) for qtf in values]
        wamit, ours, with_edges, without_edges = values
        norm = np.linalg.norm(wamit)
        return Disagreement((wamit - ours) / norm, (with_edges - without_edges) / norm)


def correlation(first: ComplexArray, second: ComplexArray) -> float:
    """Return how alike two complex patterns are, from 0 to 1, whatever their size and phase."""
    return float(abs(np.vdot(first, second)) / (np.linalg.norm(first) * np.linalg.norm(second)))


def edge_factor(solutions: Solutions) -> float:
    """Fit one real multiple of the edge term to the disagreement in all six QTFs."""
    parts = [
        solutions.disagreement(name, mode) for name in (DIFFERENCE_QTF, SUM_QTF) for mode in MODES
    ]
    difference, edge_term = np.swapaxes(parts, 0, 1)
    return float(np.vdot(edge_term, difference).real / np.vdot(edge_term, edge_term).real)


def likeness_to_a_cut(solutions: Solutions, beyond: ComplexArray) -> dict[str, dict[str, Array]]:
    """Correlate what the edges leave unexplained with the free surface `beyond` each radius."""
    factor = edge_factor(solutions)
    triangle = np.tril_indices(len(BAND))
    curves: dict[str, dict[str, Array]] = {}
    for name, kind in ((DIFFERENCE_QTF, DIFFERENCE), (SUM_QTF, SUM)):
        curves[name] = {}
        for index, mode in enumerate(MODES):
            remainder = solutions.disagreement(name, mode, averaged=False).remainder(factor)
            cuts = beyond[:, kind, index]
            likeness = [correlation(cut[triangle], remainder[triangle]) for cut in cuts]
            curves[name][mode] = np.array(likeness)
    return curves


def place_of_origin(wamit: Results, mode: str, x: Array) -> Array:
    """Return how much of WAMIT's difference-frequency QTF has the phase of each position `x` (m).

    A force that arises at x has the phase exp(−i Δk x) of the wave group there. Among pairs with
    the same difference frequency, Δk still varies, so a Fourier transform over them finds x.
    """
    offset = round(TRACED / (RUN[1] - RUN[0]))
    values = np.diag(quantities(wamit, mode, RUN)[DIFFERENCE_QTF], -offset)
    delta_k = (RUN[offset:] ** 2 - RUN[:-offset] ** 2) / GRAVITY
    window = np.hanning(len(values))
    return np.abs(np.exp(1j * np.outer(x, delta_k)) @ (window * values)) / window.sum()
