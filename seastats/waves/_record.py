"""A series of evenly spaced samples, which may have gaps."""

from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import NDArray

from seastats._checks import Array, finite, number, settle, size
from seastats._errors import InputError

MAX_SAMPLES = 100_000_000


@dataclass(frozen=True, eq=False)
class Record:
    """The elevation of the sea at one point, or any response to it, against time.

    Parameters
    ----------
    values : array_like
        The samples (m, for waves).
    dt : float
        Time step (s).
    start : float
        Time of the first sample (s).
    allow_gaps : bool
        Whether NaN or a mask marks samples that were not observed. Otherwise they are an error.
    source : str
        Where it came from, in words.

    Examples
    --------
    >>> Record([0.1, np.nan, -0.2, 0.3], dt=0.5, allow_gaps=True).observed_time
    1.5
    """

    values: Array
    dt: float
    _: KW_ONLY
    start: float = 0.0
    allow_gaps: bool = False
    source: str = ""

    def __post_init__(self) -> None:
        try:
            values: Array = np.ma.filled(np.ma.array(self.values, dtype=float, copy=True), np.nan)
        except (TypeError, ValueError) as error:
            raise InputError(f"values must hold numbers only ({error}).") from None
        if values.ndim != 1 or len(values) < 2:
            raise InputError(f"A record is one list of 2 or more samples; got {values.shape}.")
        if not np.isfinite(values).all():
            missing = np.isnan(values)
            finite("values", values[~missing])
            if missing.all():
                raise InputError("Every sample of the record is missing. Give one with data.")
            if not self.allow_gaps:
                raise InputError(
                    f"{missing.sum()} of the record's samples are missing. If they are gaps, "
                    "say so with allow_gaps=True."
                )
        settle(self, values=values, dt=size("dt", self.dt), start=number("start", self.start))

    def __len__(self) -> int:
        return len(self.values)

    @property
    def time(self) -> Array:
        """The time of each sample (s)."""
        return self.start + self.dt * np.arange(len(self))

    @property
    def observed(self) -> Array:
        """The samples that are not in a gap."""
        return self.values[~np.isnan(self.values)] if self.allow_gaps else self.values

    @property
    def observed_time(self) -> float:
        """Its length without the gaps (s)."""
        return len(self.observed) * self.dt


def sample_count(duration: float, dt: float, most: int = MAX_SAMPLES) -> int:
    samples = size("duration", duration) / size("dt", dt)
    if not 2 <= samples <= most:
        raise InputError(
            f"A duration of {duration:g} s at dt = {dt:g} s is {samples:.3g} samples, and the "
            f"range is 2 to {most:,}. Change either."
        )
    return round(samples)


def stretches(flags: NDArray[np.bool_]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Where each stretch of true values starts, and where it has ended."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return edges[::2], edges[1::2]


def mean_period(values: Array) -> float:
    """A rough mean period, in samples, of values that swing about zero."""
    crossings = int(np.count_nonzero((values[:-1] <= 0) & (values[1:] > 0)))
    return int(np.count_nonzero(~np.isnan(values))) / max(crossings, 1)


def deviations(record: Record) -> Array:
    """The samples less their mean, for a record that varies."""
    observed = record.observed
    if observed.min() == observed.max():
        raise InputError(
            f"Every sample of the record is {observed[0]:g}, so it holds no waves. Check that "
            "it is the right column."
        )
    return record.values - observed.mean()
