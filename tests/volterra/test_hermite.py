import numpy as np
import pytest
from scipy import integrate

from seastats import InputError, ValidityWarning
from seastats.volterra import HermiteModel, hermite_model


@pytest.mark.parametrize(("skewness", "kurtosis"), [(0, 3), (0.52, 3.96), (-1.2, 7), (0, 12)])
def test_the_density_has_the_moments_asked_for(skewness, kurtosis):
    model = hermite_model((1, 2, skewness, kurtosis), 1.5)
    level = model.level(np.linspace(-10, 10, 40001))
    x = (level - 1) / 2
    found = integrate.simpson(model.density(level) * x ** np.c_[:5], x=level)
    assert found == pytest.approx([1, 0, 1, skewness, kurtosis], abs=1e-5)
    speed = integrate.simpson(model.density(level) * model.velocity_scale(level) ** 2, x=level)
    assert speed == pytest.approx(1.5**2)


def test_yangs_fit_is_close_to_the_exact_match():
    exact, fitted = (hermite_model((0, 1, 1.2, 7), 1, method=each) for each in ("exact", "yang"))
    assert (fitted.h3, fitted.h4) == pytest.approx((exact.h3, exact.h4), abs=0.006)


def test_a_cubic_that_turns_back_says_where():
    with pytest.warns(ValidityWarning, match="not monotonic"):
        model = HermiteModel(0, np.sqrt(1.125), 1, h3=0.25)
    assert model.monotonic_range == pytest.approx((-1.25, np.inf))
    with pytest.raises(InputError, match="no levels outside"):
        model.density(-2)


@pytest.mark.parametrize(
    ("moments", "cause"), [((0, 1, 0, 2.5), "under 3"), ((0, 1, 3, 4), "No rising cubic")]
)
def test_moments_without_a_model_are_refused(moments, cause):
    with pytest.raises(InputError, match=cause):
        hermite_model(moments, 1)
