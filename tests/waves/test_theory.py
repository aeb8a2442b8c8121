import numpy as np
import pytest
from scipy import stats

from seastats import ValidityWarning, waves


def test_rayleighs_classical_ratios():
    law = waves.rayleigh_heights(np.sqrt(2))  # an rms height of 1
    means = [law.mean_of_highest(n) for n in (1, 3, 10, 100)]
    assert means == pytest.approx([0.886, 1.416, 1.800, 2.359], abs=1e-3)
    assert waves.rayleigh_crests(4).exceedance(2.0) == pytest.approx(np.exp(-2))


def test_the_maximum_against_sampling():
    law = waves.forristall_heights(4)
    drawn = stats.weibull_min(2.126, scale=8.42 ** (1 / 2.126)).rvs((20_000, 200), random_state=0)
    largest = drawn.max(axis=1)
    assert law.expected_maximum(200) == pytest.approx(largest.mean(), rel=3e-3)
    assert law.level(0.1, 200) == pytest.approx(np.quantile(largest, 0.9), rel=5e-3)
    assert law.exceedance(law.level([1, 0.5, 1e-12], 200), 200) == pytest.approx([1, 0.5, 1e-12])


@pytest.mark.parametrize("short_crested", [False, True])
def test_forristall_crests_follow_stokes(short_crested):
    gentle = waves.forristall_crests(waves.jonswap(1e-3, 10), short_crested=short_crested)
    assert (gentle.scale, gentle.shape) == pytest.approx((1e-3 / 8**0.5, 2), rel=2e-4)
    sea = waves.jonswap(8, 12)
    linear = waves.rayleigh_crests(8).level(1e-3)
    stokes = linear + waves.wavenumber(2 * np.pi / sea.tm01) * linear**2 / 2
    crest = waves.forristall_crests(sea, short_crested=short_crested).level(1e-3)
    # A narrow band makes the most of the second order, and a real spectrum somewhat less.
    assert (linear + stokes) / 2 < crest < stokes
    assert waves.forristall_crests(sea, 30, short_crested=short_crested).level(1e-3) > crest
    with pytest.warns(ValidityWarning, match="Ursell"):
        waves.forristall_crests(sea, 8)


@pytest.mark.parametrize("correlation", [0, 0.5, 0.9])
def test_kimura_against_correlated_gaussian_pairs(correlation):
    first, fresh = np.random.default_rng(0).standard_normal((2, 10**6, 2)).view(complex)
    second = correlation * first + np.sqrt(1 - correlation**2) * fresh
    high = np.abs([first, second]) ** 2 > -2 * np.log(0.2)
    law = waves.kimura_runs(correlation, 0.2)
    assert law.continuation == pytest.approx(high[1][high[0]].mean(), abs=0.004)
    lengths = np.arange(1, 200)
    assert lengths @ law.probability(lengths) == pytest.approx(law.mean)


def test_envelope_correlation_of_a_box():
    box = waves.Spectrum(np.linspace(0.9, 1.1, 99), np.ones(99))
    assert waves.envelope_correlation(box) == pytest.approx(np.sinc(0.1 * box.tm02 / np.pi))
