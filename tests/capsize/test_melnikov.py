from dataclasses import replace

import numpy as np
import pytest

from seastats import InputError, ValidityWarning
from seastats.capsize import Ship, melnikov_threshold

OMEGA = np.array([0.2, 0.7, 1.5])


def test_cubic_restoring_has_a_closed_form(cubic):
    # The orbit is tanh(a t), so its speed is a sech²(a t).
    ship, a = replace(cubic, quadratic_damping=0.02, cubic_damping=0.03), 0.8 / np.sqrt(2)
    lost = 0.05 * a * 4 / 3 + 0.02 * a**2 * 16 / 15 + 0.03 * a**3 * 32 / 35
    gained = np.pi * OMEGA / a / np.sinh(np.pi * OMEGA / (2 * a))
    expected = lost / gained / (0.73 * 0.64 * np.pi * 0.5)
    assert melnikov_threshold(ship, OMEGA, 30) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("side", [1, -1])
def test_a_loop_in_the_wind_has_a_closed_form(side):
    # Restoring x - x² under a moment of 0.24 rests at 0.4, with its saddle at 0.6. The loop is
    # 0.6 - 0.3 sech²(a t), which stays on one side of the upright.
    ship = Ship({1: 1, 2: -1}, linear_damping=0.01, wind_heel_deg=side * np.degrees(0.4))
    a, omega = np.sqrt(0.2) / 2, OMEGA / 2
    lost = 0.01 * 0.3**2 * a * 16 / 15
    gained = 0.3 * np.pi * omega**2 / a**2 / np.sinh(np.pi * omega / (2 * a))
    assert melnikov_threshold(ship, omega) == pytest.approx(
        lost / gained / (0.73 * np.pi), rel=1e-4
    )


def test_limits(cubic):
    with pytest.raises(InputError, match="heading"):
        melnikov_threshold(cubic, 1, 180)
    with pytest.warns(ValidityWarning, match="rough guide"):
        melnikov_threshold(replace(cubic, linear_damping=0.5), 1)
