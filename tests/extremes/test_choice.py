import numpy as np
import pytest
from scipy import stats

from seastats import InputError, ValidityWarning
from seastats.extremes import (
    CANDIDATES,
    StormPeaks,
    choose_model,
    expected_order_statistics,
    fit_least_squares,
    pivot_interval,
    simulate_coverage,
    simulate_msd,
)


@pytest.mark.parametrize("seed", range(5))
def test_the_published_choice_does_not_depend_on_the_seed(typhoons, seed):
    assert choose_model(typhoons, seed=seed).best_model == "weibull-1.5"


def test_simulated_msd_against_samples_from_scipy():
    drawn = stats.gumbel_r(7, 3).rvs((1500, 30), random_state=1)
    plain = [fit_least_squares(StormPeaks(row, 30), "gumbel").msd for row in drawn]
    assert stats.ks_2samp(plain, simulate_msd("gumbel", 30)).pvalue > 0.001


def test_the_stated_error_is_the_scatter_between_seeds(typhoons):
    runs = [choose_model(typhoons, models=["gumbel"], samples=1000, seed=s) for s in range(100)]
    scatter = np.std([run.ratios["gumbel"] for run in runs])
    assert np.mean([run.ratio_errors["gumbel"] for run in runs]) == pytest.approx(scatter, rel=0.25)


@pytest.mark.parametrize("model", CANDIDATES)
def test_an_ideal_sample_picks_its_own_model(model):
    peaks = StormPeaks(5 + expected_order_statistics(model, 40), 40)
    assert choose_model(peaks, samples=500).best_model == model


def test_a_seed_and_its_generator_agree(typhoons):
    by_generator = choose_model(typhoons, samples=200, seed=np.random.default_rng(3))
    assert choose_model(typhoons, samples=200, seed=3).ratios == by_generator.ratios


def test_warnings(typhoons):
    with pytest.warns(ValidityWarning, match="10 peaks can hardly"):
        choose_model(StormPeaks(typhoons.heights[::5], 10))
    with pytest.warns(ValidityWarning, match="reject every candidate"):
        choose_model(StormPeaks([*np.linspace(3, 3.2, 60), *np.linspace(9, 9.2, 60)], 50))


@pytest.mark.parametrize("bad", [{"seed": -1}, {"samples": 10**9}, {"models": "gumbel"}])
def test_bad_arguments(typhoons, bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        choose_model(typhoons, **bad)


def test_coverage_is_nominal_when_the_model_is_known(typhoons):
    for found in simulate_coverage(typhoons, 100, confidence=0.8).values():
        assert found.known == pytest.approx(0.8, abs=4 * found.known_error)
        assert sum(found.picked.values()) == pytest.approx(1)


@pytest.mark.filterwarnings("ignore:The data reject")
def test_coverage_against_the_method_run_record_by_record(typhoons):
    models, truth, records = ["gumbel", "weibull-2.2"], stats.gumbel_r(5, 1.5), 500
    held = 0
    for seed, heights in enumerate(truth.rvs((records, 50), random_state=2)):
        fit = choose_model(StormPeaks(heights, 50), models=models, samples=500, seed=seed).best_fit
        levels = pivot_interval(fit, 100, samples=1000, seed=seed)
        held += levels.lower[0] <= truth.ppf(0.99) <= levels.upper[0]
    found = simulate_coverage(typhoons, 100, models=models)["gumbel"]
    assert stats.binomtest(held, records, found.chosen).pvalue > 0.001
    assert stats.binomtest(held, records, 0.9).pvalue < 0.001
