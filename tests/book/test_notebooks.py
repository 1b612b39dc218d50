"""What nbval cannot see: cells that were never run, cells that opt out, and bare figures."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

NOTEBOOKS = sorted((Path(__file__).parents[2] / "book").glob("*.ipynb"))
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def code_cells(path):
    cells = json.loads(path.read_text("utf-8"))["cells"]
    return [cell for cell in cells if cell["cell_type"] == "code"]


@each_notebook
def test_every_cell_was_run_once_and_in_order(path):
    counts = [cell["execution_count"] for cell in code_cells(path)]
    assert counts == list(range(1, len(counts) + 1)), "run `make refresh`"


@each_notebook
def test_no_cell_is_exempt(path):
    for cell in code_cells(path):
        assert set(cell["metadata"].get("tags", [])) <= {"hide-input", "remove-input", "solution"}
        assert not re.search("NBVAL|PYTEST_VALIDATE", "".join(cell["source"]))


@each_notebook
def test_outputs_hold_no_error_warning_or_local_path(path):
    for output in (output for cell in code_cells(path) for output in cell["outputs"]):
        assert output["output_type"] != "error"
        assert output.get("name") != "stderr"
        text = json.dumps([output.get("text"), output.get("data", {}).get("text/plain")])
        assert not re.search(r"site-packages|/(home|Users|tmp|root)/", text)


@each_notebook
def test_every_figure_has_a_caption_and_alt_text(path):
    for cell in code_cells(path):
        if any("image/png" in output.get("data", {}) for output in cell["outputs"]):
            assert cell["metadata"]["mystnb"]["figure"]["caption"]
            assert cell["metadata"]["mystnb"]["image"]["alt"]


def test_a_changed_constant_fails_nbval(root, tmp_path):
    shutil.copytree(root / "seiscalc", tmp_path / "seiscalc")
    shutil.copy(root / "book" / "00-conventions.ipynb", tmp_path)
    module = tmp_path / "seiscalc" / "core" / "_magnitude.py"
    module.write_text(module.read_text("utf-8").replace("- 9.1)", "- 9.05)"), "utf-8")
    command = [
        sys.executable,
        "-m",
        "pytest",
        "--nbval",
        "--nbval-current-env",
        "00-conventions.ipynb",
    ]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 1
    assert "Cell outputs differ" in run.stdout
