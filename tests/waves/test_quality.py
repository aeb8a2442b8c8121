import numpy as np
import pytest

from seastats import DataWarning, ValidityWarning, waves

CLEAN = waves.simulate(waves.jonswap(2, 8), 3600, 0.5)
TIME = CLEAN.time


def test_a_clean_record_only_loses_its_mean():
    assert waves.screen(CLEAN).values == pytest.approx(CLEAN.values - CLEAN.values.mean())


@pytest.mark.parametrize(
    ("values", "said", "lost"),
    [
        (np.where(TIME == 100, -1e4, CLEAN.values), r"1 spike.*at 100\.0 s", 0.5),
        (np.where(TIME // 60 == 5, 0.1, CLEAN.values), r"1 flat.*at 300\.0 s", 60),
        (np.where(TIME // 60 == 5, np.nan, CLEAN.values), r"1 gap.*at 300\.0 s", 60),
        (CLEAN.values + 30 + 3 * np.sin(TIME / 1500), "drifts over 2.9", 0),
    ],
)
def test_each_fault_is_reported_and_leaves_the_statistics_alone(values, said, lost):
    with pytest.warns(DataWarning, match=said) as caught:
        record = waves.screen(waves.Record(values, 0.5, allow_gaps=True))
    assert (len(caught), record.observed_time) == (1, 3600 - lost)
    found, true = waves.record_statistics(record), waves.record_statistics(CLEAN)
    for key in ("hm0", "h13", "hmax", "tz"):
        assert found[key] == pytest.approx(true[key], rel=0.02)


def test_a_rogue_wave_is_kept():
    values = CLEAN.values + 1.6 * 2 * np.exp(-(((TIME - 500) / 2) ** 2))
    assert waves.screen(waves.Record(values, 0.5)).observed_time == 3600


def test_a_few_regular_waves_have_no_drift_but_are_too_few():
    record = waves.screen(waves.Record(np.sin(np.arange(120) * np.pi / 10), 0.5))
    with pytest.warns(ValidityWarning, match="only [45] waves"):
        assert waves.record_statistics(record)["hmax"] == pytest.approx(2)
