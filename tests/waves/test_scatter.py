import numpy as np
import pytest
from scipy import signal

from seastats import InputError, waves


def test_heights_and_periods_are_those_of_the_envelope():
    sea = waves.jonswap(4, 10).between(0.3, 1.8)
    analytic = signal.hilbert(waves.simulate(sea, 4e5, 0.1, amplitudes="fixed").values)
    omega, height = np.angle(analytic[1:] / analytic[:-1]) / 0.1, 2 * np.abs(analytic[1:])
    table = waves.heights_and_periods(sea, 8)
    edges = [np.r_[each - each[0], np.inf] for each in (table.height, table.period)]
    counts = np.histogram2d(height[omega > 0], 2 * np.pi / omega[omega > 0], edges)[0]
    assert table.probability == pytest.approx(counts / counts.sum(), abs=0.003)


@pytest.mark.parametrize(("counts", "cause"), [([[1, 2]], "a row for each"), ([[0], [0]], "zero")])
def test_bad_tables_are_refused(counts, cause):
    with pytest.raises(InputError, match=cause):
        waves.ScatterDiagram([1, 2], [8], counts)
