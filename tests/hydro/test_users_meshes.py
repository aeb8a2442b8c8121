"""Meshes as people save them, and the cutting that makes them fit for the second order."""

import numpy as np
import pytest

from seastats import InputError, io
from seastats.hydro import Column, Hull, solve_hull
from seastats.hydro._panel_method.mesh import Mesh
from seastats.hydro._requests import mesh_of

capytaine = pytest.importorskip("capytaine")

# A box of 30 × 16 m that floats 8 m deep, as its corners and the corners of each wetted face.
VERTICES = np.array([[x, y, z] for x in (-15.0, 15) for y in (-8, 8) for z in (-8, 0)])
FACES = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4]])
BOX = VERTICES[FACES]
VOLUME = 30 * 16 * 8


def gdf(corners=BOX, gravity=9.81, flags="0 0", per_line=3, form="{:.4f}", between=" "):
    numbers = [form.format(number) for number in corners.ravel()]
    rows = [between.join(numbers[n : n + per_line]) for n in range(0, len(numbers), per_line)]
    header = ["선체", f"1 {gravity} ULEN GRAV", f"{flags} ISX ISY", f"{len(corners)} NPAN"]
    return "\n".join(header + rows) + "\n"


def nemoh():
    vertices = [f"{n} {x} {y} {z}" for n, (x, y, z) in enumerate(VERTICES, start=1)]
    faces = [" ".join(map(str, face + 1)) for face in FACES]
    return "\n".join(["2 0", *vertices, "0 0. 0. 0.", "", *faces, "0 0 0 0", ""])


def read(folder, name, content, more=""):
    (folder / "my meshes").mkdir(exist_ok=True)
    (folder / "my meshes" / name).write_bytes(content)
    (folder / "hull.toml").write_text(f"mesh = 'my meshes\\{name}'\n{more}", "utf-8")
    return io.read_platform(folder / "hull.toml")


@pytest.mark.parametrize(
    ("name", "content", "more"),
    [
        ("hull v1.2.GDF", gdf().encode(), ""),
        ("windows.gdf", gdf().replace("\n", "\r\n").encode("cp949"), ""),
        ("wide.gdf", gdf().encode("utf-16"), ""),
        ("ragged.gdf", gdf(per_line=7).encode(), ""),
        ("fortran.gdf", gdf(form="{:.5E}", between=", ").replace("E+", "D+").encode(), ""),
        ("feet.gdf", gdf(BOX / 0.3048, 32.174).encode(), "mesh_scale = 0.3048"),
        ("nemoh.dat", nemoh().encode(), ""),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_as_people_save_it_is_the_same_box(tmp_path, name, content, more):
    mesh = Mesh(read(tmp_path, name, content, more).mesh)
    assert mesh.volume == pytest.approx(VOLUME, rel=1e-5)


@pytest.mark.parametrize("file_type", ["stl", "stl_ascii"])
def test_a_drawing_in_millimetres_is_lowered_and_loses_its_freeboard(tmp_path, file_type):
    trimesh = pytest.importorskip("trimesh")
    drawing = trimesh.creation.box(bounds=[[-15e3, -8e3, 0], [15e3, 8e3, 12e3]])
    content = drawing.export(file_type=file_type)
    content = content.encode() if isinstance(content, str) else content
    with pytest.raises(InputError, match="mesh_shift"):
        read(tmp_path, "hull.stl", content)
    hull = read(tmp_path, "hull.stl", content, "mesh_scale = 0.001\nmesh_shift = [0, 0, -8]")
    mesh = mesh_of(hull, 36)
    assert (mesh.volume, mesh.waterline.length.sum()) == pytest.approx((VOLUME, 92))
    assert mesh.waterline.length.max() < 3


@pytest.mark.parametrize(
    ("text", "more", "cause"),
    [
        (gdf(1000 * BOX), "", "not in metres.*mesh_scale"),
        (gdf(BOX / 0.3048, 32.174), "", "GRAV = 32.174.*0.3048"),
        (gdf()[:-30], "", "announces 5 panels"),
        (gdf(flags="0 2"), "", "0 or 1"),
        ("", "", "does not start as a GDF"),
        (gdf(), "mesh_scale = 'mm'", "plain number"),
        (gdf(), "mesh_shift = -8", r"\[x, y, z\]"),
        (gdf(BOX[1:]), "", "flags of symmetry"),
    ],
    ids=range(8),
)
def test_a_faulty_file_is_refused_with_its_cause(tmp_path, text, more, cause):
    with pytest.raises(InputError, match=cause):
        mesh_of(read(tmp_path, "hull.gdf", text.encode(), more), 36)


def test_python_may_give_triangles_or_the_objects_of_capytaine():
    triangles = np.concatenate([BOX[:, [0, 1, 2]], BOX[:, [0, 2, 3]]])
    with_freeboard = capytaine.mesh_parallelepiped((30, 16, 16), reflection_symmetry=True)
    for mesh in (triangles, with_freeboard, capytaine.FloatingBody(with_freeboard)):
        assert Mesh(Hull(mesh=mesh).mesh).volume == pytest.approx(VOLUME)
    with pytest.raises(InputError, match="not name a file"):
        Hull(mesh="hull.gdf")


def test_a_mesh_that_is_fine_enough_is_not_cut():
    laid = mesh_of(Hull(columns=[Column(x=0, y=0, diameter=12, draft=20)]), 36)
    assert len(mesh_of(Hull(mesh=laid.corners), 36).area) == len(laid.area)


@pytest.mark.slow
def test_rows_of_equal_height_give_the_second_order_of_a_graded_mesh():
    uniform = capytaine.mesh_vertical_cylinder(
        length=12, radius=6.03, center=(0, 0, -6), resolution=(4, 24, 8)
    )
    graded = Hull(columns=[Column(x=0, y=0, diameter=12, draft=12)])
    case = {"points": {"front": (-6.5, 0)}, "lowest": 0.5, "highest": 1.0, "step": 0.5}
    found, expected = (
        solve_hull(hull, radius=150, **case).pair_elevation[0, 0, 0]
        for hull in (Hull(mesh=uniform), graded)
    )
    assert np.linalg.norm(found - expected) < 0.1 * np.linalg.norm(expected)
