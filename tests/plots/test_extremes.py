import matplotlib
import numpy as np
import pytest

from seastats import InputError, extremes, plots


def test_the_return_level_plot_draws_the_fit_and_the_peaks(typhoons, tmp_path):
    fit = extremes.fit_least_squares(typhoons, "weibull-1.5")
    figure = plots.return_levels(fit, [extremes.pivot_interval(fit, [2, 100], samples=500)])
    (axes,) = figure.axes
    curve, points = axes.lines
    assert curve.get_ydata() == pytest.approx(fit.return_level([2, 100]))
    assert points.get_xydata()[-1] == pytest.approx([1 / (1 - 0.98824), 12.4], rel=1e-3)
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Return period (years)", "Wave height (m)")
    figure.savefig(tmp_path / "levels.pdf")
    assert (tmp_path / "levels.pdf").read_bytes().startswith(b"%PDF")


def test_a_figure_is_the_same_under_any_settings_and_leaves_them_alone(typhoons):
    shown = plots.ranked_peaks(typhoons)._repr_mimebundle_()
    with matplotlib.rc_context({"font.size": 30}):
        assert plots.ranked_peaks(typhoons)._repr_mimebundle_() == shown
        assert matplotlib.rcParams["font.size"] == 30


def test_an_interval_without_an_end_stays_on_the_page(typhoons):
    rows = extremes.compare_fits(typhoons, 100)
    rows[0].levels.upper[0] = np.inf
    (axes,) = plots.fit_comparison(rows, against=rows[1].levels).axes
    assert axes.get_xlim()[1] < 50
    assert [line.get_marker() for line in axes.lines].count(">") == 1


def test_probability_paper_needs_least_squares(typhoons):
    with pytest.raises(InputError, match="least-squares"):
        plots.probability_paper([extremes.fit_l_moments(typhoons, "gev")])
