import numpy as np
import pytest
from scipy import stats

from seastats import waves


def test_up_crossing_times_follow_rice():
    sea = waves.jonswap(4, 10).between(0.3, 2)
    record = waves.simulate(sea, 1e6, 0.2, amplitudes="fixed")
    levels = np.array([-1, 0, 1, 2])
    rice = sea.tm02 * np.exp(levels**2 / (2 * sea.variance))
    assert waves.mean_up_crossing_time(record, levels) == pytest.approx(rice, rel=0.03)


def test_peaks_of_a_narrow_sea_follow_rayleigh_above_its_offset():
    sea = waves.Spectrum([0.95, 1, 1.05], [0, 20, 0])
    record = waves.Record(5 + waves.simulate(sea, 1e6, 0.2, amplitudes="fixed").values, 0.2)
    found = waves.mean_of_highest(record, [1, 3, 10]) - 5
    assert found == pytest.approx([1.253, 2.002, 2.545], rel=0.015)


def test_a_sample_agrees_with_scipy():
    values = [1.0, 4.0, 2.5, 3.0, 9.0]
    expected = stats.ttest_1samp(values, 0).confidence_interval(0.8)
    assert waves.Sample(values).interval(0.8) == pytest.approx(tuple(expected))
