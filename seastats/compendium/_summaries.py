"""Results as a few lines for a terminal."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from seastats.extremes import ModelChoice, ReturnLevels

_WAVE_ROWS = {
    "hm0": ("Significant height, Hm0", "m"),
    "h13": ("Mean of the highest third, H1/3", "m"),
    "hmax": ("Largest height, Hmax", "m"),
    "tz": ("Mean zero-up-crossing period, Tz", "s"),
    "tm02": ("The same from the spectrum, Tm02", "s"),
    "tp": ("Peak period, Tp", "s"),
    "qp": ("Peakedness, Qp", ""),
}


def waves_summary(results: Mapping[str, Any]) -> str:
    rows = [
        f"{label:34}{results[key]:#8.3g} {unit}".rstrip()
        for key, (label, unit) in _WAVE_ROWS.items()
    ]
    minutes = results["observed_time"] / 60
    return "\n".join([f"{results['waves']} waves in {minutes:.1f} observed minutes.", "", *rows])


def extremes_summary(choice: "ModelChoice", levels: "ReturnLevels") -> str:
    fit, peaks = choice.best_fit, choice.best_fit.peaks
    plausible = choice.plausible_models or list(choice.fits)
    others = np.array([choice.fits[name].return_level(levels.return_periods) for name in plausible])
    interval = f"{100 * levels.confidence:g}% interval (m)"
    rows = [
        f"{period:>21g}  {levels.value[i]:10.2f}  "
        f"{f'{levels.lower[i]:.2f} to {levels.upper[i]:.2f}':>18}  "
        f"{f'{others[:, i].min():.2f} to {others[:, i].max():.2f}':>18}"
        for i, period in enumerate(levels.return_periods)
    ]
    return "\n".join(
        [
            f"{len(peaks)} storms in {peaks.years:g} years ({peaks.rate:.3g} a year); "
            f"the largest is {peaks.heights[-1]:.2f} m.",
            f"Best model: {fit.label}, with scale {fit.distribution.scale:.3f} m "
            f"and location {fit.distribution.location:.3f} m.",
            "",
            f"Return period (years)  Height (m)  {interval:>18}  {'Across models (m)':>18}",
            *rows,
            "",
            "The interval takes the best model as true, so it is too narrow. The last column",
            f"spans the {len(plausible)} candidate(s) that the data do not reject."
            if choice.plausible_models
            else "spans all the candidates, since the data reject every one.",
        ]
    )
