import pytest

from seastats.morison import Tower


@pytest.fixture(scope="session")
def tower():
    return Tower(
        height=60,
        diameter=1.5,
        wall_thickness=0.025,
        deck_mass=1e5,
        water_depth=50,
        drag_coefficient=1.3,
        water_density=1024,
    )
