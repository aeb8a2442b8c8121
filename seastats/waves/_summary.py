"""The numbers that sum up a record, and how far they scatter."""

from typing import Any

import numpy as np

from seastats._checks import Array, Seed, count, generator
from seastats._errors import DataWarning, warn
from seastats.waves._crossings import individual_waves
from seastats.waves._estimation import welch
from seastats.waves._record import Record
from seastats.waves._simulation import simulate
from seastats.waves._spectrum import Spectrum

_FEW_WAVES = 50


def record_statistics(record: Record) -> dict[str, Any]:
    """The results of the chapter and of ``seastats waves``, ready for JSON.

    :doc:`/book/running` lists the keys. A measured record should pass :func:`screen` first.

    Examples
    --------
    >>> from seastats.waves import jonswap
    >>> record = simulate(jonswap(4, 10), duration=36000, dt=0.5, amplitudes="fixed")
    >>> round(record_statistics(record)["hm0"], 1)
    4.0
    """
    statistics = _statistics(record)
    if statistics["waves"] < _FEW_WAVES:
        warn(
            f"The record has only {statistics['waves']} waves, so its significant height is "
            "uncertain by 10% or more. A sea state needs 100 or so."
        )
    # By Rayleigh's law, one record in 10,000 has a higher wave.
    if statistics["hmax"] > statistics["hm0"] * np.sqrt(np.log(1e4 * statistics["waves"]) / 2):
        warn(
            f"The highest wave is {statistics['hmax'] / statistics['hm0']:.2g} times Hm0, more "
            "than a steady sea gives. It may be a fault of the sensor: look at it in a figure.",
            DataWarning,
        )
    return statistics


def _statistics(record: Record) -> dict[str, Any]:
    waves = individual_waves(record)
    h13, spectrum = waves.h13, welch(record)
    return {
        "hm0": 4 * float(record.observed.std()),
        "h13": h13,
        "hmax": waves.hmax,
        "tz": waves.tz,
        "tp": spectrum.tp,
        "tm02": spectrum.tm02,
        "qp": spectrum.qp,
        "waves": len(waves),
        "observed_time": record.observed_time,
    }


def sampling_scatter(
    spectrum: Spectrum, duration: float, dt: float, *, records: int = 400, seed: Seed = 0
) -> dict[str, Array]:
    """The :func:`record_statistics` of many Gaussian records of one and the same sea.

    Parameters
    ----------
    spectrum : Spectrum
        Of the sea.
    duration, dt : float
        Length and time step of each record (s).
    records : int
        How many, up to 100,000.
    seed : int or numpy.random.Generator
        Of the random numbers.

    Returns
    -------
    dict
        For each statistic, an array with its value in each record.

    Examples
    --------
    >>> from seastats.waves import jonswap
    >>> scatter = sampling_scatter(jonswap(4, 10), duration=1200, dt=0.5)
    >>> round(float(scatter["hm0"].std() / 4), 2)
    0.05
    """
    rng = generator(seed)
    rows = [
        _statistics(simulate(spectrum, duration, dt, seed=rng))
        for _ in range(count("records", records, 2, 100_000))
    ]
    return {name: np.array([row[name] for row in rows], dtype=float) for name in rows[0]}
