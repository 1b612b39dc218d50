"""The package, installed as a stranger would install it, away from the checkout."""

import json
import os
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest

pytestmark = pytest.mark.dist


def run(*command, cwd):
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture(scope="module")
def built(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--outdir", folder, cwd=root)
    return {"wheel": next(folder.glob("*.whl")), "sdist": next(folder.glob("*.tar.gz"))}


def test_the_wheel_holds_the_package_and_its_credits_only(built):
    names = zipfile.ZipFile(built["wheel"]).namelist()
    assert all(name.startswith("seiscalc") for name in names)
    assert {"seiscalc/py.typed", "seiscalc/data/SOURCE.md"} <= set(names)


@pytest.mark.parametrize("kind", ["wheel", "sdist", "git"])
def test_a_plain_install_runs_the_examples(root, built, kind, tmp_path, monkeypatch):
    venv.create(tmp_path / "env", with_pip=True)
    programs = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    monkeypatch.setenv("PATH", f"{programs}{os.pathsep}{os.environ['PATH']}")
    install = programs / "python", "-m", "pip", "install", "-q", "-c", root / "constraints.txt"
    run(*install, built.get(kind, f"git+{root.as_uri()}"), cwd=tmp_path)

    for command, count in (("invert", 2), ("records", 3), ("static", 1)):
        printed = run(
            programs / "seiscalc", command, "--example", "--json", "--plot", "a.png", cwd=tmp_path
        )
        assert len(json.loads(printed)["solutions"]) == count

    if kind == "wheel":  # and every chapter, with nothing more than a kernel
        run(*install, "nbclient", "ipykernel", cwd=tmp_path)
        chapters = [shutil.copy(path, tmp_path) for path in (root / "book").glob("*.ipynb")]
        run(programs / "jupyter-execute", *chapters, cwd=tmp_path)
