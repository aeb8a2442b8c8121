from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seastats import InputError, ValidityWarning, waves

DEFINITIONS = ["up-crossing", "down-crossing", "crest-to-crest", "trough-to-trough"]
coarse = pytest.mark.filterwarnings("ignore:The mean wave has only")


@pytest.mark.parametrize(
    ("definition", "first"), list(zip(DEFINITIONS, [0.9, 0.4, 1.15, 0.65], strict=True))
)
def test_a_sine_between_its_samples(definition, first):
    record = waves.Record(
        3 + np.sin(2 * np.pi * (np.arange(0, 70, 0.25) / 7.3 + 0.1)), 0.25, start=5
    )
    found = waves.individual_waves(record, definition, level=3)
    assert found.start == pytest.approx(5 + 7.3 * (first + np.arange(len(found))), abs=2e-3)
    assert found.period == pytest.approx(7.3, abs=4e-3)
    assert found.crest == pytest.approx(1, abs=0.006)
    assert found.steepness == pytest.approx(2 / (1.5613 * 7.3**2), rel=0.007)


@coarse
def test_samples_at_zero_count_once_and_a_touch_not_at_all():
    values = [-1, 0, 2, 0, 1, 0, -3, 0, -1, 0, 0, 4, -1, 1, 5]
    found = waves.individual_waves(waves.Record(values, 1), level=0)
    assert (found.start.tolist(), found.end.tolist()) == ([1, 9.5], [9.5, 12.5])
    assert found.height.tolist() == [5, 5]


def plainly(values):
    """The heights of the up-crossing waves, one sample at a time."""
    heights, wave, side = [], None, 0
    for value in values:
        if np.isnan(value):
            wave, side = None, 0
            continue
        if value > 0 > side:
            heights += [max(wave) - min(wave)] if wave else []
            wave = []
        side = value or side
        if wave is not None:
            wave.append(value)
    return heights


samples = st.lists(st.sampled_from([-3, -2, -1, -1, 0, 0, 1, 1, 2, 3] * 2 + [np.nan]), max_size=60)


@coarse
@given(samples, st.sampled_from([1, -1]))
def test_against_a_plain_loop(values, sign):
    values = np.array([*values, -1, 1, -1, 1, -1, 1])
    record = waves.Record(values, 1, allow_gaps=True)
    found = waves.individual_waves(record, DEFINITIONS[sign < 0], level=0)
    assert found.height.tolist() == plainly(sign * values)


@coarse
@pytest.mark.parametrize("definition", DEFINITIONS)
@given(values=samples, step=st.integers(1, 10), every=st.booleans())
def test_pieces_give_the_same_waves_and_none_spans_a_gap(definition, values, step, every):
    values = np.array([-1, 1, -1, 1, -1, 1, -1, *values, 1, 1])
    options = {"level": 0, "all_extrema": every and "crossing" not in definition}
    whole = waves.individual_waves(waves.Record(values, 1, allow_gaps=True), definition, **options)
    for gap in np.flatnonzero(np.isnan(values)):
        assert not np.any((whole.start <= gap) & (gap <= whole.end))
    edges = [*range(0, len(values) - 1, 2 * step), len(values)]
    pieces = [
        waves.Record(values[a:b], 1, start=a, allow_gaps=True)
        for a, b in pairwise(edges)
        if not np.isnan(values[a:b]).all()
    ]
    if len(pieces) == len(edges) - 1:
        joined = waves.individual_waves(pieces, definition, **options)
        assert joined.height.tolist() == whole.height.tolist()
        assert joined.start == pytest.approx(whole.start)


def test_rice_formula_for_crossings_and_for_crests():
    sea = waves.jonswap(4, 10).between(0, 2.5)
    record = waves.simulate(sea, 2e5, 0.2, amplitudes="fixed")
    rates = np.exp(-np.array([0, 1, 4]) / (2 * sea.variance)) / sea.tm02
    assert waves.count_up_crossings(record, [0, 1, 2]) == pytest.approx(2e5 * rates, rel=0.03)
    crests = waves.individual_waves(record, "crest-to-crest", all_extrema=True)
    assert crests.tz == pytest.approx(sea.tm02 * np.sqrt(1 - sea.epsilon**2), rel=0.01)


def test_the_highest_waves_and_their_runs():
    heights = np.array([1, 5, 6, 1, 7, 8, 9, 1, 1.0])
    start = np.array([0, 1, 2, 3, 4, 5, 7, 8, 9.0])  # a gap before the highest
    found = waves.Waves(start, start + 1, heights / 2, -heights / 2)
    assert (found.h13, found.hmax, found.highest(9).start) == (8, 9, [7])
    runs = found.runs(heights > 2)
    assert (runs.lengths.tolist(), runs.longest) == ([2, 2, 1], 2)
    assert found.runs("high").lengths.tolist() == [1]
    assert found.runs("resonant").lengths.tolist() == [6, 3]
    assert found.runs(heights > 9).mean == 0
    with pytest.raises(InputError, match="number of waves"):
        found.highest(10)


def test_unusable_records():
    with pytest.raises(InputError, match="allow_gaps"):
        waves.Record(np.ma.masked_equal([1, 2, 9], 9), 1)
    with pytest.raises(InputError, match="no complete wave"):
        waves.individual_waves(waves.Record([-1, 1, -1], 1), "crest-to-crest")
    with pytest.raises(InputError, match="Record"):
        waves.individual_waves(np.ones(9))
    with pytest.raises(InputError, match="does not follow"):
        waves.individual_waves([waves.Record([-1, 1], 1)] * 2)
    with pytest.warns(ValidityWarning, match="Sample faster"):
        waves.individual_waves(waves.Record([-1, 1] * 9, 1))
