"""Pieces that every Monte Carlo estimate needs."""

from collections.abc import Iterator

import numpy as np

from seastats._checks import Array

MAX_SAMPLES = 1_000_000
_BATCH_VALUES = 200_000


def batches(samples: int, size: int) -> Iterator[int]:
    """Split `samples` samples of `size` values into batches that keep memory bounded."""
    step = max(1, _BATCH_VALUES // size)
    for start in range(0, samples, step):
        yield min(step, samples - start)


def quantile_with_error(values: Array, probability: float) -> tuple[Array, Array]:
    """A quantile over the first axis, and its standard error.

    The number of values below a quantile is binomial, so the error is half the distance between
    the quantiles one binomial standard deviation to either side.
    """
    spread = np.sqrt(probability * (1 - probability) / len(values))
    probabilities = np.clip(probability + spread * np.array([-1, 0, 1]), 0, 1)
    below, middle, above = np.quantile(values, probabilities, axis=0)
    return middle, (above - below) / 2


def share_with_error(events: np.ndarray) -> tuple[Array, Array]:
    """The share of true values over the first axis, and its binomial standard error."""
    share = events.mean(axis=0)
    return share, np.sqrt(share * (1 - share) / len(events))
