import numpy as np
import pytest

from seastats import DataWarning, ValidityWarning
from seastats.extremes import (
    StormPeaks,
    WaveHistory,
    fit_least_squares,
    storm_influence,
    threshold_diagnostics,
)

HOURS = np.arange("1990-01-01", "2020-01-01", dtype="datetime64[h]")


@pytest.fixture(scope="module")
def site():
    """A storm every ten days, with an exponential peak, and a second hump twelve hours later."""
    peaks = 3 + np.random.default_rng(0).exponential(size=len(HOURS[100::240]))
    height = np.ones(len(HOURS))
    height[100::240], height[112::240] = peaks, 3 + (peaks - 3) / 2
    return WaveHistory(HOURS, height), peaks


def test_each_storm_counts_once(site):
    history, peaks = site
    assert history.storms(3).heights == pytest.approx(np.sort(peaks))
    assert len(history.storms(3, separation_hours=6)) == 2 * len(peaks)


def test_gaps_and_a_change_of_interval_do_not_bias_the_rate(site):
    history, years = site[0], HOURS.astype("datetime64[Y]").astype(int)
    kept = (years % 2 == 0) & ((years > 35) | (np.arange(len(HOURS)) % 4 == 0))
    halved = WaveHistory(HOURS[kept], history.height[kept])
    assert halved.observed_years == pytest.approx(15, abs=0.02)
    assert halved.storms(3).rate == pytest.approx(36.5, abs=0.5)


def test_annual_maxima_by_season_leave_out_thin_years(site):
    history = site[0]
    with pytest.warns(DataWarning, match="2 year.*1989, 2019"):
        found = history.annual_maxima(start_month=7)
    starts = np.searchsorted(HOURS, [np.datetime64(f"{year}-07") for year in range(1990, 2020)])
    assert found.heights == pytest.approx(
        sorted(map(np.max, np.split(history.height, starts)[1:-1]))
    )
    assert found.years == 29


def test_a_missing_season_gets_a_warning(site):
    kept = HOURS.astype("datetime64[M]").astype(int) % 12 > 1
    with pytest.warns(DataWarning, match=r"Month\(s\) 1, 2 "):
        WaveHistory(HOURS[kept], site[0].height[kept]).storms(3)


def test_exponential_peaks_have_level_diagnostics(site):
    found = threshold_diagnostics(site[0], [3, 4, 5, 30])
    assert found.threshold.tolist() == [3, 4, 5]
    assert np.all(np.abs(found.mean_excess - 1) < 3 * found.mean_excess_error)
    assert np.all(np.abs(found.shape) < 3 * found.shape_error)


@pytest.mark.parametrize(
    ("extra", "words"), [([25], "storm dominates"), ([19, 20], "two storms dominate")]
)
def test_outliers_that_set_the_design_height_get_a_warning(typhoons, extra, words):
    fit = fit_least_squares(StormPeaks([*typhoons.heights, *extra], 50), "gumbel")
    with pytest.warns(ValidityWarning, match=words):
        assert storm_influence(fit, 100)[len(extra) - 1] > 0.1
