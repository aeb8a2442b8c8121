from decimal import Decimal, localcontext
from math import comb, gamma, log

import numpy as np
import pytest

from seastats import InputError
from seastats.extremes import expected_order_statistics, plotting_positions


@pytest.mark.parametrize("size", [1, 2, 50, 5000, 10_000])
def test_closed_forms(size):
    harmonic = np.cumsum(1 / np.arange(size, 0, -1))
    assert expected_order_statistics("weibull-1.0", size) == pytest.approx(harmonic, rel=1e-10)
    gumbel = expected_order_statistics("gumbel", size)
    assert gumbel[-1] == pytest.approx(np.euler_gamma + log(size), rel=1e-10)
    assert gumbel.mean() == pytest.approx(np.euler_gamma, rel=1e-10)
    assert np.all(np.diff(gumbel) > 0)
    for shape in (0.25, 0.75, 2.2, 20):
        weibull = expected_order_statistics(f"weibull-{shape}", size)
        assert weibull[0] == pytest.approx(gamma(1 + 1 / shape) / size ** (1 / shape), rel=1e-10)
        assert weibull.mean() == pytest.approx(gamma(1 + 1 / shape), rel=1e-10)


def test_every_rank_against_the_alternating_sum_in_80_digits():
    size, power = 50, Decimal(5) / 3
    with localcontext(prec=80):
        sums = [
            i
            * comb(size, i)
            * sum((-1) ** j * comb(i - 1, j) / Decimal(size - i + j + 1) ** power for j in range(i))
            for i in range(1, size + 1)
        ]
    expected = gamma(5 / 3) * np.array(sums, dtype=float)
    assert expected_order_statistics("weibull-1.5", size) == pytest.approx(expected, rel=1e-10)


def test_published_positions():
    assert plotting_positions("weibull-2.0", 50)[[0, 25, 49]] == pytest.approx(
        [0.01559, 0.51131, 0.98792], abs=5e-6
    )
    gringorten = plotting_positions("gumbel", 50, positions="gringorten")
    assert gringorten[[0, 49]] == pytest.approx([0.01117, 0.98883], abs=5e-6)


def test_the_cached_array_cannot_be_spoilt():
    with pytest.raises(ValueError, match="read-only"):
        expected_order_statistics("gumbel", 5)[0] = 0


@pytest.mark.parametrize(
    ("model", "size"),
    [("gev", 5), ("weibull", 5), ("weibull-nan", 5), ("gumbel", 0), ("gumbel", 2.5)],
)
def test_bad_arguments(model, size):
    with pytest.raises(InputError):
        plotting_positions(model, size)
