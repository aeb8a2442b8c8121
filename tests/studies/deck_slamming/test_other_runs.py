"""The runs that were tried in place of the thesis's own."""

import numpy as np
import pytest

from seastats.studies._deck_slamming import inputs, other_runs
from seastats.studies._deck_slamming.experiments import Experiments
from seastats.studies._deck_slamming.moments import moments_of


@pytest.fixture(scope="module")
def experiments():
    return Experiments(0)


def fine_moments(experiments):
    return np.array([moments_of(hull.slams("P4").model) for hull in experiments.hulls.values()])


def test_the_coarse_solution_is_near_the_stored_one(experiments):
    baseline = other_runs.stored_runs()[0]
    assert baseline.group == "baseline"
    assert baseline.moments == pytest.approx(fine_moments(experiments), abs=0.1)


def test_no_run_reproduces_the_skewness_and_the_kurtosis_as_the_chapter_says():
    printed = np.array(list(inputs.TABLE_3_2.values()))
    for run in other_runs.stored_runs():
        misses = np.abs(run.moments - printed)
        assert np.nanmax(misses[:, 2]) > 0.1 or np.nanmax(misses[:, 3]) > 0.2


def test_a_run_that_closed_the_gap_would_be_counted(experiments):
    baseline = other_runs.stored_runs()[0]
    gap = np.array(list(inputs.TABLE_3_2.values())) - fine_moments(experiments)
    closing = baseline._replace(moments=baseline.moments + gap)
    assert other_runs.agreeing_moments(closing, experiments) == 4
    assert other_runs.agreeing_moments(baseline, experiments) < 3


def test_the_thesis_lies_between_the_products_and_our_result(experiments):
    cells = other_runs.split(experiments)["Skewness"]
    products, *_, ours, thesis = np.array([cell.split(" / ") for cell in cells], float)
    assert np.all(products > thesis)
    assert np.all(thesis > ours)


def test_the_terms_of_the_split_add_up_to_the_stored_solution(experiments):
    *_, whole, _ = other_runs.split(experiments)["Skewness"]
    skewness = fine_moments(experiments)[:, 2]
    assert np.array(whole.split(" / "), float) == pytest.approx(skewness, abs=0.005)


def test_the_table_and_the_figure_have_the_same_groups_of_the_27_runs(experiments):
    groups = [each for each in other_runs.runs_table(experiments)["Group"] if each != "–"]
    (legend,) = other_runs.runs_figure(experiments).legends
    assert [text.get_text() for text in legend.texts[:4]] == list(dict.fromkeys(groups))
    assert len(groups) == 27
