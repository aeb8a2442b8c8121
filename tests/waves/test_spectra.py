import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, special

from seastats import InputError, ValidityWarning, waves


@pytest.mark.parametrize("gamma", [1, 2, 3.3, 7, 10])
def test_jonswap_is_the_formula_with_the_height_asked_for(gamma):
    def shape(omega):
        sigma = 0.07 if omega <= 0.5 else 0.09
        peak = gamma ** np.exp(-((omega - 0.5) ** 2) / (2 * sigma**2 * 0.25))
        return omega**-5 * np.exp(-1.25 * (0.5 / omega) ** 4) * peak

    area = integrate.quad(shape, 0.05, 500, points=[0.4, 0.5, 0.6, 2, 20], limit=200)[0]
    sea, omega = waves.jonswap(6, 4 * np.pi, gamma), np.linspace(0.35, 4, 77)
    assert sea(omega) == pytest.approx([shape(each) * 2.25 / area for each in omega], rel=1e-4)
    assert (sea.hm0, sea.tp, sea(0)) == pytest.approx((6, 4 * np.pi, 0), rel=1e-12)


def test_pierson_moskowitz_has_its_closed_forms():
    sea = waves.pierson_moskowitz(3, 10)

    def moment(n):
        return 1.25 ** (n / 4) * special.gamma(1 - n / 4)

    expected = (10 / moment(1), 10 / moment(2) ** 0.5, 10 * moment(-1), 2, 0.4247)
    assert (sea.tm01, sea.tm02, sea.te, sea.qp, sea.nu) == pytest.approx(expected, rel=2e-4)


def test_spectra_from_the_wind():
    sea, omega = waves.pierson_moskowitz_from_wind(15), np.array([0.5, 0.8, 2])
    formula = 0.0081 * 9.81**2 / omega**5 * np.exp(-0.74 * (9.81 / (15 * omega)) ** 4)
    assert sea(omega) == pytest.approx(formula, rel=1e-4)
    assert waves.pierson_moskowitz(sea.hm0).tp == pytest.approx(sea.tp, rel=1e-4)
    # JONSWAP's separate fit of energy to fetch, which its spectrum meets only roughly.
    assert waves.jonswap_from_wind(15, 2e4).variance == pytest.approx(
        1.6e-7 * 2e4 * 15**2 / 9.81, rel=0.35
    )
    with pytest.warns(ValidityWarning, match="fully developed"):
        waves.jonswap_from_wind(5, 1e6)


def test_tma_is_jonswap_in_deep_water_and_falls_as_the_cube_in_shallow():
    assert waves.tma(3, 10, 1e5).density == pytest.approx(waves.jonswap(3, 10).density)
    shallow = waves.tma(0.1, 200, 1, gamma=1)
    assert shallow(0.2) / shallow(0.4) == pytest.approx(8, rel=0.01)
    assert shallow.hm0 == pytest.approx(0.1)


def test_tables_add_and_convert_without_losing_variance():
    first = waves.Spectrum.from_hz([0.05, 0.07, 0.12], [2, 2, 2])
    second = waves.Spectrum([2, 2.5], [1, 1])
    assert first.variance == pytest.approx(0.14)
    assert first.density_per_hz == pytest.approx(2)
    assert (first + second).variance == pytest.approx(0.64)
    assert second.between(2.1, 9).variance == pytest.approx(0.4)
    assert second.variance_below([0, 2.25, 7]) == pytest.approx([0, 0.25, 0.5])


def test_epsilon_of_a_box_and_of_an_endless_tail():
    box = waves.Spectrum(np.linspace(0, 1, 2001), np.ones(2001))
    assert box.epsilon == pytest.approx(2 / 3, rel=1e-5)
    with pytest.warns(ValidityWarning, match="cut-off"):
        assert waves.jonswap(3, 10).epsilon > waves.jonswap(3, 10).between(0, 3).epsilon


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: waves.jonswap(-1, 10), "hs must be greater"),
        (lambda: waves.jonswap(1, np.nan), "tp must be finite"),
        (lambda: waves.jonswap([1, 2], 10), "one number"),
        (lambda: waves.jonswap(1, 10, 0.5), "gamma must be 1 or more"),
        (lambda: waves.Spectrum([2, 1], [1, 1]), "must rise"),
        (lambda: waves.Spectrum([1, 2], [1, -1]), "cannot be negative"),
        (lambda: waves.Spectrum([1, 2], [0, 0]), "zero at every"),
        (lambda: waves.wavenumber(1, 0), "water_depth"),
        (lambda: waves.kinematics(1, 0.5), "upwards"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_impossible_seas_warn():
    with pytest.warns(ValidityWarning, match="steepness"):
        waves.jonswap(10, 5)
    with pytest.warns(ValidityWarning, match="breaks"):
        waves.tma(4, 12, 5)


def test_wavenumber_is_exact_at_every_depth():
    omega, depth = np.geomspace(1e-8, 1e3, 3000)[:, None], np.geomspace(1e-3, 1e5, 30)
    k = waves.wavenumber(omega, depth)
    assert np.abs(9.81 * k * np.tanh(k * depth) / omega**2 - 1).max() < 2e-15
    assert waves.wavenumber(2.0) == 4 / 9.81
    assert waves.wavenumber(0, 10) == 0
    assert isinstance(waves.wavenumber(1, 10), float)


@given(st.floats(0.1, 3), st.floats(1, 200), st.floats(0, 1))
def test_kinematics_are_the_hyperbolic_functions(omega, depth, share):
    k, z = waves.wavenumber(omega, depth), -share * depth
    motion = waves.kinematics(omega, z, depth)
    cosh, sinh = np.cosh(k * (z + depth)), np.sinh(k * (z + depth))
    assert motion.horizontal_velocity == pytest.approx(omega * cosh / np.sinh(k * depth))
    assert motion.vertical_acceleration == pytest.approx(-(omega**2) * sinh / np.sinh(k * depth))
    assert motion.pressure_head == pytest.approx(cosh / np.cosh(k * depth))


@pytest.mark.parametrize("depth", [5000, np.inf])
def test_kinematics_do_not_overflow(depth):
    motion = waves.kinematics([0, 30], [0, -5000], depth)
    assert motion.horizontal_velocity[:, 1] == pytest.approx([30, 0])
    assert motion.vertical_velocity[0] == pytest.approx([0, 30j])
