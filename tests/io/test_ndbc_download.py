import gzip
import json
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from seastats import DataWarning, InputError
from seastats.cli import main
from seastats.io import download_ndbc


@pytest.fixture
def served(tmp_path, root, monkeypatch):
    """A folder that a server of our own offers on loopback, as two years of station "test1"."""
    (folder := tmp_path / "served").mkdir()
    for year, path in enumerate(sorted((root / "data/examples/buoy").iterdir()), start=2000):
        (folder / f"test1h{year}.txt.gz").write_bytes(path.read_bytes())
    with HTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder)
    ) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("SEASTATS_NDBC_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("SEASTATS_CACHE", str(tmp_path / "cache"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield folder
        server.shutdown()


def test_a_year_is_fetched_once_and_an_absent_one_is_reported(served):
    said = []
    with pytest.warns(DataWarning, match="for 2002"):
        paths = download_ndbc("TEST1", "2000-2002", progress=said.append)
    assert [path.read_bytes() for path in paths] == [
        each.read_bytes() for each in sorted(served.iterdir())
    ]
    assert download_ndbc("test1", [2000, 2001], progress=said.append) == paths
    assert len(said) == 3


@pytest.mark.parametrize(
    "content", [gzip.compress(b"YY MM DD hh WVHT\n" * 99)[:-9], b"<html>Busy</html>"]
)
def test_a_bad_download_is_named_and_not_kept(served, tmp_path, content):
    (served / "test1h2000.txt.gz").write_bytes(content)
    with pytest.raises(InputError, match=r"test1h2000\.txt\.gz came cut off"):
        download_ndbc("test1", "2000")
    assert not list((tmp_path / "cache").iterdir())


@pytest.mark.parametrize(
    ("station", "years", "cause"),
    [
        ("../x", "2000", "letters or digits"),
        ("test1", "2005-2001", "1990-2017"),
        ("other", "2000", "no file"),
    ],
)
def test_bad_requests_are_refused(served, station, years, cause):
    with pytest.raises(InputError, match=cause):
        download_ndbc(station, years)


def test_the_command_takes_a_station_and_saves_a_figure(served, tmp_path, capsys):
    figure = tmp_path / "levels.png"
    line = [
        "extremes",
        "--station",
        "test1",
        "--station-years",
        "2000-2001",
        "--json",
        "--figure",
        str(figure),
    ]
    assert main(line) == 0
    assert round(json.loads(capsys.readouterr().out)["observed_years"]) == 10
    assert figure.read_bytes().startswith(b"\x89PNG")
    assert main(line) == 2
    assert "exists already" in capsys.readouterr().err
