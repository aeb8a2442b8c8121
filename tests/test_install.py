"""The package as a user gets it: installed away from any checkout."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow


def run(*line, cwd):
    done = subprocess.run(list(map(str, line)), cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_book_and_run_work_when_installed(origin, project, root, tmp_path, full_tests):
    if origin == "wheel":
        run(sys.executable, "-m", "hatchling", "build", "-d", tmp_path / "dist", cwd=project)
        (target,) = (tmp_path / "dist").glob("*.whl")
    else:
        if not shutil.which("git"):
            pytest.skip("no git on PATH")
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
            run(*git, *step, cwd=project)
        target = f"git+{project.as_uri()}"

    venv.create(tmp_path / "env", with_pip=True, symlinks=os.name != "nt")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    python, seastats = scripts / "python", scripts / "seastats"
    if full_tests and origin == "wheel":
        # Only the declared dependencies, to show that they are enough.
        options = ["--no-compile", "-c", root / "requirements.txt"]
    else:
        # Borrow this environment's packages. Its link to the checkout is not followed.
        site = run(
            python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))", cwd=tmp_path
        )
        Path(site.strip(), "borrowed.pth").write_text(sysconfig.get_path("purelib"))
        options = ["--no-deps", "--no-build-isolation", "--ignore-installed"]
    run(python, "-m", "pip", "install", *options, target, cwd=tmp_path)
    project.rename(tmp_path / "gone")

    home = tmp_path / "home"
    home.mkdir()
    where = run(python, "-c", "import seastats; print(seastats.__file__)", cwd=home)
    assert Path(where.strip()).resolve().is_relative_to((tmp_path / "env").resolve())
    run(seastats, "book", cwd=home)
    assert (home / "_build/html/index.html").is_file()
    assert "12.56" in (home / "_build/html/notebooks/extreme-waves.html").read_text("utf-8")
    run(seastats, "run", "extreme-waves", "-p", "seed", "1", "--out", "case", cwd=home)
    results = json.loads((home / "case/results.json").read_text())["results"]
    assert results["best_model"] == "weibull-1.5"
