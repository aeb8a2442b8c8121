from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from seastats import InputError, ValidityWarning, waves
from seastats.morison import simulate_response

SEA = waves.pierson_moskowitz(3.5)
FEW = waves.draw_components(SEA, 12, band=(0.4, 2.0), seed=1)
POINTS, WEIGHTS = np.polynomial.legendre.leggauss(60)
AREA, STEEL = np.pi * 0.75**2, 7850 * np.pi * 1.475 * 0.025


def gauss(top):
    return top * (POINTS + 1) / 2, top * WEIGHTS / 2


def shape(s):
    return 1.5 * (s / 60) ** 2 - 0.5 * (s / 60) ** 3


def by_scipy(tower, times, profile, relative, wheeler):
    """Displacement, shear and moment from the load on each metre, with nothing integrated ahead."""
    k, (still, _) = waves.wavenumber(FEW.omega, 50), gauss(50)
    transfer = FEW.omega * np.cosh(np.outer(still, k)) / np.sinh(50 * k)

    def forces(t, d, v):
        phasors = FEW.amplitude * np.exp(1j * FEW.omega * t)
        s, ds = gauss(50 + wheeler * phasors.real.sum())
        flow = transfer @ phasors.real + profile(still - 50) - relative * shape(s) * v
        load = 512 * 1.5 * 1.3 * abs(flow) * flow
        load += 2048 * AREA * transfer @ (1j * FEW.omega * phasors).real
        masses = [(s, 1024 * AREA * ds), (np.array([60]), np.array([1e5]))]
        masses += [(gauss(60)[0], STEEL * gauss(60)[1])]
        masses += [(still, 1024 * np.pi * 0.725**2 * gauss(50)[1])]
        at, mass = map(np.concatenate, zip(*masses, strict=True))
        spring = tower.stiffness * (d + 0.02 / tower.natural_frequency * v)
        rate = (load * shape(s) @ ds - spring) / (mass @ shape(at) ** 2)
        inertia = mass * shape(at) * rate
        return rate, load @ ds - inertia.sum(), load * s @ ds - inertia @ at

    solved = solve_ivp(
        lambda t, y: [y[1], forces(t, *y)[0]],
        times[[0, -1]],
        [0, 0],
        t_eval=times,
        rtol=1e-8,
        atol=1e-9,
    )
    return solved.y[0], *np.array(
        [forces(*row)[1:] for row in zip(times, *solved.y, strict=True)]
    ).T


@pytest.mark.parametrize(("relative", "wheeler"), [(False, False), (True, False), (True, True)])
def test_agrees_with_solve_ivp(tower, relative, wheeler):
    def profile(z):
        return 0.6 + 0.01 * z

    options = {"current": profile, "relative_velocity": relative, "warm_up": 0, "nodes": 64}
    ours = simulate_response(
        tower, FEW, 60, 0.1, stretching=["none", "wheeler"][wheeler], **options
    )
    expected = by_scipy(tower, ours.elevation.time, profile, relative, wheeler)
    found = ours.displacement, ours.base_shear, ours.overturning_moment
    for record, values in zip(found, expected, strict=True):
        assert np.abs(record.values - values).max() < 1e-4 * values.std()
    assert ours.elevation.values == pytest.approx(FEW.record(60, 0.1).values)


def test_without_drag_it_is_the_closed_form_to_sixth_order(tower):
    smooth, omega = replace(tower, drag_coefficient=0), 0.9
    k, (s, ds) = waves.wavenumber(omega, 50), gauss(50)
    load = 2048j * AREA * omega**2 * (np.cosh(k * s) / np.sinh(50 * k) * shape(s) @ ds)
    ratio = omega / tower.natural_frequency
    steady = load / tower.stiffness / (1 - ratio**2 + 0.02j * ratio)
    errors = []
    for dt in (0.4, 0.2, 0.1):
        moved = simulate_response(smooth, waves.Components([omega], [1]), 40, dt, warm_up=4000)
        exact = (steady * np.exp(1j * omega * moved.displacement.time)).real
        errors.append(np.abs(moved.displacement.values - exact).max())
    assert errors[-1] < 1e-8
    assert -np.diff(np.log2(errors)) == pytest.approx([6, 6], abs=0.3)


def test_a_current_alone_gives_the_static_answer(tower):
    moved = simulate_response(tower, waves.Components([1], [0]), 10, current=-1.5, warm_up=2000)
    load, r = -512 * 1.5 * 1.3 * 1.5**2, 50 / 60
    assert moved.base_shear.values == pytest.approx(load * 50)
    assert moved.overturning_moment.values == pytest.approx(load * 50**2 / 2)
    assert moved.displacement.values == pytest.approx(
        load * 60 * (r**3 / 2 - r**4 / 8) / tower.stiffness
    )
    friction = -load / 1.5 * tower.added_mass / (1024 * AREA)
    assert moved.damping.values == pytest.approx(
        friction / 2 / tower.total_mass / tower.natural_frequency
    )


def test_the_defaults_have_converged_in_time_and_depth(tower):
    sea = waves.draw_components(SEA, 300, seed=2)
    rough = simulate_response(tower, sea, 580).displacement
    fine = simulate_response(tower, sea, 580, rough.dt / 4, nodes=96).displacement
    assert np.abs(rough.values - fine.values[::4]).max() < 1e-3 * fine.values.std()


def test_a_spectrum_gives_its_sea_and_a_seed_its_record(tower):
    first, again, other = (
        simulate_response(tower, SEA, 20000, amplitudes="fixed", seed=seed) for seed in (1, 1, 2)
    )
    assert 4 * first.elevation.values.std() == pytest.approx(3.5, rel=0.01)
    assert np.array_equal(first.displacement.values, again.displacement.values)
    assert abs(np.corrcoef(first.elevation.values, other.elevation.values)[0, 1]) < 0.1


def test_separate_phases_change_only_the_inertia_load(tower):
    one, two = (
        simulate_response(tower, FEW, 100, relative_velocity=False, separate_phases=separate)
        for separate in (False, True)
    )
    assert np.array_equal(one.elevation.values, two.elevation.values)
    assert np.abs(one.displacement.values - two.displacement.values).max() > 0.1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"dt": 1.5}, "too long for a natural period"),
        ({"duration": 1e7}, "limit"),
        ({"stretching": "Weeler"}, "wheeler"),
        ({"current": [1, 2]}, "one number"),
        ({"current": lambda z: [1, 2]}, "each z"),
        ({"current": lambda z: z * np.nan}, "finite"),
        ({"current": 500}, "shorter dt"),
        ({"sea": 3.5}, "Spectrum or Components"),
        ({"sea": waves.draw_components(SEA, 20, spacing="equal")}, "repeat=True"),
    ],
)
def test_bad_input_is_refused(tower, options, cause):
    with pytest.raises(InputError, match=cause):
        simulate_response(tower, **{"sea": SEA, "duration": 100} | options)


@pytest.mark.parametrize(
    ("change", "options", "cause"),
    [
        ({"diameter": 20, "deck_mass": 1e8}, {}, "diffraction"),
        ({"water_depth": 5}, {}, "breaks"),
        ({"water_depth": 58}, {}, "reach the deck"),
        ({}, {"current": 7}, "small elastic"),
        ({}, {"dt": 0.9}, "not resolved"),
        ({"damping_ratio": 0}, {}, "warm-up"),
    ],
)
def test_use_outside_the_range_gets_a_warning(tower, change, options, cause):
    with pytest.warns(ValidityWarning, match=cause):
        simulate_response(replace(tower, **change), SEA, 100, **options)
