"""Hulls of any shape: their panels, their rigid motion, and the files that describe them."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from seastats import InputError, ValidityWarning, io
from seastats.cli import main
from seastats.hydro import Column, Hull, Platform, Pontoon, deck_points, solve_hull
from seastats.hydro._panel_method.mesh import Mesh
from seastats.hydro._requests import mesh_of
from seastats.hydro._rigid_body import rigid_mass_matrix, swing_qtfs
from seastats.hydro._structure import own_mass, own_stiffness

pytest.importorskip("shapely")

COARSE = {"panels": 12, "lowest": 0.4, "highest": 0.6, "step": 0.2}
COLUMN = "columns = [{ x = 0, y = 0, diameter = 10, draft = 20 }]\n"
BARGE = Hull(pontoons=[Pontoon(start=(-15, 0), end=(15, 0), width=16, height=8, draft=8)])


def gdf(corners, symmetric=False):
    """Write panels as WAMIT's low-order geometry."""
    lines = ["a hull", "1 9.81", f"0 {int(symmetric)}", str(len(corners))]
    return "\n".join(lines + [" ".join(map(str, xyz)) for xyz in corners.reshape(-1, 3)]) + "\n"


def test_the_union_of_members_has_its_exact_volume():
    stepped = [
        Column(x=3, y=1, diameter=12, draft=20),
        Column(x=3, y=1, diameter=24, draft=20, top_depth=14),
    ]
    assert mesh_of(Hull(columns=stepped), 24).volume == pytest.approx(np.pi * (36 * 14 + 144 * 6))
    crossed = replace(BARGE.pontoons[0], start=(0, -20), end=(0, 20), width=6, height=3, draft=10)
    overlap = 6 * 16 * 1
    hull = Hull(pontoons=[*BARGE.pontoons, crossed])
    assert mesh_of(hull, 24).volume == pytest.approx(30 * 16 * 8 + 40 * 6 * 3 - overlap)


def test_the_stiffness_from_the_panels_is_the_platforms_closed_form():
    column = Platform(column_diameter=20, column_spacing=60, draft=30)
    mass = 1025 * column.volume
    platform = replace(
        column, mass=mass, centre_of_gravity=-9, radius_of_gyration=25, surge_stiffness=1e-3
    )
    hull = Hull(
        columns=[Column(x=x, y=y, diameter=20, draft=30) for x, y in platform.columns],
        mass=mass,
        centre_of_gravity=(0, 0, -9),
        radii_of_gyration=(25, 25, 25),
    )
    from_panels = own_stiffness(hull, mesh_of(hull, 36).buoyancy_stiffness)
    assert from_panels == pytest.approx(own_stiffness(platform, None), rel=1e-4, abs=100)
    assert own_mass(hull) == pytest.approx(own_mass(platform))


def test_the_second_order_inertia_is_that_of_point_masses_on_their_exact_paths():
    centre, radii = np.array([1.0, -2, 3]), np.array([4.0, 5, 6])
    # Six masses of 1/6, a pair on each axis, have these radii of gyration.
    reach = np.sqrt(3 * (np.sum(radii**2) / 2 - radii**2))
    masses = centre + np.vstack([np.diag(reach), -np.diag(reach)])
    motion = np.array([1, 2j, -1 + 1j, 0.3, 0.2 - 0.4j, 0.5j])
    omega, amplitude = 0.8, 1e-3
    time = np.arange(16) * 2 * np.pi / (16 * omega)

    paths = (amplitude * np.outer(np.exp(1j * omega * time), motion)).real
    arms = masses @ Rotation.from_euler("XYZ", paths[:, 3:]).as_matrix().mT
    harmonics = omega * np.fft.fftfreq(16, 1 / 16)[:, None, None]
    spectrum = np.fft.fft(paths[:, None, :3] + arms, axis=0)
    acceleration = np.fft.ifft(-(harmonics**2) * spectrum, axis=0).real
    forces = (np.array([0, 0, -9.81]) - acceleration) / 6
    loads = np.hstack([forces.sum(axis=1), np.cross(arms, forces).sum(axis=1)])
    second_harmonic = 2 * np.fft.fft(loads, axis=0)[2] / 16 / amplitude**2

    qtfs = swing_qtfs(rigid_mass_matrix(1, centre, radii), np.array([omega]), motion[None])
    assert qtfs[0, :, 0, 0] == pytest.approx(second_harmonic, rel=1e-4)


@pytest.mark.slow
def test_a_lopsided_hull_has_the_first_order_of_capytaine(lopsided):
    capytaine = pytest.importorskip("capytaine")
    from tools.volturnus.convex_panels import quadrilaterals

    ours = solve_hull(lopsided, heading_deg=130, second_order=False, **(COARSE | {"panels": 16}))
    vertices = quadrilaterals(mesh_of(lopsided, 16)).reshape(-1, 3)
    mesh = capytaine.Mesh(vertices, np.arange(len(vertices)).reshape(-1, 4).tolist())
    body = capytaine.FloatingBody(mesh, capytaine.rigid_body_dofs(rotation_center=(0, 0, 0)))
    solver = capytaine.BEMSolver(method="direct")

    waves = {"body": body, "omega": 0.8, "rho": 1025}
    problem = capytaine.DiffractionProblem(wave_direction=np.radians(130), **waves)
    incident = capytaine.bem.airy_waves.froude_krylov_force(problem)
    diffracted = solver.solve(problem).forces
    rolling = solver.solve(capytaine.RadiationProblem(radiating_dof="Roll", **waves)).forces
    # Capytaine's time factor is the conjugate of ours.
    expected = np.conj([[incident[each] + diffracted[each], rolling[each]] for each in body.dofs])
    for found, values in zip(ours.force[3, [0, 4]], expected.T, strict=True):
        for part in (slice(0, 3), slice(3, 6)):
            assert np.linalg.norm((found - values)[part]) < 0.03 * np.linalg.norm(values[part])


@pytest.mark.slow
def test_a_mesh_file_solves_like_the_members_and_is_stored_whole(tmp_path):
    pytest.importorskip("capytaine")
    mesh = mesh_of(BARGE, 12)
    half = mesh.corners[mesh.centre[:, 1] > 0]
    (tmp_path / "바지 barge.gdf").write_text(gdf(half, symmetric=True), "ascii")
    floating = {
        "mass": 1025 * 30 * 16 * 8,
        "centre_of_gravity": [0, 0, -4],
        "radii_of_gyration": [6, 9, 9],
    }
    lines = ['mesh = "바지 barge.gdf"', *(f"{name} = {value}" for name, value in floating.items())]
    (tmp_path / "hull.toml").write_text("\n".join(lines), "utf-8")
    options = [f"--{name}={value}" for name, value in COARSE.items()]
    out = tmp_path / "hull.nc"
    assert (
        main(["hull", str(tmp_path / "hull.toml"), "--out", str(out), "--heading=60", *options])
        == 0
    )

    stored = io.read_hull_solution(out)
    assert (stored.heading_deg, stored.platform.mesh.shape) == (60, mesh.corners.shape)
    members = replace(BARGE, **floating)
    direct = solve_hull(members, heading_deg=60, points=stored.points, **COARSE)
    for name in ("force", "pair_force", "pair_elevation"):
        values = getattr(direct, name)
        assert getattr(stored, name) == pytest.approx(values, abs=0.01 * np.abs(values).max())

    # It has no moorings, so it drifts away, but the water's level beside it is still defined.
    assert np.isinf(stored.natural_periods[[0, 1, 5]]).all()
    assert np.isfinite(stored.relative_elevation("P1").difference_frequency.values).all()
    with pytest.warns(ValidityWarning, match="no stiffness in sway"):
        stored.motion("sway")
    with pytest.raises(InputError, match="waves at 60°, and not at 0°"):
        io.read_transfer_functions(out, "P1", heading_deg=0)


def test_a_mesh_may_be_inside_out_or_have_a_lid_but_not_a_hole():
    whole = mesh_of(BARGE, 12)
    lid = np.array([[[-15, -8, 0], [15, -8, 0], [15, 8, 0], [-15, 8, 0]]])
    untidy = Mesh(np.concatenate([whole.corners, lid])[:, ::-1])
    assert (len(untidy.area), untidy.volume) == (len(whole.area), pytest.approx(whole.volume))
    with pytest.raises(InputError, match="not closed"):
        Mesh(whole.corners[whole.centre[:, 1] > 0])


def test_the_points_of_a_deck_are_in_the_water(lopsided):
    xy = np.array(list(deck_points(lopsided).values()))
    for column in lopsided.columns[:2]:
        from_wall = np.linalg.norm(xy - [column.x, column.y], axis=1) - column.diameter / 2
        assert from_wall.min() == pytest.approx(0.5, abs=0.01)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("columns = [{ x = 0, y = 0, diameter = 10 }]", "column 1: Give draft"),
        ("columns = [{ x = 0, y = 0, diametre = 10, draft = 9 }]", "diameter"),
        ("[columns]\nx = 0", "table of its own"),
        ("columns = [{ x = 0, y = 0, diameter = 10, draft = 9, top_depth = 2 }]", "pierces"),
        (COLUMN + "mass = 1e6", "together"),
        (COLUMN + "centre_of_gravity = 3", "list of plain numbers"),
        (COLUMN + "stiffness_matrix = [[1, 0], [0, 1]]", "6 rows of 6"),
        (COLUMN + "damping_matrix = [[1, 0], [0]]", "damping_matrix"),
        (COLUMN + f"mass_matrix = {np.diag([1, 2, 3, 4, 5, 6]).tolist()}", "added mass"),
        (COLUMN + "water_depth = 15", "more water_depth"),
        (COLUMN + "[points]\nbow = [1, 2, 3]", r"\[x, y\]"),
        ('mesh = "absent.gdf"', "no mesh"),
        ('mesh = "patches.gdf"', "ILOWGDF"),
        ('mesh = "hull.toml"', "cannot read"),
    ],
)
def test_a_faulty_description_is_refused_with_its_cause(tmp_path, text, cause):
    if text.startswith("mesh"):
        pytest.importorskip("capytaine")
    (tmp_path / "patches.gdf").write_text("title\n1 9.81\n0 1\n64  1   NPATCH  IGDEF\n", "ascii")
    (tmp_path / "hull.toml").write_text(text, "ascii")
    with pytest.raises(InputError, match=cause):
        io.read_platform(tmp_path / "hull.toml")


@pytest.mark.parametrize(
    ("change", "cause"), [({"mass": 6300}, "in kg"), ({"centre_of_gravity": (0, 0, 9)}, "in roll")]
)
def test_a_hull_that_cannot_float_is_refused_before_any_work(lopsided, change, cause):
    with pytest.raises(InputError, match=cause):
        solve_hull(replace(lopsided, **change), panels=12)
