"""Hulls unlike the book's: their panels, their points, and the slips in describing them."""

from dataclasses import replace

import numpy as np
import pytest

from seastats import InputError, ValidityWarning, io
from seastats.cli import main
from seastats.hydro import Column, Hull, Pontoon, deck_points, solve_hull
from seastats.hydro._panel_method.mesh import Mesh
from seastats.hydro._requests import mesh_of
from seastats.hydro.points import own_points

pytest.importorskip("shapely")

FIRST_ORDER = {"panels": 12, "lowest": 0.2, "highest": 0.4, "step": 0.2, "second_order": False}
COARSE = ["--panels=12", "--lowest=0.4", "--highest=0.6", "--step=0.2"]
BARGE = Hull(pontoons=[Pontoon(start=(-20, 0), end=(20, 0), width=40, height=4, draft=4)])
SPAR = Hull(
    columns=[Column(x=0, y=0, diameter=10, draft=30)],
    mass=1025 * np.pi * 25 * 30,
    centre_of_gravity=(0, 0, -20),
    radii_of_gyration=(10, 10, 4),
)
COLUMN = "columns = [{ x = 0, y = 0, diameter = 10, draft = 20 }]\n"


def test_a_barge_has_panels_that_resolve_the_default_waves():
    shortest_wave = 2 * np.pi * 9.81 / 1.25**2
    assert mesh_of(BARGE, 36).waterline.length.max() < shortest_wave / 12


def test_a_slender_column_does_not_decide_the_panels_of_a_barge():
    pile = Column(x=30, y=0, diameter=1.5, draft=4)
    assert len(mesh_of(replace(BARGE, columns=[pile]), 36).area) < 2 * len(mesh_of(BARGE, 36).area)


def test_a_thin_heave_plate_converges_like_a_thick_one():
    plate = Column(x=0, y=0, diameter=25, draft=20, top_depth=19.9)
    hull = Hull(columns=[Column(x=0, y=0, diameter=10, draft=20), plate])
    solutions = [solve_hull(hull, **(FIRST_ORDER | {"panels": n})) for n in (16, 24)]
    coarse, fine = (solution.force[0, 5, 4].real for solution in solutions)
    assert coarse == pytest.approx(fine, rel=0.05)


def test_the_default_point_is_straight_in_front_of_the_hull():
    abreast = Hull(columns=[Column(x=0, y=y, diameter=10, draft=20) for y in (-20, 20)])
    assert own_points(abreast) == {"P1": (-5.5, 20)}
    for barge in (BARGE, Hull(mesh=mesh_of(BARGE, 12).corners)):
        assert own_points(barge)["P1"] == pytest.approx((-20.5, 0), abs=1e-3)


def test_the_map_has_points_along_the_walls_of_boxes_and_meshes():
    sides = [((-25, y), (25, y)) for y in (-17.5, 17.5)]
    sides += [((x, -25), (x, 25)) for x in (-17.5, 17.5)]
    boxes = [Pontoon(start=start, end=end, width=15, height=7, draft=7) for start, end in sides]
    with_moonpool = Hull(pontoons=boxes)
    for hull, reach in ((BARGE, [20.5]), (with_moonpool, [25.5, 9.5])):
        xy = np.array(list(deck_points(hull).values()))
        for distance in reach:
            assert np.isclose(np.abs(xy).max(axis=1), distance, atol=0.2).sum() >= 8
    as_mesh = Hull(mesh=mesh_of(BARGE, 12).corners)
    xy = np.array(list(deck_points(as_mesh).values()))
    assert Mesh(as_mesh.mesh).waterline.clearance(xy) == pytest.approx(0.5, abs=0.01)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"mass": 0.8 * SPAR.mass}, "only 80%.*ballast"),
        ({"centre_of_gravity": (2, 0, -20)}, "tilt by about 22°"),
        ({"stiffness_matrix": np.diag([0, 0, 7.9e5, 0, 0, 0])}, "count twice"),
        (
            {"stiffness_matrix": 1e5 * np.eye(6) + 1e7 * (np.eye(6, k=4) + np.eye(6, k=-4))},
            "couplings",
        ),
        ({"columns": [*SPAR.columns, Column(x=0, y=0, diameter=12, draft=3, top_depth=1)]}, "1 m"),
    ],
)
def test_a_likely_slip_brings_a_warning(change, cause):
    with pytest.warns(ValidityWarning, match=cause):
        solve_hull(replace(SPAR, **change), **FIRST_ORDER)


def test_moorings_without_a_mass_bring_a_warning():
    with pytest.warns(ValidityWarning, match="held fixed"):
        solve_hull(Hull(columns=SPAR.columns, stiffness_matrix=np.eye(6)), **FIRST_ORDER)


@pytest.mark.slow
def test_a_hull_may_swing_round_a_single_mooring_point():
    surge, at_turret = np.eye(6)[0], np.array([0, 1, 0, 0, 0, 4])
    stiffness = 1e5 * (np.outer(surge, surge) + np.outer(at_turret, at_turret))
    case = FIRST_ORDER | {"second_order": True, "heading_deg": 30, "highest": 0.8, "step": 0.4}
    solution = solve_hull(replace(SPAR, stiffness_matrix=stiffness), **(case | {"lowest": 0.4}))
    assert np.isinf(solution.natural_periods).sum() == 1
    assert np.isfinite(solution.relative_elevation("P1").difference_frequency.values).all()
    with pytest.warns(ValidityWarning, match="no stiffness in yaw"):
        solution.motion("yaw")
    drift = solution.pair_force[1, 1, 0, -1, -1]
    assert solution.motion("surge").difference_frequency.values[-1, -1] == pytest.approx(
        drift / 1e5
    )


def test_a_description_may_be_copied_from_a_report(tmp_path):
    typeset = COLUMN.replace("x = 0", "x\u00a0=\u00a0\u22123")
    (tmp_path / "hull.toml").write_text(typeset, "utf-8")
    assert io.read_platform(tmp_path / "hull.toml").columns[0].x == -3


@pytest.mark.parametrize("path", [r"C:\Users\hull.gdf", r"meshes\barge.gdf"])
def test_backslashes_that_toml_misreads_are_named(tmp_path, path):
    (tmp_path / "hull.toml").write_text(f'mesh = "{path}"', "ascii")
    with pytest.raises(InputError, match="/ between the folders"):
        io.read_platform(tmp_path / "hull.toml")


def test_a_top_heavy_hull_is_refused_wherever_the_origin_is():
    column = replace(SPAR.columns[0], x=20, y=20)
    hull = replace(SPAR, columns=[column], centre_of_gravity=(20, 20, -10))
    with pytest.raises(InputError, match="not stable"):
        solve_hull(hull, **FIRST_ORDER)


@pytest.mark.slow
def test_the_command_warns_before_its_work_and_names_the_points(tmp_path, capsys):
    (tmp_path / "hull.toml").write_text(COLUMN + "water_depth = 50", "ascii")
    # A run with other settings was killed while it wrote a checkpoint.
    unfinished = tmp_path / "hull.nc.unfinished"
    (unfinished / ".partial-0123").mkdir(parents=True)
    (unfinished / "0123-1.checkpoint.npz").touch()
    out = tmp_path / "hull.nc"
    assert main(["hull", str(tmp_path / "hull.toml"), "--out", str(out), "--deck", *COARSE]) == 0

    said = capsys.readouterr()
    assert said.err.startswith("Warning: The method is for deep water")
    assert "Starting anew" in said.err
    assert "as point: P1, D1, D2" in said.out
    assert io.read_deck(out).points["P1"] == (-5.5, 0)
    assert not unfinished.exists()


def test_a_point_of_the_map_does_not_replace_the_users_own(tmp_path, capsys):
    (tmp_path / "hull.toml").write_text(COLUMN + "[points]\nD1 = [-9, 0]", "ascii")
    assert main(["hull", str(tmp_path / "hull.toml"), "--out", str(tmp_path / "a.nc"), "--deck"])
    assert "point D1 too" in capsys.readouterr().err
