from dataclasses import replace

import numpy as np
import pytest

from seastats import InputError, ValidityWarning, io, volterra
from seastats.cli import main
from seastats.hydro import Cylinder, Platform, solve_hull
from seastats.hydro._requests import mesh_of
from seastats.io.hull_checkpoints import solve_to_file

DEEP = Platform(column_diameter=20, column_spacing=0, draft=100)
POINTS = {"front": (-10.5, 0), "back": (10.5, 0), "side": (0, 15)}


pytest.importorskip("shapely")


@pytest.mark.parametrize(("name", "pretension"), [("tlp", 12 * 10960e3), ("semi", 20 * 1258e3)])
def test_each_hull_is_closed_and_carries_its_load(root, name, pretension):
    platform = io.read_platform(root / f"data/hulls/{name}.toml")
    assert io.load_hull(name).platform == platform
    hull = mesh_of(platform, 36)
    volumes = hull.area @ (hull.centre * hull.normal)
    assert volumes == pytest.approx([(platform.mass + pretension / 9.81) / 1025] * 3, rel=0.003)


def test_a_floating_hull_rides_long_waves_and_a_tethered_one_does_not():
    semi, tlp = io.load_hull("semi"), io.load_hull("tlp")
    assert semi.motion("heave").linear_at(0.06) == pytest.approx(1, abs=0.03)
    assert abs(tlp.motion("heave").linear_at(0.06)) < 0.15
    # The mean drift pushes both down the waves.
    assert all(each.motion("surge").difference_frequency([0.7]).real > 0 for each in (semi, tlp))


@pytest.mark.slow
def test_a_cylinder_agrees_with_the_series_to_second_order():
    found = solve_hull(
        DEEP, points=POINTS, panels=36, lowest=0.6, highest=0.8, step=0.2, radius=600
    )
    cylinder = Cylinder(10, 150)
    for n, point in enumerate(POINTS.values()):
        # The last frequency, 1.6 rad/s, is just past the first irregular one.
        assert found.elevation[2:, 0, n] == pytest.approx(
            cylinder.elevation(found.omega[2:], *point), abs=0.03
        )
        pairs = [(0, 0, 0), (0, 1, 0), (0, 1, 1), (1, 1, 0)]
        series = [
            cylinder.pair_elevation(0.6 + 0.2 * j, (0.6 + 0.2 * k) * (1 - 2 * kind), *point)
            for kind, j, k in pairs
        ]
        errors = np.abs(
            np.divide([found.pair_elevation[0, kind, n, j, k] for kind, j, k in pairs], series) - 1
        )
        assert np.all(errors < 0.07)


@pytest.mark.slow
def test_the_potentials_force_on_a_cylinder_agrees_with_the_series(monkeypatch):
    # The pairs of equal frequencies need the assisting potential's local part far from the hull.
    from seastats.hydro._panel_method import pairs

    monkeypatch.setattr(pairs, "quadratic_force", lambda *_: np.zeros(6, complex))
    column = Platform(column_diameter=12.5, column_spacing=0, draft=120)
    found = solve_hull(column, panels=24, lowest=0.8, highest=1.2, step=0.4, radius=600)
    sums = found.wave_force("surge").sum_frequency([0.8, 1.2])
    cylinder = Cylinder(6.25, 120)
    series = [[cylinder.potential_force(a, b) for a in (0.8, 1.2)] for b in (0.8, 1.2)]
    assert sums == pytest.approx(np.array(series), rel=0.04)


@pytest.mark.parametrize(("x", "y"), [(0.02, 0.01), (0.5, 0), (0.3, 2), (4, 0.7), (25.8, 5)])
def test_the_table_is_the_green_functions_integral(x, y):
    from scipy import integrate, special

    from seastats.hydro._panel_method.green import wave_table

    table = wave_table(1, 30, 6)
    row, column = round(y**0.5 / table.depth_step), round(x**0.5 / table.distance_step)
    x, y = (column * table.distance_step) ** 2, (row * table.depth_step) ** 2

    def wave_part(r):
        """The outgoing wave, and the local part as an integral along the imaginary axis."""
        ring = -np.exp(-y) / 2 * (special.y0(r) + 1j * special.j0(r))
        local = [
            integrate.quad(lambda t: np.exp(-t) / np.hypot(t - y, r), *ends, epsabs=1e-13)[0]
            for ends in ((0, y), (y, np.inf))
        ]
        return ring - sum(local) / (2 * np.pi)

    slope = (wave_part(x * 1.0001) - wave_part(x * 0.9999)) / (0.0002 * x)
    assert table.values[row, column] == pytest.approx([wave_part(x), slope], rel=1e-4)


@pytest.mark.slow
def test_no_irregular_frequency_shows():
    irregular = np.sqrt(9.81 * 2.405 / 10)
    found = solve_hull(
        replace(DEEP, draft=40),
        points=POINTS,
        panels=48,
        lowest=irregular / 4,
        highest=irregular / 2,
        step=irregular / 4,
        second_order=False,
    )
    exact = [Cylinder(10, 40).elevation(irregular, *point).item() for point in POINTS.values()]
    assert found.elevation[-1, 0] == pytest.approx(exact, abs=0.03)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:Panels of .* too wide for the second harmonics")
def test_with_no_body_the_qtfs_are_those_of_stokes(monkeypatch):
    from seastats.hydro._panel_method.first_order import PanelMethod
    from seastats.hydro._panel_method.near_surface import NearSurface

    solve = PanelMethod.solve

    def unseen(self, omega):
        fields = solve(self, omega)
        return {name: 0 * each for name, each in fields.items()}

    def without_wall(self, values, k, wall_slope):
        return np.zeros((3, len(values)))

    monkeypatch.setattr(PanelMethod, "solve", unseen)
    monkeypatch.setattr(NearSurface, "derivatives", without_wall)
    found = solve_hull(DEEP, points={"beside": (0, 15)}, panels=12, lowest=0.5, highest=1, step=0.5)
    ours, stokes = found.relative_elevation("beside"), volterra.stokes_waves([0.5, 1])
    for kind in ("sum_frequency", "difference_frequency"):
        assert getattr(ours, kind).values == pytest.approx(getattr(stokes, kind).values, abs=1e-7)


@pytest.mark.slow
def test_the_stored_first_order_is_current():
    band = {"lowest": 0.3, "highest": 0.6, "step": 0.3}
    stored = io.load_hull("tlp", heading_deg=45)
    fresh = solve_hull(stored.platform, heading_deg=45, second_order=False, **band)
    assert fresh.elevation == pytest.approx(stored.elevation[11:48:12], rel=1e-3, abs=1e-3)


@pytest.mark.slow
def test_a_users_platform_resumes_and_becomes_a_transfer_file(tmp_path, capsys):
    hull = tmp_path / "mine.toml"
    hull.write_text("column_diameter = 22\ncolumn_spacing = 70\ndraft = 28\n")
    out, coarse = tmp_path / "mine.nc", {"panels": 16, "lowest": 0.4, "highest": 0.6, "step": 0.2}

    def interrupt(line):
        if "Frequency 4" in line:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve_to_file(hull, out, interrupt, **coarse)
    line = [
        "hull",
        str(hull),
        "--out",
        str(out),
        *(f"--{name}={value}" for name, value in coarse.items()),
    ]
    assert main(line) == 0
    assert "an earlier run solved 3 of them.\nFrequency 4 of 6" in capsys.readouterr().err
    assert sorted(tmp_path.iterdir()) == [out, hull]
    direct = solve_hull(io.read_platform(hull), **coarse).relative_elevation("P4")
    assert io.read_transfer_functions(out, "P4").sum_frequency.values == pytest.approx(
        direct.sum_frequency.values, rel=1e-5
    )
    assert main(line) == 2
    out.write_bytes(out.read_bytes()[:-50])
    with pytest.raises(InputError, match="cut off"):
        io.read_hull_solution(out)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"column_spacing": 20}, "centre to centre"),
        ({"pontoon_width": 19}, "0.68"),
        ({"mass": 35290}, "in kg"),
        ({"centre_of_gravity": 2000}, "not stable"),
        ({"water_depth": 20}, "draft"),
    ],
)
def test_impossible_platforms_are_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        replace(io.load_hull("tlp").platform, **change)


def test_bad_requests_are_refused_before_any_work():
    with pytest.raises(InputError, match="clear of each column"):
        solve_hull(DEEP, points={"inside": (5, 0)})
    with pytest.raises(InputError, match="at most 200"):
        solve_hull(DEEP, step=0.001)
    with pytest.raises(ValidityWarning, match="deep water"):
        solve_hull(replace(DEEP, water_depth=200))
