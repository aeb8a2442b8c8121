"""Figures in the book's one style.

Each function returns a Matplotlib ``Figure``, which a notebook shows and ``savefig`` saves.
None of them uses pyplot or leaves Matplotlib's settings changed.
"""

from seastats.plots._extremes import (
    encounter_probabilities,
    fit_comparison,
    interval_coverage,
    inverse_sampling,
    msd_ratios,
    probability_paper,
    ranked_peaks,
    return_levels,
)

__all__ = [
    "encounter_probabilities",
    "fit_comparison",
    "interval_coverage",
    "inverse_sampling",
    "msd_ratios",
    "probability_paper",
    "ranked_peaks",
    "return_levels",
]
