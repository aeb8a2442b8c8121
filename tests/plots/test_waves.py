import numpy as np
import pytest

from seastats import plots, waves

RECORD = waves.simulate(waves.jonswap(4, 10), 1800, 0.5)
FOUND = waves.individual_waves(RECORD)


def test_the_close_view_holds_the_highest_wave():
    _, close = plots.wave_record(RECORD, FOUND).axes
    assert close.lines[0].get_ydata().max() >= FOUND.highest(len(FOUND)).crest[0]
    assert close.lines[1].get_ydata() == pytest.approx(RECORD.values.mean())


def test_exceedance_puts_the_largest_wave_at_the_smallest_probability():
    heights, _ = plots.wave_exceedance(FOUND, heights={}, crests={}).axes
    points = heights.lines[0].get_xydata()
    assert points[np.argmin(points[:, 1]), 0] == FOUND.hmax
