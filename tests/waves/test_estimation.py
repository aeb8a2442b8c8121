import numpy as np
import pytest

from seastats import DataWarning, InputError, waves

SEA = waves.pierson_moskowitz(4, 10)
ESTIMATORS = {
    "welch": lambda record: waves.welch(record, 200),
    "hann": lambda record: waves.blackman_tukey(record, 120),
    "parzen": lambda record: waves.blackman_tukey(record, 200, window="parzen"),
}


@pytest.mark.parametrize("gaps", [False, True])
@pytest.mark.parametrize("name", ESTIMATORS)
def test_the_90_percent_band_holds_the_truth_that_often(name, gaps):
    held = []
    for seed in range(80):
        values = waves.simulate(SEA, 3600, 0.5, seed=seed).values.copy()
        values[2000 : 2000 + 500 * gaps] = np.nan
        estimate = ESTIMATORS[name](waves.Record(values, 0.5, allow_gaps=True))
        lower, upper = estimate.interval(0.9)
        truth, band = SEA(estimate.omega), (estimate.omega > 0.6) & (estimate.omega < 2)
        held.append(((lower < truth) & (truth < upper))[band].mean())
    assert np.mean(held) == pytest.approx(0.9, abs=0.02)


def test_blackman_tukey_is_the_cosine_sum():
    record = waves.simulate(SEA, 300, 1)
    x, lags = record.values - record.values.mean(), np.arange(31)
    covariance = np.correlate(x, x, "full")[299:330] / 300
    u = lags / 30
    weights = np.where(u < 0.5, 1 - 6 * u**2 + 6 * u**3, 2 * (1 - u) ** 3) * np.where(lags, 2, 1)
    estimate = waves.blackman_tukey(record, 30, window="parzen")
    direct = np.cos(np.outer(estimate.omega, lags)) @ (weights * covariance) / np.pi
    assert estimate.density == pytest.approx(direct)


def test_no_window_keeps_the_variance_and_stays_positive():
    record = waves.simulate(waves.jonswap(4, 10, 7), 1000, 0.5)
    estimate = waves.blackman_tukey(record, 30, window="none")
    assert (estimate.variance, estimate.density.min()) == (pytest.approx(record.values.var()), 0)


def test_lengths_that_do_not_fit():
    record = waves.simulate(SEA, 600, 0.5)
    with pytest.raises(InputError, match="max_lag"):
        waves.blackman_tukey(record, 600)
    with pytest.raises(InputError, match="longest stretch"):
        waves.welch(record, 700)
    values = np.where(np.arange(1200) == 200, np.nan, record.values)
    with pytest.warns(DataWarning, match="17% of the samples"):
        waves.welch(waves.Record(values, 0.5, allow_gaps=True), 200)
