from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from seastats import InputError, ValidityWarning
from seastats.capsize import RegularWaves, Ship, encounter_frequency, safe_basin, simulate_roll

WAVES = RegularWaves(0.02, 0.6, speed=3, heading_deg=70, phase_deg=30)


def by_scipy(start, duration, **options):
    def restoring(x):
        return x * (0.384 + 0.1296 * abs(x) + 1.0368 * x**2 - 4.059 * abs(x) ** 3 + 2.4052 * x**4)

    def motion(t, state):
        x, v = state
        met = 0.6 - 0.36 * 3 * np.cos(np.radians(70)) / 9.81
        moment = 0.73 * 0.384 * np.pi * 0.02 * np.sin(np.radians(70)) * np.cos(met * t + np.pi / 6)
        damping = 0.01 * v + 0.05 * abs(v) * v + 0.1 * v**3
        return v, moment + restoring(np.radians(4)) - damping - restoring(x)

    def capsized(_, state):
        return abs(state[0]) - 0.8561026

    capsized.terminal = True
    return solve_ivp(
        motion, (0, duration), start, "DOP853", events=capsized, rtol=1e-10, atol=1e-12, **options
    )


def test_a_run_converges_on_solve_ivp_at_fourth_order(general):
    exact = by_scipy([0.1, 0.05], 40, t_eval=np.arange(41)).y[0]
    runs = {n: simulate_roll(general, WAVES, 40, 1 / n, angle=0.1, rate=0.05) for n in (2, 4, 32)}
    errors = [np.abs(run.angle.values[::n] - exact).max() for n, run in runs.items()]
    assert errors[0] / errors[1] > 12
    assert errors[2] < 1e-6


def test_each_time_to_capsize_agrees_with_solve_ivp(general):
    basin = safe_basin(general, WAVES, 60, 0.05, points=9, extent=(0.8, 0.5))
    events = [[by_scipy([x, v], 60).t_events[0] for x in basin.angle] for v in basin.rate]
    exact = np.array([[min(each, default=np.inf) for each in row] for row in events])
    assert 5 < basin.safe_points < 70
    assert basin.time_to_capsize == pytest.approx(exact + 0.025, abs=0.026)


@pytest.mark.parametrize("wind", [0, 8, -8])
def test_without_damping_or_waves_the_edge_is_the_separatrix(cubic, wind):
    ship = replace(cubic, linear_damping=0, wind_heel_deg=wind)
    basin = safe_basin(ship, None, 200, 0.05, extent=(1.3, 0.9))
    assert np.array_equal(basin.safe, np.abs(basin.rate[:, None]) < ship.separatrix(basin.angle))


def test_the_separatrix_of_cubic_restoring(cubic):
    angle = np.linspace(-0.99, 0.99, 9)
    assert cubic.separatrix(angle) == pytest.approx(0.8 / np.sqrt(2) * (1 - angle**2))


def test_the_counts_of_the_study_hold_as_the_step_is_halved():
    ship = Ship(
        {1: 0.6306, 3: -0.404, 5: -0.086},
        linear_damping=0.01265913,
        cubic_damping=0.4954,
        wave_slope_coefficient=0.729,
        forcing_frequency=1.32,
    )
    with pytest.warns(ValidityWarning, match="break"):
        seas = [RegularWaves(each, 3, speed=4, heading_deg=60) for each in (0, 0.045, 0.15)]
    for dt in (0.1, 0.05):
        counts = [safe_basin(ship, each, dt=dt, criterion="box").safe_points for each in seas]
        assert counts == pytest.approx([1720, 1611, 1303], rel=0.005)  # from a separate program


def test_threads_and_lanes_do_not_change_a_fractal_basin(general):
    one, three = (safe_basin(general, WAVES, 500, points=61, threads=n) for n in (1, 3))
    assert np.array_equal(one.time_to_capsize, three.time_to_capsize)
    singly = [simulate_roll(general, WAVES, 500, angle=x, rate=one.rate[35]) for x in one.angle]
    assert [run.time_to_capsize for run in singly] == one.time_to_capsize[35].tolist()


def test_a_box_that_holds_capsized_ships_gets_a_warning():
    ship = Ship({1: 0.5361, 3: 0.2199, 5: -1.128, 7: 0.4885}, cubic_damping=0.5)
    with pytest.warns(ValidityWarning, match="restoring again at 1.26"):
        boxed = safe_basin(ship, None, 50, criterion="box")
    assert boxed.safe_points > 2 * safe_basin(ship, None, 50, extent=(2, 2)).safe_points


def test_a_ship_that_overtakes_the_waves_meets_them_at_a_positive_rate():
    assert encounter_frequency(2, 9.81, 0) == pytest.approx(2)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda ship: Ship({1: -0.2, 3: 0.5}), "negative GM"),
        (lambda ship: Ship({1: 0.5, 3: 0.1}), "cannot capsize"),
        (lambda ship: Ship([0.5, -0.5]), "by powers"),
        (lambda ship: Ship({1: 0.5, 11: -1}), "power"),
        (lambda ship: replace(ship, wind_heel_deg=40), "peaks at 33.1"),
        (lambda ship: replace(ship, linear_damping=-1), "linear_damping"),
        (lambda ship: safe_basin(ship, dt=2), "time step"),
        (lambda ship: safe_basin(ship, duration=1e9), "limit"),
        (lambda ship: safe_basin(ship, points=10**5), "points"),
        (lambda ship: safe_basin(ship, 0.05), "RegularWaves"),
        (lambda ship: safe_basin(ship, criterion="vanishing"), "vanishing-angle"),
        (lambda ship: safe_basin(ship, points=4).integrity(safe_basin(ship, points=5)), "grids"),
        (lambda ship: simulate_roll(ship, None, 10, angle=20), "radians"),
    ],
)
def test_bad_input_is_refused(cubic, make, cause):
    with pytest.raises(InputError, match=cause):
        make(cubic)
