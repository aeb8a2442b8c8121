"""Finding the faults of a measured record."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from seastats._checks import Array
from seastats._errors import DataWarning, warn
from seastats.waves._record import Record, deviations, mean_period, stretches

# In standard deviations. A crest of twice the significant height is past any measured rogue wave.
_SPIKE = 8.0
_DRIFT_WINDOW = 300.0  # s: far longer than a wave, and far shorter than a tide
_DRIFT_SHARE = 0.01
_FLAT_PERIODS = 2.0


def screen(record: Record) -> Record:
    """A measured record about its still water level, with its faulty samples made gaps.

    Each finding is a :class:`~seastats.DataWarning` that says what was done. No value is ever
    filled in. :doc:`/book/files` gives the rules.

    Examples
    --------
    >>> screen(Record(5 + np.sin(np.arange(400) * np.pi / 10), dt=0.5)).values.max().round(6)
    np.float64(1.0)
    """
    values = deviations(record)
    _report(record, np.isnan(values), "gap(s)", "They do not count as observed time")

    starts, stops = stretches(np.diff(record.values) == 0)
    still = stops - starts >= max(_FLAT_PERIODS * mean_period(values - _drift(values, record)), 4)
    flat = np.zeros(len(values), dtype=bool)
    for start, stop in zip(starts[still], stops[still], strict=True):
        flat[start : stop + 1] = True
    _report(record, flat, "flat stretch(es)", "They are left out, as a stuck sensor's")
    values[flat] = np.nan
    if np.isnan(values).all():
        return replace(record, values=values, allow_gaps=True)

    # A large spike bends the drift, so spikes are looked for again once the worst are out.
    spikes = np.zeros(len(values), dtype=bool)
    for first in (True, False):
        swing = values if first else values - _drift(values, record)
        swing = np.abs(swing - np.nanmedian(swing))
        # In a Gaussian sea, nine samples in ten lie within 1.645 standard deviations.
        limit = _SPIKE * np.nanquantile(swing, 0.9) / 1.645
        spikes |= swing > (limit or np.inf)
        values[spikes] = np.nan
    action = f"They lie over {limit:.3g} m ({_SPIKE:g} standard deviations) off, and are left out"
    _report(record, spikes, "spike(s)", action)

    values -= np.nanmean(values)
    drift = _drift(values, record)
    # A few whole waves have a slope of their own, which is no drift.
    waves = np.count_nonzero(~np.isnan(values)) / mean_period(values - drift)
    if np.nanvar(drift) > max(_DRIFT_SHARE, 4 / waves**2) * np.nanvar(values - drift):
        warn(
            f"The mean level drifts over {np.nanmax(drift) - np.nanmin(drift):.3g} m, as with a "
            "tide. The drift is taken out.",
            DataWarning,
        )
        values -= drift
    return replace(record, values=values, allow_gaps=bool(np.isnan(values).any()))


def _drift(values: Array, record: Record) -> Array:
    """A straight line, plus the running mean of what it leaves. It is NaN in the gaps."""
    from scipy.signal import oaconvolve

    seen = ~np.isnan(values)
    time = np.where(seen, np.arange(len(values)) - np.flatnonzero(seen).mean(), np.nan)
    drift: Array = np.nanmean(values) + time * np.nansum(time * values) / (np.nansum(time**2) or 1)
    width = 2 * round(_DRIFT_WINDOW / record.dt / 2) + 1
    if 9 <= width <= len(values):
        window = np.hanning(width)
        total = oaconvolve(np.where(seen, values - drift, 0), window, "same")
        drift[seen] += total[seen] / oaconvolve(seen.astype(float), window, "same")[seen]
    return drift


def _report(record: Record, flags: NDArray[np.bool_], what: str, action: str) -> None:
    starts, _ = stretches(flags)
    if len(starts):
        times = ", ".join(f"{start * record.dt:.1f}" for start in starts[:5])
        warn(
            f"The record has {len(starts)} {what}, {flags.sum()} sample(s) in all, at {times}"
            f"{', …' * (len(starts) > 5)} s from its start. {action}, and no wave spans them.",
            DataWarning,
        )
