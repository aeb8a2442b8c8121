"""What a designer takes away: the risk over a lifetime, and the results as plain values."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from seastats._checks import Array, not_negative, positive
from seastats.extremes._choice import ModelChoice
from seastats.extremes._intervals import ReturnLevels


def encounter_probability(return_period: ArrayLike, lifetime: ArrayLike) -> Array:
    r"""Probability that a return level is exceeded at least once in a lifetime.

    For storms that arrive independently it is :math:`1 - \exp(-L/R)`.

    Parameters
    ----------
    return_period, lifetime : array_like
        :math:`R` and :math:`L` (years).

    Examples
    --------
    >>> encounter_probability(100, [25, 100]).round(3)
    array([0.221, 0.632])
    """
    lifetime = not_negative("lifetime", lifetime)
    return -np.expm1(-lifetime / positive("return_period", return_period))


def design_results(choice: ModelChoice, levels: ReturnLevels) -> dict[str, Any]:
    """The results of the chapter and of ``seastats extremes``, ready for JSON.

    Parameters
    ----------
    choice : ModelChoice
        From :func:`choose_model`.
    levels : ReturnLevels
        Of its best fit.

    Examples
    --------
    >>> from seastats.extremes import choose_model, pivot_interval
    >>> from seastats.io import load_typhoons
    >>> choice = choose_model(load_typhoons())
    >>> results = design_results(choice, pivot_interval(choice.best_fit, [100]))
    >>> round(results["return_levels"]["100"]["value"], 2)
    12.56
    """
    fit = choice.best_fit
    rows = np.column_stack([levels.return_periods, levels.value, levels.lower, levels.upper])
    return {
        "best_model": choice.best_model,
        "scale": fit.distribution.scale,
        "location": fit.distribution.location,
        "return_levels": {
            f"{period:.12g}": {"value": value, "lower": lower, "upper": upper}
            for period, value, lower, upper in rows.tolist()
        },
        "confidence": levels.confidence,
        "observed_years": fit.peaks.years,
        "storms": len(fit.peaks),
        "largest": float(fit.peaks.heights[-1]),
    }
