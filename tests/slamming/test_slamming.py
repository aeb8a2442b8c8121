import numpy as np
import pytest

from seastats import slamming, volterra, waves

SEA = waves.Spectrum([0.3, 0.5, 1.0], [0, 30, 0])
HALF = volterra.Qtf([0, 3], 0.01)
SERIES = volterra.Series(volterra.TransferFunctions([0, 3], 1, HALF, HALF), SEA)


def test_slams_and_pressures_agree_with_counting():
    speeds, time = [], 0
    for elevation, velocity in volterra.simulate_series_pieces(SERIES, 200 * 3600, 0.2):
        y, v = elevation.values - 8, velocity.values
        up = np.flatnonzero((y[:-1] < 0) & (y[1:] >= 0))
        speeds += list(v[up] + (v[up + 1] - v[up]) * y[up] / (y[up] - y[up + 1]))
        time += elevation.observed_time
    slams, pressures = slamming.slamming_in(SERIES), np.sort(0.5 * 1025 * 5 * np.square(speeds))
    counted = len(speeds) * 10800 / time
    assert slams.expected_slams(8) == pytest.approx(counted, rel=0.05)
    assert slams.mean_pressure(8) == pytest.approx(pressures.mean(), rel=0.05)
    hardest = pressures[-round(len(speeds) / counted) :]
    assert slams.max_average_pressure(8) == pytest.approx(hardest.mean(), rel=0.08)


def test_the_linear_limit_is_ochi_and_motter():
    slams = slamming.ochi_motter(3, 2, 3600)
    assert slams.crests == pytest.approx(3600 * 2 / 3 / (2 * np.pi))
    assert slams.crest_exceedance(9) == pytest.approx(np.exp(-4.5))
    assert slams.pressure_exceedance(20500, [1, 9]) == pytest.approx(np.exp(-1))


def test_a_deck_height_has_its_probability_and_no_negative_pressure():
    slams = slamming.slamming_in(SERIES)
    assert slams.probability(slams.deck_height(0.01)) == pytest.approx(0.01)
    assert slams.max_average_pressure(slams.deck_height(0.01)) is None


def test_one_sea_all_year_is_the_short_term_answer():
    seas = waves.ScatterDiagram([1], [1], [[1]])
    long = slamming.long_term_deck_height(SERIES.transfer, seas, spectrum=lambda *_: SEA)
    assert long == pytest.approx(slamming.slamming_in(SERIES, 365.25 * 86400).deck_height(0.01))


def test_a_deck_that_rides_the_wave_sees_none():
    omega = np.array([0.01, 0.02])
    k, one = omega**2 / 9.81, volterra.TransferFunctions(omega, 1)
    wave = volterra.TransferFunctions(omega, np.exp(-1j * k * (0.6 * 30 + 0.8 * 20)))
    roll, pitch = (volterra.TransferFunctions(omega, each * k) for each in (-0.8j, 0.6j))
    relative = slamming.relative_elevation(wave, heave=one, roll=roll, pitch=pitch, x=30, y=20)
    assert np.abs(relative.linear).max() < 1e-5
