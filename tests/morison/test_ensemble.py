from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from seastats import InputError, waves
from seastats.morison import linearised_response, simulate_ensemble
from seastats.morison._linearised import _gaussian_drag

SEA = waves.pierson_moskowitz(3.5)


@pytest.mark.parametrize("sea", [SEA, lambda rng: waves.draw_components(SEA, 200, seed=rng)])
def test_threads_do_not_change_the_result(tower, sea):
    one, three = (simulate_ensemble(tower, sea, 500, realisations=5, threads=n) for n in (1, 3))
    assert np.array_equal(one.base_shear.maximum.values, three.base_shear.maximum.values)
    assert len(set(one.base_shear.maximum.values)) == 5


def test_without_drag_the_two_domains_agree(tower):
    smooth = replace(tower, drag_coefficient=0)
    found = simulate_ensemble(smooth, SEA, 5000, amplitudes="fixed").displacement.variance
    assert abs(found.mean - linearised_response(smooth, SEA).variance) < 3 * found.standard_error


def test_in_a_strong_current_the_linearisation_is_close(tower):
    # The flow hardly ever reverses, so the drag is a parabola with little curvature.
    found = simulate_ensemble(tower, SEA, 5000, current=3.0, amplitudes="fixed")
    linear = linearised_response(tower, SEA, current=3.0)
    assert found.displacement.mean.mean == pytest.approx(linear.mean, rel=1e-3)
    assert found.displacement.variance.mean == pytest.approx(linear.variance, rel=0.02)
    assert 2 * found.damping.mean.mean == pytest.approx(linear.damping, rel=1e-3)


@pytest.mark.parametrize("mean", [0, 0.4, -2])
def test_gaussian_drag_against_quadrature(mean):
    def expected(function):
        return quad(
            lambda x: function(mean + 0.7 * x) * np.exp(-x * x / 2), -9, 9, points=[-mean / 0.7]
        )[0]

    exact = np.array([expected(lambda v: abs(v) * v), expected(lambda v: 2 * abs(v))])
    assert _gaussian_drag(mean, 0.7) == pytest.approx(exact / np.sqrt(2 * np.pi))


def test_bad_input_is_refused(tower):
    with pytest.raises(InputError, match="Did you mean 'current'"):
        simulate_ensemble(tower, SEA, 100, curent=1)
    with pytest.raises(InputError, match="realisations"):
        simulate_ensemble(tower, SEA, 100, realisations=1)
    with pytest.raises(InputError, match="independent"):
        simulate_ensemble(tower, waves.draw_components(SEA, 10), 100)
    with pytest.raises(InputError, match="infinite"):
        linearised_response(replace(tower, damping_ratio=0), SEA, relative_velocity=False)
