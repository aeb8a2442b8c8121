"""One statistic over independent realisations of a sea."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from seastats._checks import Array, finite, fraction, settle
from seastats._errors import InputError


@dataclass(frozen=True, eq=False)
class Sample:
    """The values of one statistic in independent records, and how sure their mean is.

    Parameters
    ----------
    values : array_like
        One for each record, 2 or more.

    Examples
    --------
    >>> sample = Sample([1.0, 2.0, 3.0, 4.0])
    >>> sample.mean, round(sample.standard_error, 3), f"{sample:.1f}"
    (2.5, 0.645, '2.5 ± 0.6')
    """

    values: Array

    def __post_init__(self) -> None:
        values = finite("values", self.values)
        if values.ndim != 1 or len(values) < 2:
            raise InputError(f"A sample is one list of 2 or more values; got {values.shape}.")
        settle(self, values=values)

    def __format__(self, spec: str) -> str:
        return f"{self.mean:{spec}} ± {self.standard_error:{spec}}"

    @property
    def mean(self) -> float:
        """Over the records."""
        return float(self.values.mean())

    @property
    def std(self) -> float:
        """The standard deviation of one record's value."""
        return float(self.values.std(ddof=1))

    @property
    def standard_error(self) -> float:
        """The standard deviation of :attr:`mean`."""
        return float(self.std / np.sqrt(len(self.values)))

    def interval(self, confidence: float = 0.9) -> tuple[float, float]:
        """The limits of the true mean, by Student's t."""
        factor = special.stdtrit(len(self.values) - 1, (1 + fraction("confidence", confidence)) / 2)
        half = float(factor * self.standard_error)
        return self.mean - half, self.mean + half
