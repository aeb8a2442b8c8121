"""Headings by symmetry, and the map of the air gap under a deck."""

import warnings
from dataclasses import replace

import numpy as np
import pytest

from seastats import InputError, ValidityWarning, io, plots, slamming, volterra, waves
from seastats.compendium import data_path
from seastats.hydro import Column, Deck, Hull, Platform
from seastats.hydro._solve import solve_headings

STORM = waves.jonswap(13, 14)
OMEGA = np.array([0.4, 0.8])


@pytest.fixture(scope="module")
def solved():
    """A small moving platform, solved at each of four headings, with the images of one point."""
    platform = Platform(
        column_diameter=12,
        column_spacing=30,
        draft=12,
        mass=5e6,
        centre_of_gravity=-2,
        radius_of_gyration=14,
        surge_stiffness=1e5,
    )
    images = [(x * a, y * b) for a, b in ((6, 3), (3, 6)) for x in (1, -1) for y in (1, -1)]
    points = {f"Q{index}": place for index, place in enumerate(images)}
    coarse = {"panels": 12, "lowest": 0.4, "highest": 0.8, "step": 0.4, "radius": 100}
    headings = (20, 70, 110, 200)
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        solutions = solve_headings(platform, headings, points=points, **coarse)
    return dict(zip(headings, solutions, strict=True))


@pytest.mark.parametrize("heading_deg", [70, 110, 200])
def test_symmetry_gives_what_a_solution_at_that_heading_gives(solved, heading_deg):
    by_symmetry = Deck([solved[20]], heading_deg).relative_elevation("Q0")
    direct = solved[heading_deg].relative_elevation("Q0")
    assert by_symmetry.linear_at(OMEGA) == pytest.approx(direct.linear_at(OMEGA), rel=1e-3)
    for kind in ("sum_frequency", "difference_frequency"):
        ours, theirs = (getattr(each, kind)(OMEGA) for each in (by_symmetry, direct))
        assert np.linalg.norm(ours - theirs) < 0.05 * np.linalg.norm(theirs)


def test_another_heading_is_refused_with_those_that_are_known(solved):
    with pytest.raises(InputError, match=r"20°, 70°, 110°, 160°.*not at 30°.*--heading 30"):
        Deck([solved[20]], 30)
    with pytest.raises(InputError, match=r"multiple of 45°.*seastats hull.*--heading 30 --deck"):
        io.load_deck("tlp", 30)


def test_a_hull_of_any_shape_has_no_symmetry(solved):
    lopsided = Hull(columns=[Column(x=20, y=5, diameter=10, draft=20)])
    with pytest.raises(InputError, match="at 20°, and not at 200°"):
        Deck([replace(solved[20], platform=lopsided)], 200)


def test_a_point_without_an_image_is_refused():
    with pytest.raises(InputError, match="no image of P4 for waves at 90°"):
        io.read_transfer_functions(data_path("hulls/tlp.nc"), "P4", heading_deg=90)


def test_only_a_solved_hull_has_a_deck():
    assert io.read_deck(data_path("examples/transfer.csv")) is None


@pytest.mark.parametrize("platform", ["tlp", "semi"])
@pytest.mark.parametrize("heading_deg", [0, 45, 90, 135, -90, 585])
def test_the_stored_platforms_have_every_point_at_every_multiple_of_45(platform, heading_deg):
    deck = io.load_deck(platform, heading_deg)
    assert deck.points.keys() == io.load_deck(platform).points.keys()
    for name, place in deck.platform.points.items():
        assert deck.points[name] == pytest.approx(place, abs=0.01)


def test_a_substitute_is_named():
    named, mapped = (io.load_hull("tlp", deck=deck) for deck in (False, True))
    # Only the last two points of the stored map lie over the middles of the side pontoons.
    grid = dict(list(mapped.points.items())[:-2])
    kept = slice(len(grid))
    mapped = replace(
        mapped,
        points=grid,
        elevation=mapped.elevation[..., kept],
        pair_elevation=mapped.pair_elevation[:, :, kept],
        slope=mapped.slope[kept],
    )
    with pytest.warns(ValidityWarning, match=r"P2 was not solved .* 0\.3 m away"):
        Deck([named, mapped], 90).relative_elevation("P2")


def test_the_heights_of_a_map_are_those_of_single_points():
    deck = io.load_deck("tlp", 45)
    points = {name: deck.relative_elevation(name) for name in ("P1", "P4")}
    heights = slamming.deck_heights(points, STORM, 0.1, duration=3600)
    for name, transfer in points.items():
        slams = slamming.slamming_in(volterra.Series(transfer, STORM), 3600)
        assert heights[name] == pytest.approx(slams.deck_height(0.1), abs=0.1)


def test_a_point_without_a_height_is_named_and_marked():
    fine = volterra.TransferFunctions([0.1, 5], 1)
    hollow = volterra.Qtf([0.1, 5], -0.02)
    points = {"P1": fine, "P4": replace(fine, sum_frequency=hollow, difference_frequency=hollow)}
    with pytest.warns(ValidityWarning, match=r"No height was found at 1 of the 2 points.*P4"):
        heights = slamming.deck_heights(points, STORM, 1e-9)
    assert np.isnan(heights["P4"])
    deck = io.load_deck("tlp")
    axes = plots.air_gap_map((deck, heights)).axes[0]
    marks = {line.get_marker(): tuple(line.get_xydata()[0]) for line in axes.lines}
    assert marks == {"x": deck.points["P4"], "*": deck.points["P1"]}
