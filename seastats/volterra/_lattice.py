"""A sea and a response to it, at the whole multiples of one frequency."""

import numpy as np

from seastats._checks import ComplexArray
from seastats._errors import InputError
from seastats.volterra._transfer import Qtf, TransferFunctions
from seastats.waves import Spectrum
from seastats.waves._simulation import strip_variances

MAX_PAIRED = 4000


def bands(transfer: TransferFunctions, sea: Spectrum) -> tuple[float, float, float]:
    """The lowest and the highest frequency that is paired, and the highest that counts at all."""
    low, high = sea.span(1 - 1e-6)
    ranges = [each.omega[[0, -1]] for each in transfer._kernels if each] or [
        transfer.omega[[0, -1]]
    ]
    start, end = max(low, np.min(ranges)), min(high, np.max(ranges))
    if start >= end:
        raise InputError(
            f"The transfer functions run from {np.min(ranges):.3g} to {np.max(ranges):.3g} rad/s, "
            f"and the sea peaks at {2 * np.pi / sea.tp:.3g}. Check that they are in rad/s."
        )
    return float(start), float(end), float(max(end, min(high, transfer.omega[-1])))


class Lattice:
    """The waves 1, 2, 3, ... times `step`, of which the slice `paired` has kernels."""

    def __init__(self, transfer: TransferFunctions, sea: Spectrum, step: float) -> None:
        start, end, top = bands(transfer, sea)
        self.step, edges = step, step * (np.arange(int(top / step) + 1) + 0.5)
        self.omega, self.variances = edges[1:] - step / 2, strip_variances(sea, edges)
        first, last = (
            np.searchsorted(self.omega, [start, end]) if any(transfer._kernels) else (0, 0)
        )
        if last - first > MAX_PAIRED:
            raise InputError(
                f"That needs {last - first:,} frequencies in pairs, and the limit is {MAX_PAIRED}. "
                "Take a shorter record, or simulate_series_pieces."
            )
        self.paired = slice(int(first), int(last))
        self.linear = transfer.linear_at(self.omega)
        self.plus, self.minus = (self._matrix(each) for each in transfer._kernels)

    def _matrix(self, kernel: Qtf | None) -> ComplexArray:
        omega = self.omega[self.paired]
        return kernel(omega) if kernel else np.zeros((len(omega), len(omega)), complex)

    @property
    def highest(self) -> int:
        """The highest multiple in the response."""
        return max(len(self.omega), 2 * self.paired.stop)
