"""The worked numbers of the lesson on deck slamming, against the library and closed forms."""

import re
from types import SimpleNamespace

import numpy as np
import pytest

from seastats import io, slamming, volterra, waves
from seastats.compendium import data_path
from seastats.compendium.notebook.chapters import code_cells, load_chapter
from seastats.studies._deck_slamming.inputs import TABLE_3_2

WAVENUMBERS = np.array([0.02, 0.05])
OMEGA = np.sqrt(9.81 * WAVENUMBERS)
STORM = waves.jonswap(13, 14, 3.3)


@pytest.fixture(scope="module")
def lesson():
    """The names that the lesson's own code defines, from the series to the pressure."""
    sources = {cell["id"]: cell["source"] for cell in code_cells(load_chapter("deck-slamming"))}
    names = {}
    exec(sources["imports"], names)
    for step in ("series", "hull", "record", "eigen", "moments", "velocity", "hermite", "counting"):
        exec(sources[f"{step}-code"], names)
    exec(sources["pressure-code"], names)
    return names


def test_the_qtfs_of_the_open_sea_are_the_librarys(lesson):
    plus, minus = lesson["open_sea_qtfs"](WAVENUMBERS)
    library = volterra.stokes_waves(OMEGA)
    assert plus == pytest.approx(library.sum_frequency(OMEGA), abs=1e-7)
    assert minus == pytest.approx(library.difference_frequency(OMEGA), abs=1e-7)


def test_two_frequencies_by_hand(lesson):
    lower_block = -0.07 + np.array([-1, 1]) * np.sqrt(0.0109)
    assert lesson["two_eigenvalues"] == pytest.approx(sorted([*lower_block, 0.02, 0.12]))
    assert lesson["two_c"] ** 2 == pytest.approx([0, 0.8, 0, 7.2])


def test_the_cumulants_of_one_term_agree_with_quadrature(lesson):
    normal, weights = np.polynomial.hermite_e.hermegauss(9)
    deviation = 2 * normal + 0.3 * (normal**2 - 1)
    second, third, fourth = (np.average(deviation**n, weights=weights) for n in (2, 3, 4))
    expected = (0.3, second**0.5, third / second**1.5, fourth / second**2)
    assert lesson["four_moments"](2, 0.3) == pytest.approx(expected)


def test_the_method_in_numpy_agrees_with_the_library(lesson):
    series = volterra.Series(io.load_hull("tlp").relative_elevation("P4"), STORM)
    slams = slamming.slamming_in(series)
    moments = [lesson[name] for name in ("mu", "sigma", "alpha_3", "alpha_4")]
    assert moments == pytest.approx(series.moments, rel=3e-3)
    assert lesson["sigma_v"] == pytest.approx(series.velocity_std, rel=3e-3)
    assert lesson["expected"] == pytest.approx(slams.expected_slams(15), rel=5e-3)
    assert lesson["maximum_average"] == pytest.approx(slams.max_average_pressure(15), rel=5e-3)


def test_the_worked_examples_of_the_hermite_model(lesson):
    slams = lesson["example_slams"]
    assert slams.model.level(4) == pytest.approx(20.7, abs=0.05)
    assert slams.model.inverse([15, 20]) == pytest.approx([3.086, 3.889], abs=5e-4)
    assert slams.crests == pytest.approx(1172, abs=0.5)
    assert slams.probability(20) == pytest.approx(0.46, abs=0.005)
    assert slams.deck_height(0.01) == pytest.approx(26.7, abs=0.05)
    assert slams.impact_velocity(15) == pytest.approx(4.00, abs=0.005)


def test_the_characteristic_function_gives_the_librarys_exceedance(lesson):
    step = 0.005
    tau = np.arange(step / 2, 3, step)
    factor = 1 - 2j * np.outer(tau, lesson["eigenvalues"])
    terms = np.exp(-(np.outer(tau, lesson["c"]) ** 2) / (2 * factor)) / np.sqrt(factor)
    integrand = (np.exp(-15j * tau) * terms.prod(axis=1)).imag / tau
    exceedance = 0.5 + integrand.sum() * step / np.pi
    assert exceedance == pytest.approx(lesson["example"].exceedance(15), rel=0.01)


def run_cell(name, **names):
    """Run one cell of the case, and return the names that it defines."""
    sources = {cell["id"]: cell["source"] for cell in code_cells(load_chapter("deck-slamming"))}
    exec(sources["imports"], names)
    exec(sources[name], names)
    return names


@pytest.mark.parametrize(
    ("heading_deg", "place", "words"),
    [
        (0, (20.24, 30.5), "0.5 m from a column at the hull's rear.*, facing the oncoming waves"),
        (180, (20.24, 30.5), "0.5 m from a column at the hull's front[^,]*$"),
        (45, (23.25, 23.25), "0.5 m from a column at the hull's rear.*, facing the hull's centre"),
        (45, (23.25, -23.25), "from a column at one side of the hull"),
        (0, (-30.5, 0), "over a pontoon at the hull's front"),
        (0, (5, 30.5), "over a pontoon at one side"),
        (0, (0, 0), "open water, between"),
        (0, (40, 0), "open water, outside"),
    ],
)
def test_the_worst_point_is_named_in_words(heading_deg, place, words):
    platform = io.read_platform(data_path("hulls/tlp.toml"))
    deck = SimpleNamespace(platform=platform, heading_deg=heading_deg, points={"worst": place})
    assert re.search(words, run_cell("case-place")["place_in_words"](deck, "worst"))


@pytest.mark.parametrize(
    ("platform", "hs", "worst_height", "words"),
    [
        ("tlp", 13, 26.7, "8.3 m above.*at least 35.0 m high before any margin. Another"),
        ("tlp", 13, 30.9, "at least 35.0 m high.*that point needs 39.2 m"),
        ("semi", 13, 39.2, "deck at 33.8 m.*at least 39.2 m high.*that point needs 42.9 m"),
        ("tlp", 9, 18.0, "35.0 m, which holds only for that storm"),
    ],
)
def test_the_answer_gives_the_safer_deck_only_in_the_published_storm(
    platform, hs, worst_height, words
):
    storm = {"hs": hs, "tp": 14, "gamma": 3.3, "duration": 10_800}
    storm["sea"] = waves.jonswap(hs, 14)
    names = run_cell(
        "case-published", transfer_file=None, platform=platform, worst_height=worst_height, **storm
    )
    assert names["published"] == TABLE_3_2[platform]
    assert re.search(words, names["safer_deck"])
