from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from seastats import InputError, ValidityWarning


def test_masses_are_the_integrals_of_the_shape(tower):
    wet = quad(lambda z: tower.shape(z) ** 2, -50, 0)[0]
    whole = quad(lambda z: tower.shape(z) ** 2, -50, 10)[0]
    assert tower.structural_mass == pytest.approx(7850 * np.pi * 1.475 * 0.025 * whole)
    assert tower.added_mass == pytest.approx(1024 * np.pi * 0.75**2 * wet)
    assert tower.contained_mass == pytest.approx(1024 * np.pi * 0.725**2 * wet)
    assert replace(tower, contained_diameter=0).contained_mass == 0


def test_a_bare_tube_is_just_above_the_exact_cantilever(tower):
    bare = replace(tower, deck_mass=0, water_depth=0.01)
    rigidity, mass = 200e9 * np.pi / 64 * (1.5**4 - 1.45**4), 7850 * np.pi * 1.475 * 0.025
    exact = 1.875104**2 * np.sqrt(rigidity / mass) / 60**2
    assert 1 < bare.natural_frequency / exact < 1.016


def test_softening_is_close_to_the_share_of_eulers_load(tower):
    euler = np.pi**2 * 200e9 * np.pi / 64 * (1.5**4 - 1.45**4) / (4 * 60**2)
    assert tower.softening == pytest.approx(1e5 * 9.81 / euler, rel=0.015)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"water_depth": 61}, "under water"),
        ({"wall_thickness": 25}, "thicker than the radius"),
        ({"deck_mass": -1}, "deck_mass"),
        ({"deck_mass": None}, "deck_mass"),
        ({"diameter": np.nan}, "diameter"),
        ({"inertia_coefficient": 0.8}, "added mass"),
        ({"damping_ratio": 2}, "0.01"),
        ({"contained_diameter": 2}, "contained_diameter"),
    ],
)
def test_impossible_towers_are_refused(tower, change, cause):
    with pytest.raises(InputError, match=cause):
        replace(tower, **change)


@pytest.mark.parametrize(
    ("change", "cause"), [({"deck_mass": 5e5}, "buckle"), ({"youngs_modulus": 200}, "200e9")]
)
def test_doubtful_towers_get_a_warning(tower, change, cause):
    with pytest.warns(ValidityWarning, match=cause):
        replace(tower, **change)


def test_heights_from_the_bed_are_refused(tower):
    with pytest.raises(InputError, match="still water level"):
        tower.shape(50)
