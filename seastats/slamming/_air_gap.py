"""The highest water at many points under a deck."""

import warnings
from collections.abc import Mapping

import numpy as np

from seastats._checks import fraction, size
from seastats._errors import InputError, ValidityWarning, warn
from seastats.slamming._assumptions import check_second_order
from seastats.slamming._models import slamming_in
from seastats.volterra import Series, TransferFunctions
from seastats.waves import Spectrum

# This is half of a series' usual number, for speed.
_FREQUENCIES = 100
_MOST_NAMES = 5


def deck_heights(
    points: Mapping[str, TransferFunctions],
    sea: Spectrum,
    probability: float,
    duration: float = 3 * 3600,
) -> dict[str, float]:
    """Find the height that the water reaches with a given probability, at each of many points.

    Parameters
    ----------
    points : mapping of str to TransferFunctions
        The relative elevation (m) at each point, by name.
    sea : Spectrum
        The spectrum of the incident waves.
    probability : float
        The probability of at least one slam at a point, between 0 and 1.
    duration : float
        The duration of the sea state (s).

    Returns
    -------
    dict of float
        The height (m) at each point. A deck's own height minus this is the air gap that is left.
        Where the Hermite model gives no height, it is NaN, and a warning names the point.

    Notes
    -----
    Each height is :meth:`Slamming.deck_height`, from a series of 100 frequencies. The probability
    is that of one point: the probability of a slam anywhere under the deck is larger. The warnings
    of all the points are gathered in one.

    References
    ----------
    :doc:`/notebooks/deck-slamming` uses it in "Quartering seas, and a map of the air gap".

    Examples
    --------
    >>> from seastats import volterra, waves
    >>> open_sea = volterra.TransferFunctions([0.1, 5], 1)
    >>> heights = deck_heights({"open": open_sea, "wall": 2 * open_sea}, waves.jonswap(8, 12), 0.01)
    >>> [round(height, 1) for height in heights.values()]
    [9.7, 19.3]
    """
    probability = fraction("probability", probability)
    duration = size("duration", duration)
    # Mirror images have the same transfer functions, and need one calculation.
    distinct = {id(transfer): transfer for transfer in points.values()}
    found = {key: _height(each, sea, probability, duration) for key, each in distinct.items()}
    heights: dict[str, float] = {}
    doubts: dict[str, str] = {}
    for name, transfer in points.items():
        heights[name], doubts[name] = found[id(transfer)]

    lost = [name for name, height in heights.items() if np.isnan(height)]
    if lost:
        warn(
            f"No height was found at {len(lost)} of the {len(points)} points under the deck "
            f"({_listing(lost)}), and the water may be highest there. At {lost[0]}: "
            f"{doubts[lost[0]]}"
        )
    doubtful = [name for name in points if doubts[name] and name not in lost]
    if doubtful:
        doubtful.sort(key=heights.__getitem__, reverse=True)
        warn(
            f"The height is unsure at {len(doubtful)} of the {len(points)} points under the deck "
            f"({_listing(doubtful)}). At {doubtful[0]}: {doubts[doubtful[0]]}"
        )
    return heights


def _height(
    transfer: TransferFunctions, sea: Spectrum, probability: float, duration: float
) -> tuple[float, str]:
    """Return the height (m) at one point, and the first reason to doubt it, if there is one."""
    with warnings.catch_warnings(record=True, action="always", category=ValidityWarning) as caught:
        series = Series(transfer, sea, frequencies=_FREQUENCIES)
        check_second_order(series)
        try:
            height = slamming_in(series, duration).deck_height(probability)
        except InputError as error:
            return np.nan, str(error)
    return height, str(caught[0].message) if caught else ""


def _listing(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMES]) + (", …" if len(names) > _MOST_NAMES else "")
