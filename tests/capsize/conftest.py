import pytest

from seastats.capsize import Ship


@pytest.fixture(scope="session")
def cubic():
    return Ship({1: 0.64, 3: -0.64}, linear_damping=0.05)


@pytest.fixture(scope="session")
def general():
    """With every kind of term."""
    return Ship(
        {1: 0.384, 2: 0.1296, 3: 1.0368, 4: -4.059, 5: 2.4052},
        linear_damping=0.01,
        quadratic_damping=0.05,
        cubic_damping=0.1,
        wind_heel_deg=4,
    )
