import numpy as np
import pytest
from scipy import stats

from seastats import InputError
from seastats.extremes import Distribution


@pytest.mark.parametrize(
    ("family", "shape", "reference"),
    [
        ("gumbel", 0, stats.gumbel_r(3, 2)),
        *(("weibull", k, stats.weibull_min(k, 3, 2)) for k in (0.75, 2.2)),
        *(("gev", xi, stats.genextreme(-xi, 3, 2)) for xi in (-0.4, 0, 1e-12, 0.4)),
        *(("gpd", xi, stats.genpareto(xi, 3, 2)) for xi in (-0.4, 0, 0.4)),
    ],
)
def test_against_scipy_inside_and_outside_the_range(family, shape, reference):
    ours = Distribution(family, 3, 2, shape)
    heights, probabilities = np.linspace(-10, 80, 91), [1e-9, 0.1, 0.5, 0.99, 1 - 1e-9]
    assert ours.exceedance(heights) == pytest.approx(reference.sf(heights), rel=1e-9, abs=0)
    assert ours.quantile(probabilities) == pytest.approx(reference.ppf(probabilities), rel=1e-9)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("gumble",), "Did you mean 'gumbel'"),
        (("gev", 0, 0), "scale"),
        (("weibull",), "shape"),
        (("gumbel", 0, 1, 0.1), "no shape"),
        (("gpd", np.nan), "location"),
    ],
)
def test_bad_parameters(arguments, message):
    with pytest.raises(InputError, match=message):
        Distribution(*arguments)
