"""What theory expects of the runs of waves in a group."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seastats._checks import Array, finite, fraction, number, settle
from seastats._errors import InputError
from seastats.waves._spectrum import Spectrum
from seastats.waves._theory import rayleigh_heights

_HIGH = float(rayleigh_heights(1).exceedance(rayleigh_heights(1).mean_of_highest(3)))


@dataclass(frozen=True)
class RunDistribution:
    """The lengths of runs that each further wave continues with one probability.

    Parameters
    ----------
    continuation : float
        That probability.

    Examples
    --------
    >>> RunDistribution(0.5).mean
    2.0
    """

    continuation: float

    def __post_init__(self) -> None:
        settle(self, continuation=fraction("continuation", self.continuation))

    @property
    def mean(self) -> float:
        """The mean number of waves in a run."""
        return 1 / (1 - self.continuation)

    def probability(self, length: ArrayLike) -> Array:
        """The share of the runs that have exactly `length` waves."""
        length = finite("length", length)
        if np.any(length < 1) or np.any(length % 1):
            raise InputError("length counts waves. Give whole numbers from 1.")
        return (1 - self.continuation) * self.continuation ** (length - 1)


def independent_runs(share: float = _HIGH) -> RunDistribution:
    """Runs of waves that know nothing of their neighbours.

    Parameters
    ----------
    share : float
        Of the waves that meet the condition. The default is Rayleigh's share above the mean of
        the highest third.

    Examples
    --------
    >>> round(independent_runs().mean, 3)
    1.156
    """
    return RunDistribution(fraction("share", share))


def envelope_correlation(spectrum: Spectrum) -> float:
    r"""How much one wave's height says of the next: :math:`|\int S e^{i\omega T} d\omega|/m_0`.

    :math:`T` is the mean period :math:`T_{m02}`.

    Examples
    --------
    >>> from seastats.waves import jonswap
    >>> round(envelope_correlation(jonswap(4, 10, gamma=3.3)), 2)
    0.57
    """
    edges = np.linspace(*spectrum.span(1 - 1e-6), 20_001)
    strips = np.diff(spectrum.variance_below(edges))
    phasors = np.exp(0.5j * (edges[1:] + edges[:-1]) * spectrum.tm02)
    return float(abs(np.sum(strips * phasors)) / strips.sum())


def kimura_runs(correlation: float, share: float = _HIGH) -> RunDistribution:
    """Runs of high waves as a Markov chain with joint Rayleigh heights (Kimura, 1980).

    Parameters
    ----------
    correlation : float
        The parameter of that joint distribution, from 0 to 0.999, as from
        :func:`envelope_correlation`. Its square is the correlation of the squared heights.
    share : float
        Of the waves that count as high, as for :func:`independent_runs`.

    Examples
    --------
    >>> round(kimura_runs(0.0).mean, 3), round(kimura_runs(0.6).mean, 2)
    (1.156, 1.5)
    """
    if not 0 <= number("correlation", correlation) <= 0.999:
        raise InputError(f"correlation must be from 0 to 0.999; got {correlation:g}.")
    # Given a geometric count n, the two squared heights are independent gamma variables.
    rho = correlation**2
    n = np.arange(int(50 / (1 - rho)))
    above = special.gammaincc(n + 1, -np.log(fraction("share", share)) / (1 - rho))
    return RunDistribution(float((1 - rho) * np.sum(rho**n * above**2)) / share)
