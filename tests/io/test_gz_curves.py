import numpy as np
import pytest

from seastats import DataWarning, InputError
from seastats.capsize import Ship
from seastats.io import read_gz_curve

HEEL, GZ = [0, 20, 40, 60, 80], [0, 0.25, 0.35, 0.2, -0.05]


def written(tmp_path, header, row, order=1):
    lines = [header, *(row(*pair) for pair in list(zip(HEEL, GZ, strict=True))[::order])]
    (path := tmp_path / "gz.txt").write_text("\n".join(lines), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("header", "row", "order"),
    [
        ("", lambda heel, gz: f"{heel} {gz}", 1),
        ("heel_deg,gz_m", lambda heel, gz: f"{heel},{gz}", -1),
        ("GZ [cm];Angle [°]", lambda heel, gz: f"{100 * gz:.1f};{heel}".replace(".", ","), 1),
        ("phi_rad,KN (m),GZ (m)", lambda heel, gz: f"{np.radians(heel)},3,{gz}", 1),
        ("Heel\tTrim\tRighting arm\ndeg\tm\tft", lambda heel, gz: f"{heel}\t0\t{gz / 0.3048}", 1),
    ],
)
def test_forms_read_the_same(tmp_path, header, row, order):
    curve = read_gz_curve(written(tmp_path, header, row, order))
    assert [*curve.heel_deg, *curve.gz] == pytest.approx(HEEL + GZ)


@pytest.mark.parametrize(
    ("header", "cause"),
    [("heel,GZ full,GZ light", "cannot tell"), ("heel,x,GZ (kNm)", "not the moment")],
)
def test_doubtful_tables_are_refused(tmp_path, header, cause):
    with pytest.raises(InputError, match=cause):
        read_gz_curve(written(tmp_path, header, lambda heel, gz: f"{heel},{gz},{gz}"))


def test_a_missing_value_is_reported(tmp_path):
    path = written(tmp_path, "heel,GZ\n10,NaN", lambda heel, gz: f"{heel},{gz}")
    with pytest.warns(DataWarning, match="line 2"):
        assert len(read_gz_curve(path).gz) == 5


def test_dtmb_5415_stops_before_its_vanishing_angle(field_data):
    curve = read_gz_curve(field_data / "ships/dtmb5415_gz.csv")
    assert curve.gm == pytest.approx(1.95, rel=0.015)
    with pytest.raises(InputError, match=r"stops at 60°, where GZ is still 0\.625"):
        Ship.from_gz(curve, 11)
