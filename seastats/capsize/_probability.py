"""A probability of capsize with its interval, over any time, and as a risk."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seastats._checks import Array, not_negative, size
from seastats._errors import InputError


@dataclass(frozen=True)
class CapsizeProbability:
    """A Monte Carlo estimate. Formatted, it shows its interval, or that it is only a bound.

    Attributes
    ----------
    value : float
        The estimate. If no run capsized it is `upper`, since that does not show a risk of zero.
    lower, upper : float
        The limits of the interval.
    duration : float
        The time that it is for (s).
    confidence : float
        Of the interval, with equal tails.
    capsizes, realisations : int
        How many runs capsized, and of how many.
    """

    value: float
    lower: float
    upper: float
    duration: float
    confidence: float
    capsizes: int
    realisations: int

    def __format__(self, spec: str) -> str:
        if not self.capsizes:
            return f"under {self.upper:{spec}}"
        return f"{self.value:{spec}} ({self.lower:{spec}} to {self.upper:{spec}})"

    @property
    def survival(self) -> float:
        """One less `value`."""
        return 1 - self.value

    def over(self, duration: float) -> "CapsizeProbability":
        """For another time at sea (s), as a chain of independent spells like this one.

        Real storms last longer than one spell, which bunches the danger, so over a long time this
        errs on the safe side.
        """
        spells = size("duration", duration) / self.duration
        with np.errstate(divide="ignore"):
            chained = -np.expm1(spells * np.log1p(-np.array([self.value, self.lower, self.upper])))
        value, lower, upper = map(float, chained)
        return replace(self, value=value, lower=lower, upper=upper, duration=float(duration))


def binomial_interval(events: int, trials: int, confidence: float) -> tuple[float, float]:
    """Clopper and Pearson's, which never covers less than it says."""
    tail = (1 - confidence) / 2
    lower = special.betaincinv(events, trials - events + 1, tail) if events else 0
    upper = special.betaincinv(events + 1, trials - events, 1 - tail) if events < trials else 1
    return float(lower), float(upper)


def weighted_interval(events: Array, weights: Array, confidence: float) -> tuple[float, float]:
    """For a weighted sum of counts: a gamma distribution with its mean and variance.

    The upper limit adds one more event at the largest weight, for what the runs did not see.
    """

    def quantile(mean: float, variance: float, probability: float) -> float:
        return float(variance / mean * special.gammaincinv(mean**2 / variance, probability))

    tail, unseen = (1 - confidence) / 2, float(weights.max())
    mean, variance = float(weights @ events), float(weights**2 @ events)
    lower = quantile(mean, variance, tail) if mean else 0.0
    return lower, min(quantile(mean + unseen, variance + unseen**2, 1 - tail), 1.0)


def risk_index(probability: ArrayLike, consequence: ArrayLike) -> Array:
    """The risk of each hazard: its probability times its consequence, in the unit of that.

    Examples
    --------
    >>> risk_index([0.001, 0.02], consequence=[5e6, 1e5])
    array([5000., 2000.])
    """
    chance = not_negative("probability", probability)
    if np.any(chance > 1):
        raise InputError(f"A probability cannot be {chance.max():g}. For 2%, give 0.02.")
    return chance * not_negative("consequence", consequence)
